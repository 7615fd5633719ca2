import type { Annotated } from "./annotated.ts";
import type { Annotation } from "./annotation-type.ts";
import { aConcurrency, aName, oneOrMore, toList } from "./checks.ts";
import type { BareOrCalled, Called, OnClass, OnMethod } from "./decorator-types.ts";
import { defineAnnotation } from "./define.ts";

export interface SuiteOptions {
  /** The suite's name in reports (default: the class's). */
  readonly name?: string;
  /** Groups for every test of the class and of its subclasses. */
  readonly groups?: string | readonly string[];
  /** Lets the async tests and rows of the class and of its subclasses overlap: this many at a time, or 10 for `true`. */
  readonly concurrent?: boolean | number;
}

/**
 * Gives a class a name in reports, or puts its tests in groups. The class then runs even if it is not exported.
 * This is not JUnit's `Suite` runner, because it lists no other classes.
 * @example
 * \@Suite({ name: "Shopping cart", groups: "shop" })
 * export class CartTest {
 *   \@Test \@Groups("fast") startsEmpty() { assertEquals(0, [].length); }
 * }
 */
export const Suite: BareOrCalled<OnClass, [options?: SuiteOptions | string]> & Annotation<SuiteOptions> =
  defineAnnotation({
    name: "Suite",
    on: ["class"],
    runsClass: true,
    attributes: { name: aName, groups: oneOrMore(aName), concurrent: aConcurrency },
    positional: "name",
  });

interface GroupsAttributes {
  readonly value: string | readonly string[];
}

/**
 * Puts a test in groups, which `--include-groups`, `--exclude-groups` and `--tags` select. On a class, it applies to
 * every test of the class and of its subclasses. It works with the decorators of every entry point.
 */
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

/**
 * Runs only the tests and classes that have this decorator, and ignores the rest of their file. It fails the run when
 * the environment variable `CI` is set, so that you cannot commit it by accident. Java has no such annotation.
 */
export const Only: BareOrCalled<OnClass & OnMethod> & Annotation = defineAnnotation({
  name: "Only",
  on: ["class", "method"],
});

/** The groups that `@Suite` and `@Groups`, which serve every dialect, give one class or member. */
export function groupsOf(element: Annotated): string[] {
  return [...toList(element.get(Suite)?.groups), ...element.all(Groups).flatMap(({ value }) => toList(value))];
}
