import type { Annotated } from "./annotated.ts";
import type { Annotation } from "./annotation-type.ts";
import { aName, oneOrMore, toList } from "./checks.ts";
import type { BareOrCalled, Called, OnClass, OnMethod } from "./decorator-types.ts";
import { defineAnnotation } from "./define.ts";

export interface SuiteOptions {
  /** The suite's name in reports (default: the class's). */
  readonly name?: string;
  /** Groups for every test of the class and of its subclasses. */
  readonly groups?: string | readonly string[];
}

/** Names a class or puts it in groups. A class that carries it runs without being exported. */
export const Suite: BareOrCalled<OnClass, [options?: SuiteOptions | string]> & Annotation<SuiteOptions> =
  defineAnnotation({
    name: "Suite",
    on: ["class"],
    runsClass: true,
    attributes: { name: aName, groups: oneOrMore(aName) },
    positional: "name",
  });

interface GroupsAttributes {
  readonly value: string | readonly string[];
}

/** Puts a test, or every test of a class and its subclasses, in groups that the command line can select. */
export const Groups: Called<OnClass & OnMethod, string[] | [groups: readonly string[]]> & Annotation<GroupsAttributes> =
  defineAnnotation({
    name: "Groups",
    on: ["class", "method"],
    repeatable: true,
    attributes: { value: oneOrMore(aName) },
    required: ["value"],
    positional: "value",
    variadic: true,
  });

/** Runs only the tests and classes that carry it. It fails the run when `CI` is set. */
export const Only: BareOrCalled<OnClass & OnMethod> & Annotation = defineAnnotation({
  name: "Only",
  on: ["class", "method"],
});

/** The groups that `@Suite` and `@Groups`, which serve every dialect, give one class or member. */
export function groupsOf(element: Annotated): string[] {
  return [...toList(element.get(Suite)?.groups), ...element.all(Groups).flatMap(({ value }) => toList(value))];
}
