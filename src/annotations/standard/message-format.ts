import { pretty } from "../../equality/pretty.ts";

/**
 * Fills in a pattern as Java's `MessageFormat` does: `'{0}'` is plain text, and `''` is one quote.
 * A placeholder holds a number or one of `names`, and `fill` gives its text. A format such as `,number` is ignored.
 */
export function formatMessage(
  pattern: string,
  names: readonly string[],
  fill: (key: string) => string | undefined,
): string {
  const keys = [...names, "\\d+"].join("|");
  const token = new RegExp(`''|'((?:[^']|'')*)'?|\\{(${keys})(?:,[^}]*)?\\}`, "g");
  return pattern.replace(token, (match, quoted?: string, key?: string) => {
    if (key === undefined) return quoted?.replaceAll("''", "'") ?? "'";
    return fill(key) ?? match;
  });
}

/** How a test's name shows an argument. As in Java, a string has no quotes and a bigint has no "n". */
export function argumentText(value: unknown): string {
  return typeof value === "string" || typeof value === "bigint" ? String(value) : pretty(value);
}
