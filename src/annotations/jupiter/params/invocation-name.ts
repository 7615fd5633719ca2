import { pretty } from "../../../equality/pretty.ts";
import { Named } from "../api/arguments.ts";

export interface NameParts {
  readonly index: number;
  /** The method's. */
  readonly displayName: string;
  readonly shown: readonly unknown[];
  /** The name of each parameter, or "". */
  readonly names: readonly string[];
  readonly headings: readonly string[] | undefined;
}

const MAX_ARGUMENT_LENGTH = 512;
const DEFAULT_PATTERN = "[{index}] {argumentsWithNames}";
const PLACEHOLDER =
  /''|'((?:[^']|'')*)'?|\{(index|displayName|arguments|argumentsWithNames|default_display_name|\d+)(?:,[^}]*)?\}/g;

/** Fills in the pattern of `@ParameterizedTest({ name })`. As in Java's MessageFormat, `'{0}'` is text and `''` a quote. */
export function invocationName(pattern: string | undefined, parts: NameParts): string {
  const { index, displayName, shown, names, headings } = parts;
  const texts = shown.map((value, at) => (headings ? `${headings[at]} = ${textOf(value)}` : textOf(value)));
  return (pattern?.trim() ?? DEFAULT_PATTERN).replace(PLACEHOLDER, (match, quoted?: string, key?: string) => {
    switch (key) {
      case undefined:
        return quoted?.replaceAll("''", "'") ?? "'";
      case "index":
        return String(index);
      case "displayName":
        return displayName;
      case "arguments":
        return texts.join(", ");
      case "argumentsWithNames":
        return texts.map((text, at) => (names[at] && !headings ? `${names[at]}=${text}` : text)).join(", ");
      case "default_display_name":
        return invocationName(undefined, parts);
      default:
        return texts[Number(key)] ?? match;
    }
  });
}

function textOf(value: unknown): string {
  const isPlain = typeof value === "string" || typeof value === "bigint";
  const text = value instanceof Named ? value.getName() : isPlain ? String(value) : pretty(value);
  return text.length <= MAX_ARGUMENT_LENGTH ? text : `${text.slice(0, MAX_ARGUMENT_LENGTH - 1)}…`;
}
