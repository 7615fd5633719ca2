import type { Class } from "../../model/source-facts.ts";
import type { Annotation } from "../reader/annotation-type.ts";
import { aClass, aCount, aName, aNumber, aString, check, either, oneOf, oneOrMore } from "../reader/checks.ts";
import type { BareOrCalled, Called, OnClass, OnField, OnMethod } from "../reader/decorator-types.ts";
import { defineAnnotation } from "../reader/define.ts";
import type { HookAnnotation } from "../standard/annotations.ts";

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

/** A value for `@RunWith`. */
export interface Runner {
  /** The name of the runner. */
  readonly runner: "JUnit4" | "Parameterized";
}

export const RunWith: Called<OnClass, [runner: Runner | Required<Value<Runner>>]> & Annotation<Value<Runner>> =
  defineAnnotation({
    name: "RunWith",
    on: ["class"],
    // The check accepts any function, so that validate.ts can report more helpfully that it is not a supported runner.
    attributes: {
      value: check<Runner>("Parameterized or JUnit4", (value) => isRunner(value) || typeof value === "function"),
    },
    required: ["value"],
    positional: "value",
  });

export function isRunner(value: unknown): value is Runner {
  return typeof value === "object" && value !== null && "runner" in value;
}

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
