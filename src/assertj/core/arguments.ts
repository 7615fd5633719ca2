// Reads arguments where Java's compiler would choose among overloads, and refuses those that Java refuses.
import { requireBlock } from "../../assert/block.ts";
import { elementsOf, isIterable } from "../../assert/kinds.ts";
import { type Comparison, comparisonOf } from "../../equality/equality.ts";
import { pretty } from "../../equality/pretty.ts";
import { peek, UsageError } from "../../model/errors.ts";
import { format } from "../java/text.ts";
import type { Comparator } from "./state.ts";

/** Values given one by one, or as one collection. */
export type Several<T> = T[] | [Iterable<T>];

export const isList = (value: unknown): value is Iterable<unknown> => typeof value !== "string" && isIterable(value);

export function listOf<T>(values: Iterable<T>): readonly T[] {
  if (isList(values)) return elementsOf(values);
  throw new UsageError(`Expected a collection, but got ${pretty(values)}.`);
}

export function several<T>(args: Several<T>): readonly T[] {
  return args.length === 1 && isList(args[0]) ? listOf(args[0] as Iterable<T>) : (args as T[]);
}

export function atLeastOne<T>(values: readonly T[]): readonly T[] {
  if (values.length > 0) return values;
  throw new UsageError("This assertion was given no values, so it checks nothing. Pass at least one.");
}

export function requireString(value: string): string {
  if (typeof value === "string") return value;
  throw new UsageError(`Expected a string, but got ${pretty(value)}.`);
}

/** A text with arguments for its `%s`, or a function that gives the text on failure. */
export function lazyText(text: string | (() => string) | null, args: readonly unknown[]): () => string {
  if (typeof text === "function") return () => String(text());
  const formatted = format(String(text ?? ""), args);
  return () => formatted;
}

/** A function, or an object with `compare`, such as an `Intl.Collator`. */
export type ComparatorLike<T> = Comparator<T> | { compare(a: T, b: T): number };

export function comparatorOf(given: ComparatorLike<never>): Comparator<unknown> {
  const compare = (typeof given === "function" ? given : peek(given, "compare")) as Comparator<unknown>;
  requireBlock("An assertion that takes a comparator", compare ?? given);
  return (a, b) => {
    const order: unknown = compare.call(given, a, b);
    if (typeof order === "number" || typeof order === "bigint") return Number(order);
    throw new UsageError(
      `A comparator must return a number, which is 0 for equal values, but returned ${pretty(order)}.`,
    );
  };
}

export function equalityOf(given: ComparatorLike<never>): Comparison {
  const compare = comparatorOf(given);
  return comparisonOf((a, b) => compare(a, b) === 0);
}
