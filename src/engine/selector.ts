import { fullName } from "../model/names.ts";
import type { Place, Test } from "../model/tree.ts";

/** The value for `--tests` that selects exactly this test. */
export function selectorOf(place: Place, name: string): string {
  return `${place.suite}#${fullName(place.scopes, name)}`.replace(/[*\\]/g, "\\$&");
}

/**
 * Reads a value of `--tests`: `Class`, `Class#method` or `#method`, where `*` is any text. As in Maven, a comma
 * separates selectors and a plus separates methods; since names may hold either, the whole text is tried too.
 */
export function parseSelector(text: string): (place: Place, name: string) => boolean {
  const alternatives = text.split(",").flatMap((part) => {
    const [suite, methods] = part.trim().split(/#(.*)/s);
    return methods === undefined ? [part.trim()] : methods.split("+").map((method) => `${suite}#${method}`);
  });
  const patterns = [...new Set([text, ...alternatives])].map((part) => (part.startsWith("#") ? `*${part}` : part));
  const globs = patterns.map((pattern) => parseGlob(pattern.normalize()));
  return (place, name) => {
    const { suite, scopes } = place;
    // A nested class is called `Outer$Inner`, and is selected with its outer class.
    const names = [suite, suite.split("$")[0] ?? suite, `${suite}#${name}`, `${suite}#${fullName(scopes, name)}`];
    return globs.some((glob, index) => {
      const wantsMethod = patterns[index]?.includes("#");
      return names.some((candidate, at) => (wantsMethod || at < 2) && matchesGlob(glob, candidate.normalize()));
    });
  };
}

const ROW = /(?:\[\d+\])+$/;

/** The row that a case's suffix names: `[2]` of `[2]("tea", 5)`. A test with two levels of rows has `[0][2]`. */
export function rowOf(suffix: string | undefined): string | undefined {
  return suffix === undefined ? undefined : /(?:\[\d+\])+(?=\(|\[again\]|$)/.exec(suffix)?.[0];
}

/**
 * Reads values of `--tests`, any of which may end in a row, as `Class#method[2]` does. The result gives the rows that
 * they select of a test: `true` for all, and an empty list if they do not select it.
 */
export function parseSelectors(texts: readonly string[]): (test: Test) => true | string[] {
  const whole = texts.map(parseSelector);
  const partial = texts.flatMap((text) => {
    const row = ROW.exec(text);
    return row && text.includes("#") ? { row: row[0], matches: parseSelector(text.slice(0, row.index)) } : [];
  });
  return (test) =>
    whole.some((matches) => matches(test.place, test.name)) ||
    partial.filter(({ row, matches }) => mayHaveRow(test, row) && matches(test.place, test.name)).map(({ row }) => row);
}

export function mayHaveRow({ row: own = "", single }: Test, row: string): boolean {
  return own.startsWith(row) || (!single && row.startsWith(own));
}

/** Whether the result of `parseSelectors` selects any part of its test. */
export function selectsSome(rows: true | readonly string[]): boolean {
  return rows === true || rows.length > 0;
}

/** The literal texts between the stars. */
function parseGlob(pattern: string): string[] {
  const literals = [""];
  for (const [token] of pattern.matchAll(/\\[*\\]|[\s\S]/g)) {
    if (token === "*") literals.push("");
    else literals[literals.length - 1] += token.at(-1) ?? "";
  }
  return literals;
}

function matchesGlob([first = "", ...rest]: readonly string[], text: string): boolean {
  const last = rest.pop();
  if (last === undefined) return text === first;
  if (!text.startsWith(first)) return false;
  let position = first.length;
  for (const literal of rest) {
    const found = text.indexOf(literal, position);
    if (found < 0) return false;
    position = found + literal.length;
  }
  return text.endsWith(last) && text.length - last.length >= position;
}
