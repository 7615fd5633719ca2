import { siteOf } from "../../assert/failure-site.ts";
import { pretty } from "../../equality/pretty.ts";
import { peek } from "../../model/errors.ts";
import { prettyArgument } from "../generators/printing.ts";
import type { Seed } from "../random/seeds.ts";
import type { Falsified, PropertyFunction } from "./verdict.ts";

/**
 * The names of a function's parameters, if they are all plain ones. They only label a message, so a pattern is enough,
 * and a check that fails outside the runner needs no parser.
 */
export function parameterNames(property: PropertyFunction): string[] {
  const source = Function.prototype.toString.call(property);
  const match = /^(?:async\s+)?([\w$]+)\s*=>|^[\w$\s]*\(([\w$,\s]*)\)/.exec(source);
  return (match?.[1] ?? match?.[2] ?? "").match(/[\w$]+/g) ?? [];
}

/** A line for each argument, as in `  xs = [0, 1]`. */
export function argumentLines(names: readonly string[], args: readonly unknown[]): string[] {
  return args.map((value, index) => `  ${names[index] || `arg${index}`} = ${prettyArgument(value)}`);
}

/**
 * Says what went wrong, and where. It leaves out the diff unless `inFull` is set, because reporters also print an
 * error's cause.
 */
export function causeLine({ threw, cause }: Omit<Falsified, "kind">, inFull = false): string {
  if (!threw) return "The property returned false.";
  const message = peek(cause, "message");
  if (typeof message !== "string") return `The property threw ${pretty(cause)}.`;
  const site = siteOf(cause);
  return `${peek(peek(cause, "constructor"), "name") || "Error"}${site ? ` at ${site}` : ""}: ${inFull ? message : message.split("\n\n", 1)[0]}`;
}

export function replayLine(seed: Seed): string {
  return `To replay it, pass the option { seed: ${pretty(seed)} }.`;
}
