// Code is plain text with control characters as marks. Literals and comments never hold such characters.

export const LIST_START = "\x01";
export const LIST_END = "\x02";
/** A comma between the items of a list. */
export const NEXT_ITEM = "\x03";
/** A space, or a line break if the line is too long. */
export const SPACE_OR_BREAK = "\x04";
/** Stands before each call of a chain, which may be broken there. */
export const CHAIN_BREAK = "\x05";
/** Begins a list that has one item on each line, however short they are. */
export const TALL = "\x06";
/** What follows in an item goes after its comma. */
export const AFTER_COMMA = "\x07";
export const INDENT = "\x0e";
export const OUTDENT = "\x0f";

/** Items between brackets, on one line if they fit. */
export function list(open: string, items: readonly string[], close: string): string {
  return items.length === 0 ? open + close : open + LIST_START + items.join(NEXT_ITEM) + LIST_END + close;
}

export const call = (callee: string, args: readonly string[]): string => callee + list("(", args, ")");

export const object = (entries: readonly string[]): string => list("{", entries, "}");

export function indented(lines: readonly string[]): string {
  return lines.length === 0 ? "" : `${INDENT}\n${lines.join("\n")}${OUTDENT}`;
}

export const block = (lines: readonly string[]): string => (lines.length === 0 ? "{}" : `{${indented(lines)}\n}`);

/** Code that is never broken, as in a template literal. */
export function unbroken(code: string): string {
  if (code.includes("\n")) return code;
  return code
    .replaceAll(`{${LIST_START}`, "{ ")
    .replaceAll(`${LIST_END}}`, " }")
    .replaceAll(NEXT_ITEM, ", ")
    .replaceAll(SPACE_OR_BREAK, " ")
    .replace(/[\cA\cB\cE\cF]/g, "");
}

const SHORT_ESCAPES: Record<string, string> = { "\n": "\\n", "\r": "\\r", "\t": "\\t", "\\": "\\\\" };

function escaped(text: string): string {
  return text.replace(/[\\\p{C}\p{Zl}\p{Zp}]|(?! )\p{Zs}/gu, (found) => {
    const hex = (found.codePointAt(0) as number).toString(16);
    return SHORT_ESCAPES[found] ?? (hex.length > 4 ? `\\u{${hex}}` : `\\u${hex.padStart(4, "0")}`);
  });
}

export function quoted(text: string): string {
  if (text.includes('"') && !text.includes("'")) return `'${escaped(text)}'`;
  return `"${escaped(text).replaceAll('"', '\\"')}"`;
}

/** Text as it stands between the backticks of a template literal. */
export const inTemplate = (text: string): string => escaped(text).replace(/`|\$(?=\{|$)/g, "\\$&");

/** Text from the source that is safe in a comment: it has no marks, and nothing else that JavaScript ends a line at. */
export const inComment = (text: string): string => text.replace(/(?![\n\t])[\p{Cc}\p{Zl}\p{Zp}]/gu, " ");
