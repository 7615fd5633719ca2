import { forDisplay, oneLine } from "../../../../src/reporters/text.ts";

/** Text without the control characters that a terminal or a message view would act on. */
export const plainText = (text: string): string => forDisplay(text);

/** VS Code draws `$(name)` in a label as an icon, unless a backslash comes first. */
export const labelText = (text: string): string =>
  oneLine(text).replace(/\$\([A-Za-z0-9-]+(?:~[A-Za-z]+)?\)/g, "\\$&") || '""';

/** The output of a run goes to a terminal, where a line feed does not return to the first column. */
export const terminalText = (text: string): string => plainText(text).replace(/\n?$/, "\n").replaceAll("\n", "\r\n");
