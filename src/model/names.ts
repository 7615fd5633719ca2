import type { Place } from "./tree.ts";

/** A case's name after its enclosing scopes, as XML and `--tests` spell it. */
export function fullName(scopes: readonly string[], name: string): string {
  return scopes.length === 0 ? name : `${scopes.join(" ")} ${name}`;
}

export function headingsOf({ headings, suite, scopes }: Place): readonly string[] {
  return headings ?? [suite, ...scopes];
}

/** The place for a case that belongs to a file but to no suite, such as a top-level `test` or a failed load. */
export function placeOfFile(file: string): Place {
  const name = file.slice(Math.max(file.lastIndexOf("/"), file.lastIndexOf("\\")) + 1);
  return { file, suite: name.replace(/(\.test|\.spec)?\.[cm]?[jt]sx?$/, "") || name, scopes: [] };
}
