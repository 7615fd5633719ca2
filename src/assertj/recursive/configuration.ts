import { pretty } from "../../equality/pretty.ts";
import { UsageError } from "../../model/errors.ts";
import { isInstance, type Type } from "../java/classes.ts";

/** One pair of values in a recursive comparison. `field` is their path without indexes, such as "pets.name". */
export interface Node {
  readonly field: string;
  readonly actual: unknown;
  readonly expected: unknown;
}

/** Says which nodes an option applies to. */
export type Selector = (node: Node) => boolean;

export type Equals = (actual: unknown, expected: unknown) => boolean;

/** The options of a recursive comparison. */
export class RecursiveOptions {
  readonly ignored: Selector[] = [];
  readonly unordered: Selector[] = [];
  readonly ignoredEquals: Selector[] = [];
  readonly onlyFields: string[] = [];
  readonly onlyTypes: Type[] = [];
  /** The first that applies counts. */
  readonly comparisons: [Selector, Equals][] = [];
  readonly messages: [Selector, string][] = [];
  usesEquals = false;
  isStrict = false;
  /** Whether an option picks fields by a pattern. */
  hasPatterns = false;
  /** The fields that any option names. */
  readonly namedFields: string[] = [];

  fields(names: readonly string[]): Selector {
    for (const name of names)
      if (typeof name !== "string") throw new UsageError(`Expected the name of a field, but got ${pretty(name)}.`);
    this.namedFields.push(...names);
    return ({ field }) => names.includes(field);
  }

  fieldsWhere(matches: (field: string) => boolean): Selector {
    this.hasPatterns = true;
    return ({ field }) => matches(field);
  }

  /** The function is given two instances only. */
  compareType(type: Type, equals: Equals): void {
    this.comparisons.push([({ actual, expected }) => isInstance(actual, type) && isInstance(expected, type), equals]);
  }

  /** Whether the result for a pair of values at `field` might differ from that for the same pair elsewhere. */
  dependsOn(field: string): boolean {
    return this.namedFields.some((name) => name === field || isInside(name, field));
  }
}

export function isInside(field: string, parent: string): boolean {
  return parent === "" || field.startsWith(`${parent}.`);
}

export function ofTypes(types: readonly Type[]): Selector {
  return ({ actual, expected }) => types.some((type) => isInstance(actual ?? expected, type));
}
