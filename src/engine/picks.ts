import { headingsOf } from "../model/names.ts";
import type { Test } from "../model/tree.ts";
import { mayHaveRow, selectorOf } from "./selector.ts";

/** An entry in the file of `--select`. Its fields are those of a case, and are compared exactly. */
export interface Pick {
  readonly file: string;
  /** The case's headings start with these. */
  readonly headings?: readonly string[] | undefined;
  readonly selector?: string | undefined;
  readonly row?: string | undefined;
}

/** Whether a pick names a test or some row of it. */
export function isPicked(pick: Pick, file: string, headings: readonly string[], selector: string | undefined): boolean {
  return (
    pick.file === file &&
    (pick.selector === undefined || pick.selector === selector) &&
    (pick.headings ?? []).every((heading, depth) => heading === headings[depth])
  );
}

/** The rows that the picks name of a test: `true` for all, and an empty list if they do not name it. */
export function pickedRows(picks: readonly Pick[], test: Test): true | string[] {
  const { place, name } = test;
  const [headings, selector] = [headingsOf(place), selectorOf(place, name)];
  const own = picks.filter((pick) => isPicked(pick, place.file, headings, selector));
  return own.some(({ row }) => row === undefined) || own.flatMap(({ row = "" }) => (mayHaveRow(test, row) ? row : []));
}
