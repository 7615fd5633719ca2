import { pretty } from "../../equality/pretty.ts";

/** Fills in the pattern of `@Parameters({ name })`. As in Java's MessageFormat, `'{0}'` is text and `''` a quote. */
export function rowName(pattern: string, index: number, args: readonly unknown[]): string {
  return pattern
    .replaceAll("{index}", String(index))
    .replace(/''|'((?:[^']|'')*)'?|\{(\d+)(?:,[^}]*)?\}/g, (_match, quoted?: string, position?: string) => {
      if (position === undefined) return quoted?.replaceAll("''", "'") ?? "'";
      return Number(position) < args.length ? textOf(args[Number(position)]) : `{${position}}`;
    });
}

function textOf(value: unknown): string {
  return typeof value === "string" ? value : typeof value === "bigint" ? String(value) : pretty(value);
}
