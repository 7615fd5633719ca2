import { Buffer } from "node:buffer";

const ESC = "\x1b";
const BEL = "\x07";
// Colours and cursor movements (CSI), then titles and links (OSC). Any other escape character is spelled out.
const ESCAPE_CODE = new RegExp(`${ESC}(?:\\[[0-?]*[ -/]*[@-~]|\\][^${BEL}${ESC}\\n]*(?:${BEL}|${ESC}\\\\))`, "g");
// With the `u` flag, \p{Cs} matches only a surrogate that has no partner.
const ILLEGAL_IN_XML = /[^\P{Cc}\t\n\r]|[\p{Cs}\ufffe\uffff]/gu;
const UNSAFE_TO_DISPLAY = /[^\P{Cc}\t\n]|[\p{Cs}\u2028-\u202e\u2066-\u2069\ufffe\uffff]/gu;
const NOT_PLAIN = /[^ -~]/;
const OMISSION = /\[\.{3} (\d{1,10}) characters omitted \.{3}\]/g;
const OMISSION_LENGTH = 40;

/** The most characters that a report shows of one message or one stream of output. */
export const MAX_TEXT = 100_000;
/** The most characters that a report shows of a name. */
export const MAX_NAME = 1000;

export function unicodeEscape(char: string): string {
  return `\\u${char.charCodeAt(0).toString(16).padStart(4, "0")}`;
}

/** Text that XML 1.0 can hold: without escape codes, and with forbidden characters spelled out as `\u0000`. */
export function forXml(text: string): string {
  return NOT_PLAIN.test(text) ? text.replace(ESCAPE_CODE, "").replace(ILLEGAL_IN_XML, unicodeEscape) : text;
}

/** Text of bounded length that cannot act on a terminal or reorder what stands beside it. */
export function forDisplay(text: string, limit: number = MAX_TEXT): string {
  return cut(text, limit).replace(ESCAPE_CODE, "").replaceAll("\r\n", "\n").replace(UNSAFE_TO_DISPLAY, unicodeEscape);
}

/** Like `forDisplay`, on one line. */
export function oneLine(text: string, limit: number = MAX_NAME): string {
  if (text.length <= limit && !NOT_PLAIN.test(text)) return text;
  return forDisplay(text, limit).replaceAll("\n", "\\n");
}

/** Puts one `*` for each stretch that could not be copied from a terminal. */
export function withWildcards(text: string): string {
  return text
    .replace(ESCAPE_CODE, "\n")
    .replace(UNSAFE_TO_DISPLAY, "\n")
    .replace(/[\t\n]+/g, "*");
}

/** Keeps the head and the tail of a long text, and says how much is missing between them. */
export function cut(text: string, limit: number): string {
  if (text.length <= limit) return text;
  const room = Math.max(0, limit - OMISSION_LENGTH);
  const head = text.slice(0, Math.ceil(room * 0.6)).replace(/[\ud800-\udbff]$/, "");
  const tail = text.slice(text.length - Math.floor(room * 0.4)).replace(/^[\udc00-\udfff]/, "");
  const middle = text.slice(head.length, text.length - tail.length);
  let missing = middle.length;
  // The text may have been cut before.
  for (const [note, count] of middle.matchAll(OMISSION)) missing += Number(count) - note.length;
  return `${head}[... ${missing} characters omitted ...]${tail}`;
}

/** Copies a text that will be kept for long. V8 keeps the whole of a text in memory while a slice of it lives. */
export function detached(text: string): string {
  return Buffer.from(text).toString();
}

/** The lines of a text, without the empty one after a final line break. */
export function linesOf(text: string): string[] {
  return text === "" ? [] : text.replace(/\n$/, "").split("\n");
}

/** Milliseconds as people read them: `12 ms`, `1.25 s`, `2 min 5 s`. */
export function readableTime(duration: number): string {
  if (duration < 999.5) return `${Math.round(duration)} ms`;
  if (duration < 59_995) return `${(duration / 1000).toFixed(2)} s`;
  const seconds = Math.round(duration / 1000);
  return `${Math.floor(seconds / 60)} min ${seconds % 60} s`;
}

/** Clean text as it may stand in an element or a quoted attribute of XML or HTML. */
export function escapeMarkup(text: string): string {
  return text.replace(/[&<>"'\t\n\r]/g, (char) => `&#${char.charCodeAt(0)};`);
}
