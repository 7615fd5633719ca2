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
  /** The name of an `argumentSet`. */
  readonly setName: string | undefined;
  readonly quotesText: boolean;
  readonly maxLength: number;
}

/**
 * The placeholders for the `name` of a parameterized test or class. `@ParameterizedTest` has them too.
 * @example
 * export class WordTest {
 *   \@ParameterizedTest({ name: `${ParameterizedInvocationConstants.INDEX_PLACEHOLDER}: {0}` }) \@ValueSource(["fig"])
 *   isNamed(_word: string, info: TestInfo) { assertEquals("1: fig", info.getDisplayName()); }
 * }
 */
export const ParameterizedInvocationConstants: Readonly<
  Record<
    | `${"DISPLAY_NAME" | "INDEX" | "ARGUMENTS" | "ARGUMENTS_WITH_NAMES" | "ARGUMENT_SET_NAME" | "ARGUMENT_SET_NAME_OR_ARGUMENTS_WITH_NAMES"}_PLACEHOLDER`
    | "DEFAULT_DISPLAY_NAME",
    string
  >
> = {
  DISPLAY_NAME_PLACEHOLDER: "{displayName}",
  INDEX_PLACEHOLDER: "{index}",
  ARGUMENTS_PLACEHOLDER: "{arguments}",
  ARGUMENTS_WITH_NAMES_PLACEHOLDER: "{argumentsWithNames}",
  ARGUMENT_SET_NAME_PLACEHOLDER: "{argumentSetName}",
  ARGUMENT_SET_NAME_OR_ARGUMENTS_WITH_NAMES_PLACEHOLDER: "{argumentSetNameOrArgumentsWithNames}",
  DEFAULT_DISPLAY_NAME: "[{index}] {argumentSetNameOrArgumentsWithNames}",
};

/** Fills in the pattern of `@ParameterizedTest({ name })`. */
export function invocationName(pattern: string | undefined, parts: NameParts): string {
  const { index, displayName, shown, names, headings, setName } = parts;
  const texts = shown.map((value, at) =>
    headings ? `${headings[at]} = ${textOf(value, parts)}` : textOf(value, parts),
  );
  const withNames = () => texts.map((text, at) => (names[at] && !headings ? `${names[at]}=${text}` : text)).join(", ");
  const named: Record<string, () => string> = {
    index: () => String(index),
    displayName: () => displayName,
    arguments: () => texts.join(", "),
    argumentsWithNames: withNames,
    argumentSetName: () => setName ?? withNames(),
    argumentSetNameOrArgumentsWithNames: () => setName ?? withNames(),
    default_display_name: () => invocationName(undefined, parts),
  };
  const fill = (key: string) => named[key]?.() ?? texts[Number(key)];
  return formatMessage(
    pattern?.trim() ?? ParameterizedInvocationConstants.DEFAULT_DISPLAY_NAME,
    Object.keys(named),
    fill,
  );
}

function textOf(value: unknown, { quotesText, maxLength }: NameParts): string {
  const whole = value instanceof Named ? value.getName() : argumentText(value);
  const text = whole.length <= maxLength ? whole : `${whole.slice(0, maxLength - 1)}…`;
  return quotesText && typeof value === "string" ? JSON.stringify(text) : text;
}
