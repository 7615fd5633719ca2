import type { Rows } from "../../model/rows.ts";
import type { Class } from "../../model/source-facts.ts";
import type { Annotation } from "../reader/annotation-type.ts";
import {
  aBoolean,
  aClass,
  aConcurrency,
  aCount,
  aDuration,
  aName,
  aNumber,
  aString,
  check,
  oneOrMore,
} from "../reader/checks.ts";
import type { BareOrCalled, OnClass, OnMethod } from "../reader/decorator-types.ts";
import { defineAnnotation } from "../reader/define.ts";

// These annotations name no dialect, because "specular" and "specular/junit" each export them with their own.

export interface TestOptions {
  /** The test's name in reports (default: the method's). */
  readonly name?: string;
  /** One group or several, which `--include-groups`, `--exclude-groups` and `--tags` select. */
  readonly groups?: string | readonly string[];
  /** The name of a `@DataProvider`, the rows themselves, or a function that returns them. */
  readonly dataProvider?: string | Rows | (() => Rows);
  /** The class in which to find the named provider (default: the test's). */
  readonly dataProviderClass?: Class;
  /** Tests of the same class that run first. Unless they all succeed, this one is canceled. */
  readonly dependsOnMethods?: string | readonly string[];
  /** Like `dependsOnMethods`, for every test in these groups. */
  readonly dependsOnGroups?: string | readonly string[];
  /** Lower runs earlier (default: 0). */
  readonly priority?: number;
  /** `false` reports the test as ignored. */
  readonly enabled?: boolean;
  /** Milliseconds for the method itself, without its hooks; 0 is no limit. */
  readonly timeout?: number;
  /** The test succeeds only if the method throws an instance of this class. */
  readonly expected?: Class;
  /** How often a failed test, or row, is tried again. */
  readonly retries?: number;
  /**
   * Lets its rows, and the concurrent tests next to it, overlap: this many at a time, or 10 for `true`. In a concurrent
   * class, `false` makes it run alone.
   */
  readonly concurrent?: boolean | number;
}

export interface DataProviderOptions {
  /** The name by which tests ask for it (default: the method's). */
  readonly name?: string;
  /** Lets the rows of an async test overlap: this many at a time, or 10 for `true`. */
  readonly concurrent?: boolean | number;
  /** TestNG's name for `concurrent`. */
  readonly parallel?: boolean;
}

const aProvider = check<NonNullable<TestOptions["dataProvider"]>>(
  "a provider's name, rows, or a function that returns rows",
  (value) =>
    typeof value === "object"
      ? value !== null && (Symbol.iterator in value || Symbol.asyncIterator in value || "then" in value)
      : typeof value === "function" || aName.accepts(value),
);

export const Test: BareOrCalled<OnMethod, [options?: TestOptions]> & Annotation<TestOptions> = defineAnnotation({
  name: "Test",
  on: ["method"],
  static: false,
  attributes: {
    name: aName,
    groups: oneOrMore(aName),
    dataProvider: aProvider,
    dataProviderClass: aClass,
    dependsOnMethods: oneOrMore(aName),
    dependsOnGroups: oneOrMore(aName),
    priority: aNumber,
    enabled: aBoolean,
    timeout: aDuration,
    expected: aClass,
    retries: aCount,
    concurrent: aConcurrency,
  },
});

export type HookAnnotation = BareOrCalled<OnMethod> & Annotation;

export const Before: HookAnnotation = defineAnnotation({ name: "Before", on: ["method"], static: false });
export const After: HookAnnotation = defineAnnotation({ name: "After", on: ["method"], static: false });
export const BeforeClass: HookAnnotation = defineAnnotation({ name: "BeforeClass", on: ["method"], static: true });
export const AfterClass: HookAnnotation = defineAnnotation({ name: "AfterClass", on: ["method"], static: true });

export const DataProvider: BareOrCalled<OnMethod, [options?: DataProviderOptions | string]> &
  Annotation<DataProviderOptions> = defineAnnotation({
  name: "DataProvider",
  on: ["method"],
  attributes: { name: aName, concurrent: aConcurrency, parallel: aBoolean },
  positional: "name",
});

interface IgnoreOptions {
  readonly value?: string;
}

export const Ignore: BareOrCalled<OnClass & OnMethod, [reason?: string | IgnoreOptions]> & Annotation<IgnoreOptions> =
  defineAnnotation({ name: "Ignore", on: ["class", "method"], attributes: { value: aString }, positional: "value" });
