import type { Class } from "../../../model/source-facts.ts";
import type { Annotation } from "../../reader/annotation-type.ts";
import { aBoolean, aClass, aName, aNumber, type Check, oneOrMore } from "../../reader/checks.ts";
import type { BareOrCalled, Called, OnField, OnMethod, OnParameter } from "../../reader/decorator-types.ts";
import { defineAnnotation } from "../../reader/define.ts";
import { aParameter, type ForParameter } from "../../reader/parameter-annotations.ts";
import type { ParameterSupplier } from "./supplier.ts";

export interface TheoryOptions {
  /** Whether the theory is also called with `null` data points (default: true). */
  readonly nullsAccepted?: boolean;
}

/** The arguments for the theory that an instance was made for. Each combination gets an instance of its own. */
export const THEORY_ARGUMENTS: WeakMap<object, () => readonly unknown[]> = new WeakMap();

export const Theory: BareOrCalled<OnMethod, [options?: TheoryOptions]> & Annotation<TheoryOptions> = defineAnnotation({
  name: "Theory",
  on: ["method"],
  static: false,
  attributes: { nullsAccepted: aBoolean },
  invoke: (_options, method, instance) => method.call(instance, THEORY_ARGUMENTS.get(instance)?.()),
});

type Names = string | readonly string[];

export interface DataPointOptions {
  /** The names by which `@FromDataPoints` selects it. */
  readonly value?: Names;
  /** If the method throws an instance of one of these classes, its values are left out. */
  readonly ignoredExceptions?: Class | readonly Class[];
}

export type DataPointAnnotation = BareOrCalled<OnField & OnMethod, [Names, DataPointOptions?] | [DataPointOptions?]> &
  Annotation<DataPointOptions>;

function dataPoint(name: string): DataPointAnnotation {
  const attributes = { value: oneOrMore(aName), ignoredExceptions: oneOrMore(aClass) };
  return defineAnnotation({ name, on: ["field", "method"], static: true, attributes, positional: "value" });
}

export const DataPoint: DataPointAnnotation = dataPoint("DataPoint");
export const DataPoints: DataPointAnnotation = dataPoint("DataPoints");

type Valued<T> = Called<OnParameter, [value: T, options?: ForParameter] | [options: ForParameter & { value: T }]> &
  Annotation<{ readonly value: T }>;

function valued<T>(name: string, value: Check<unknown>): Valued<T> {
  const attributes = { value, parameter: aParameter };
  return defineAnnotation({ name, on: ["parameter"], attributes, required: ["value"], positional: "value" } as never);
}

export const FromDataPoints: Valued<string> = valued("FromDataPoints", aName);
export const ParametersSuppliedBy: Valued<new () => ParameterSupplier> = valued("ParametersSuppliedBy", aClass);

interface TestedOnOptions extends ForParameter {
  readonly ints: number | readonly number[];
}

export const TestedOn: Called<OnParameter, [options: TestedOnOptions]> & Annotation<TestedOnOptions> = defineAnnotation(
  {
    name: "TestedOn",
    on: ["parameter"],
    attributes: { ints: oneOrMore(aNumber), parameter: aParameter },
    required: ["ints"],
  },
);
