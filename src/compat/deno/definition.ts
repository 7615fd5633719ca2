import { UsageError } from "../../model/errors.ts";
import type { Site } from "../../model/tree.ts";

export type Body = (...args: unknown[]) => unknown;

export interface Sanitizers {
  readonly sanitizeOps?: boolean | undefined;
  readonly sanitizeResources?: boolean | undefined;
  readonly sanitizeExit?: boolean | undefined;
}

/** A test or a step, as in Deno's `TestDefinition`. */
export interface Definition extends Sanitizers {
  readonly name: string;
  readonly fn: Body;
  readonly ignore?: unknown;
  readonly only?: unknown;
  readonly permissions?: unknown;
  readonly timeout?: number | undefined;
  readonly retry?: number | undefined;
  readonly repeats?: number | undefined;
}

export interface DeclaredTest extends Definition {
  readonly site: Site;
}

const isBody = (value: unknown): value is Body => typeof value === "function";

/**
 * Reads the arguments `(name?, options?, fn?)`. The options may hold the name and the function. A wrong call throws a
 * `TypeError`, as in Deno.
 */
export function definitionOf(call: "Deno.test" | "t.step", args: readonly unknown[]): Definition {
  const rest = [...args];
  const givenName = typeof rest[0] === "string" ? (rest.shift() as string) : undefined;
  const options = (typeof rest[0] === "object" ? rest.shift() : undefined) as Partial<Definition> | null | undefined;
  const givenBody = rest.shift();
  const refuse = (problem: string) => new TypeError(`${call}() ${problem}`);
  if (givenName !== undefined && options?.name !== undefined) throw refuse("was given two names. Remove one.");
  if (givenBody !== undefined && options?.fn !== undefined) throw refuse("was given two functions. Remove one.");
  const fn = givenBody ?? options?.fn;
  if (!isBody(fn)) throw refuse("needs a function to run, after the name and any options.");
  if (args[0] === fn && rest[0] !== undefined) throw refuse("takes its options before the function. Move them there.");
  const name = givenName ?? options?.name ?? fn.name;
  if (name === "" && (call === "Deno.test" || args[0] === fn))
    throw refuse("needs a name, or a function that has one.");
  for (const key of ["timeout", "retry", "repeats"] as const) {
    const value = options?.[key] ?? 0;
    if (!Number.isInteger(value) || value < 0) throw refuse(`has "${key}: ${value}". Give a whole number, 0 or more.`);
  }
  return { ...options, name: String(name), fn };
}

export const checksLeaks = ({ sanitizeOps, sanitizeResources }: Sanitizers): boolean =>
  Boolean(sanitizeOps || sanitizeResources);

export const nestedCallError = (call: string): Error =>
  new UsageError(`${call}() was called while no test file was loading. Inside a test, use t.step().`);
