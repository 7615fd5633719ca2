import { argumentText, formatMessage } from "../../standard/message-format.ts";
import { Named } from "../api/arguments.ts";

interface NameParts {
  readonly index: number;
  /** The display name of the method. */
  readonly displayName: string;
  readonly shown: readonly unknown[];
  /** The name of each parameter, or "" where it is unknown. */
  readonly names: readonly string[];
  readonly headings: readonly string[] | undefined;
}

const MAX_ARGUMENT_LENGTH = 512;
const DEFAULT_PATTERN = "[{index}] {argumentsWithNames}";

/** Fills in the pattern of `@ParameterizedTest({ name })`. */
export function invocationName(pattern: string | undefined, parts: NameParts): string {
  const { index, displayName, shown, names, headings } = parts;
  const texts = shown.map((value, at) => (headings ? `${headings[at]} = ${textOf(value)}` : textOf(value)));
  const named: Record<string, () => string> = {
    index: () => String(index),
    displayName: () => displayName,
    arguments: () => texts.join(", "),
    argumentsWithNames: () =>
      texts.map((text, at) => (names[at] && !headings ? `${names[at]}=${text}` : text)).join(", "),
    default_display_name: () => invocationName(undefined, parts),
  };
  const fill = (key: string) => named[key]?.() ?? texts[Number(key)];
  return formatMessage(pattern?.trim() ?? DEFAULT_PATTERN, Object.keys(named), fill);
}

function textOf(value: unknown): string {
  const text = value instanceof Named ? value.getName() : argumentText(value);
  return text.length <= MAX_ARGUMENT_LENGTH ? text : `${text.slice(0, MAX_ARGUMENT_LENGTH - 1)}…`;
}
