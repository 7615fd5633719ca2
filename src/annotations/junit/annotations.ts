import { peek } from "../../model/errors.ts";
import type { Class } from "../../model/source-facts.ts";
import { type Annotation, TYPE } from "../reader/annotation-type.ts";
import {
  aBoolean,
  aClass,
  aCount,
  aName,
  aNumber,
  aString,
  check,
  either,
  oneOf,
  oneOrMore,
} from "../reader/checks.ts";
import type { ClassModel } from "../reader/class-model.ts";
import type { BareOrCalled, Called, OnClass, OnField, OnMethod } from "../reader/decorator-types.ts";
import { defineAnnotation } from "../reader/define.ts";
import { Suite } from "../reader/shared-annotations.ts";
import type { HookAnnotation } from "../standard/annotations.ts";
import type { MethodRule, TestRule } from "./rules/test-rule.ts";

// The dialect imports these annotations, so they cannot name it. decorators.ts adds the dialect and exports them.

/**
 * The orders that `@FixMethodOrder` can choose.
 * @example
 * \@FixMethodOrder(MethodSorters.NAME_ASCENDING)
 * export class StepsTest {
 *   static steps: string[] = [];
 *   \@Test second() { assertEquals(["first"], StepsTest.steps); }
 *   \@Test first() { StepsTest.steps.push("first"); }
 * }
 */
export const MethodSorters = Object.freeze({
  /** Sorts the methods by name, comparing UTF-16 code units as Java does. */
  NAME_ASCENDING: "NAME_ASCENDING",
  /** Sorts the methods by the Java hash code of their names. JUnit uses this order when a class chooses none. */
  DEFAULT: "DEFAULT",
  /** Keeps the methods in the order in which they are declared. specular uses this order when a class chooses none. */
  JVM: "JVM",
} as const);
export type MethodSorters = keyof typeof MethodSorters;

interface Value<T> {
  readonly value?: T;
}

export const FixMethodOrder: BareOrCalled<OnClass, [order?: MethodSorters | Value<MethodSorters>]> &
  Annotation<Value<MethodSorters>> = defineAnnotation({
  name: "FixMethodOrder",
  on: ["class"],
  attributes: { value: oneOf<MethodSorters>("NAME_ASCENDING", "DEFAULT", "JVM") },
  positional: "value",
});

export type CategoryName = string | Class;
type Categories = CategoryName | readonly CategoryName[];

export const Category: Called<OnClass & OnMethod, CategoryName[] | [Categories | Required<Value<Categories>>]> &
  Annotation<Value<Categories>> = defineAnnotation({
  name: "Category",
  on: ["class", "method"],
  attributes: { value: oneOrMore(either(aName, aClass)) },
  required: ["value"],
  positional: "value",
  variadic: true,
});

/** A value for `@RunWith`. For a runner of your own, write `{ ...JUnit4, rules }`. */
export interface Runner {
  /** The name of the built-in runner that finds and runs the tests. */
  readonly runner: "JUnit4" | "Parameterized" | "Theories" | "Suite" | "Enclosed" | "Categories" | "AllTests";
  /** Returns rules that go around the class's own. specular calls this once for each class, before any test runs. */
  rules?(testClass: Class): RunnerRules;
}

/** What a runner adds to each class that it runs. */
export interface RunnerRules {
  /** Wraps each test, as a `@Rule` does. */
  readonly rule?: TestRule | MethodRule;
  /** Wraps the class, as a `@ClassRule` does. */
  readonly classRule?: TestRule;
}

export const RunWith: Called<OnClass, [runner: Runner | Required<Value<Runner>>]> & Annotation<Value<Runner>> =
  defineAnnotation({
    name: "RunWith",
    on: ["class"],
    // The check accepts any function, so that validate.ts can report more helpfully that it is not a supported runner.
    attributes: {
      value: check<Runner>(
        "a runner, such as Parameterized",
        (value) => isRunner(value) || typeof value === "function",
      ),
    },
    required: ["value"],
    positional: "value",
  });

export function isRunner(value: unknown): value is Runner {
  return typeof peek(value, "runner") === "string";
}

/** The runner that a class has or inherits. The `Suite` of every entry point stands for the runner of that name. */
export function runnerOf(model: ClassModel): Runner | undefined {
  const given: unknown = model.inherited(RunWith)?.value;
  if (isRunner(given)) return given;
  return peek(given, TYPE) === Suite[TYPE] ? { runner: "Suite" } : undefined;
}

type Classes = Class | readonly Class[];

export const SuiteClasses: Called<OnClass, Class[] | [Classes | Required<Value<Classes>>]> &
  Annotation<Value<Classes>> = defineAnnotation({
  name: "SuiteClasses",
  on: ["class"],
  attributes: { value: oneOrMore(aClass) },
  required: ["value"],
  positional: "value",
  variadic: true,
});

export interface CategoryFilterOptions {
  readonly value?: Categories;
  /** Whether one of the categories is enough for a test to match (the default), or it needs them all. */
  readonly matchAny?: boolean;
}

type CategoryFilter = Called<OnClass, CategoryName[] | [Categories, CategoryFilterOptions?] | [CategoryFilterOptions]> &
  Annotation<CategoryFilterOptions>;

function categoryFilter(name: string): CategoryFilter {
  const attributes = { value: oneOrMore(either(aName, aClass)), matchAny: aBoolean };
  return defineAnnotation({ name, on: ["class"], attributes, positional: "value", variadic: true });
}

export const IncludeCategory: CategoryFilter = categoryFilter("IncludeCategory");
export const ExcludeCategory: CategoryFilter = categoryFilter("ExcludeCategory");

export interface ParametersOptions {
  /**
   * The text in brackets after a test's name. `{index}` (the default) is the row's number, and `{0}` is its first
   * value.
   */
  readonly name?: string;
}

export const Parameters: BareOrCalled<OnMethod, [options?: ParametersOptions]> & Annotation<ParametersOptions> =
  defineAnnotation({ name: "Parameters", on: ["method"], static: true, attributes: { name: aString } });

export const Parameter: BareOrCalled<OnField, [index?: number | Value<number>]> & Annotation<Value<number>> =
  defineAnnotation({
    name: "Parameter",
    on: ["field"],
    static: false,
    attributes: { value: aCount },
    positional: "value",
  });

export const BeforeParam: HookAnnotation = defineAnnotation({ name: "BeforeParam", on: ["method"], static: true });
export const AfterParam: HookAnnotation = defineAnnotation({ name: "AfterParam", on: ["method"], static: true });

export interface RuleOptions {
  /** A rule with a higher order runs inside a rule with a lower one (default: -1). */
  readonly order?: number;
}

export type RuleAnnotation = BareOrCalled<OnField & OnMethod, [options?: RuleOptions]> & Annotation<RuleOptions>;

export const Rule: RuleAnnotation = defineAnnotation({
  name: "Rule",
  on: ["field", "method"],
  attributes: { order: aNumber },
});

export const ClassRule: RuleAnnotation = defineAnnotation({
  name: "ClassRule",
  on: ["field", "method"],
  static: true,
  attributes: { order: aNumber },
});
