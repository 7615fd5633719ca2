import { requireCount } from "../matcher.ts";

/** How many elements must pass: all of them, or a number from `min` to `max`. */
export type Quantifier =
  | { readonly label: string; readonly reports: "first failure" | "every failure" }
  | { readonly label: string; readonly reports: "count"; readonly min: number; readonly max: number };

export const allOf = (label: string): Quantifier => ({ label, reports: "first failure" });

export const everyOf = (label: string): Quantifier => ({ label, reports: "every failure" });

export const rangeOf = (label: string, min: number, max: number): Quantifier => ({ label, reports: "count", min, max });

/** `min` starts at 1, because "at least 0" could never fail. */
export function atLeastOf(name: string, min: number): Quantifier {
  requireCount(name, min, 1);
  return rangeOf(`${name}(${min})`, min, Infinity);
}

export function atMostOf(name: string, max: number): Quantifier {
  requireCount(name, max, 0);
  return rangeOf(`${name}(${max})`, 0, max);
}

export function exactlyOf(name: string, count: number): Quantifier {
  requireCount(name, count, 0);
  return rangeOf(`${name}(${count})`, count, count);
}

export function betweenOf(name: string, from: number, to: number): Quantifier {
  requireCount(name, from, 0);
  requireCount(name, to, from);
  return rangeOf(`${name}(${from}, ${to})`, from, to);
}
