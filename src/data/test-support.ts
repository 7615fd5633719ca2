import { join } from "node:path";
import { type ConvertibleRows, FOR_PARAMETERS } from "../model/rows.ts";
import type { ParameterFacts } from "../model/source-facts.ts";
import { withFiles } from "../platform/test-support.ts";

// For unit tests only. It is no part of the package.

/** The facts of a parameter list such as `a: number, b?: string | null, ...more: Date[]`. */
export function parametersOf(list: string): ParameterFacts[] {
  return list.split(", ").map((text) => {
    const [, dots, name = "", mark, type, orNull] = /^(\.\.\.)?(\w*)(\?)?(?:: (\S+)( \| null)?)?$/.exec(text) ?? [];
    return { name, type, nullable: Boolean(orNull), optional: Boolean(mark), rest: Boolean(dots) };
  });
}

export function withFile<T>(name: string, content: string | Uint8Array, use: (path: string) => T): T {
  return withFiles({ [name]: content }, (folder) => use(join(folder, name)));
}

/** The rows that a method with these parameters gets, or the rows as they are when there is no list. */
export function rowsFor(rows: Iterable<unknown>, list: string | undefined): unknown[] {
  if (list === undefined) return [...rows];
  return [...((rows as unknown as ConvertibleRows)[FOR_PARAMETERS](parametersOf(list)) as Iterable<unknown>)];
}
