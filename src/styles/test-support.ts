import { nodesDefinedBy, runTree, type TreeOptions } from "../engine/test-support.ts";
import type { CaseResult } from "../model/events.ts";
import { fullName } from "../model/names.ts";

// For unit tests only. It is no part of the package.

/** Runs what `define` declares, as if it were a test file. */
export async function resultsOf(define: () => void, options?: TreeOptions): Promise<CaseResult[]> {
  return (await runTree(nodesDefinedBy(define), options)).results;
}

/** Each case as "suite: full name", then its outcome unless it succeeded. */
export async function reportOf(define: () => void, options?: TreeOptions): Promise<string[]> {
  return (await resultsOf(define, options)).map(
    ({ suite, scopes, name, outcome }) =>
      `${suite}: ${fullName(scopes, name)}${outcome === "succeeded" ? "" : ` - ${outcome}`}`,
  );
}

/** The message of every failure. */
export async function failuresOf(define: () => void, options?: TreeOptions): Promise<string[]> {
  return (await resultsOf(define, options)).flatMap(({ failures }) => failures.map(({ message }) => message));
}

export function pass(): void {}

export function failWith(message: string): () => never {
  return () => {
    throw new Error(message);
  };
}
