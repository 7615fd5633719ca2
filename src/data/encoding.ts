import { Buffer } from "node:buffer";
import { UsageError } from "../model/errors.ts";
import { bytesOf, linesOf } from "./bytes.ts";
import { dataError, type Position, shownPath } from "./errors.ts";
import { MacRomanSigns } from "./mac-roman.ts";

// UTF-32's little-endian mark starts with UTF-16's, so it comes first.
const BYTE_ORDER_MARKS = [
  ["efbbbf", "utf-8"],
  ["fffe0000", "utf-32le"],
  ["0000feff", "utf-32be"],
  ["fffe", "utf-16le"],
  ["feff", "utf-16be"],
] as const;

/** The signatures of ZIP (.xlsx, .ods) and of the compound files of old Excel. */
const WORKBOOK = /^(504b0304|d0cf11e0)/;

// These three read bytes as Latin-1 characters.
const UTF8_SEQUENCE = /[\xc2-\xdf][\x80-\xbf]|[\xe0-\xef][\x80-\xbf]{2}|[\xf0-\xf4][\x80-\xbf]{3}/g;
const NON_ASCII = /[\x80-\xff]/;
/** Bytes that Windows-1252 leaves unassigned, or more accents in a row than a western word has. */
const NOT_WESTERN = /[\x81\x8d\x8f\x90\x9d]|[\x80-\x9f\xa1-\xff]{4}|(?<![A-Za-z])[\xc0-\xff]{3}(?![A-Za-z])/;

export function isUtf8Name(encoding: string): boolean {
  return /^utf-?8$/i.test(encoding);
}

/** The encoding of a file: by its byte-order mark, else as `declared`, else by its bytes. */
export function encodingOf(file: string, declared: string | undefined): string {
  const [head = Buffer.alloc(0)] = bytesOf(file);
  const start = head.toString("hex", 0, 4);
  if (WORKBOOK.test(start))
    throw new UsageError(
      `${shownPath(file)} is a workbook or an archive, not text. Read an .xlsx file with xlsxRows, or save the sheet as "CSV UTF-8".`,
    );
  const stated = BYTE_ORDER_MARKS.find(([mark]) => start.startsWith(mark))?.[1] ?? declared ?? unmarkedUtf16(head);
  if (stated !== undefined && !isUtf8Name(stated)) return stated;
  return isValidUtf8(file) ? "utf-8" : legacyEncoding(file, stated !== undefined);
}

/** In UTF-16, every ASCII character has a zero byte, always on the same side. */
function unmarkedUtf16(head: Buffer): string | undefined {
  const sample = head.subarray(0, 1024);
  const zeros = (side: number) => sample.filter((byte, index) => byte === 0 && index % 2 === side).length;
  const [even, odd] = [zeros(0), zeros(1)];
  if (Math.max(even, odd) <= sample.length / 8 || Math.min(even, odd) * 4 > Math.max(even, odd)) return undefined;
  return odd > even ? "utf-16le" : "utf-16be";
}

// The whole file is checked before its first row is used: the first accent may come on the last line.
function isValidUtf8(file: string): boolean {
  const decoder = new TextDecoder("utf-8", { fatal: true });
  const accepts = (chunk?: Buffer) => {
    try {
      decoder.decode(chunk, { stream: chunk !== undefined });
      return true;
    } catch {
      return false;
    }
  };
  for (const chunk of bytesOf(file)) if (!accepts(chunk)) return false;
  return accepts();
}

/** Reads a file that is not UTF-8 as Windows-1252 or Mac Roman. It throws if the bytes or the options suggest another encoding. */
function legacyEncoding(file: string, meantAsUtf8: boolean): string {
  let firstInvalid: Position | undefined;
  let hasUtf8 = meantAsUtf8;
  let western = true;
  let line = 0;
  const mac = new MacRomanSigns();
  for (const text of linesOf(asLatin1(file))) {
    line++;
    if (!NON_ASCII.test(text)) continue;
    const rest = text.replace(UTF8_SEQUENCE, "?");
    const index = rest.search(NON_ASCII);
    if (index >= 0) firstInvalid ??= { line, column: index + 1 };
    hasUtf8 ||= rest !== text;
    western &&= !NOT_WESTERN.test(text);
    mac.add(text);
  }
  const [head = ""] = asLatin1(file);
  // Excel's "CSV (Macintosh)" ends each line with a CR alone.
  const likelihood = hasUtf8 ? "unlikely" : mac.likelihood(/\r(?!\n|$)/.test(head) && !head.includes("\r\n"));
  if (likelihood === "certain") return "macintosh";
  if (likelihood === "possible")
    throw dataError(
      shownPath(file),
      firstInvalid ?? { line: 1 },
      'the text could be in Mac Roman or in Windows-1252. Set the option encoding: "macintosh" or encoding: "windows-1252", ' +
        "or save the file as UTF-8.",
    );
  if (western && !hasUtf8) return "windows-1252";
  const problem =
    meantAsUtf8 || western
      ? "this character is not UTF-8, although the rest of the file is taken to be. Retype it and save the file as " +
        'UTF-8, or set the option encoding, such as encoding: "windows-1252".'
      : "the text is neither UTF-8 nor Windows-1252. Save the file as UTF-8, or set the option encoding, such as " +
        'encoding: "windows-1251", "gbk" or "shift_jis".';
  throw dataError(shownPath(file), firstInvalid ?? { line: 1 }, problem);
}

function* asLatin1(file: string): Generator<string> {
  for (const chunk of bytesOf(file)) yield chunk.toString("latin1");
}
