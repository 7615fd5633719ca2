import { UsageError } from "../model/errors.ts";
import { library } from "../platform/host.ts";
import { bytesOf, withLineFeeds } from "./bytes.ts";
import { encodingOf, isUtf8Name } from "./encoding.ts";
import { dataError, type Position, quoted, shownPath } from "./errors.ts";

/** A file's text in chunks, without a byte-order mark and with LF line ends. Each iteration reads the file anew. */
export function textOf(file: string, declaredEncoding: string | undefined): Iterable<string> {
  if (declaredEncoding !== undefined && !isUtf8Name(declaredEncoding)) requireKnown(declaredEncoding);
  const encoding = encodingOf(file, declaredEncoding);
  return {
    [Symbol.iterator]: () =>
      isUtf8Name(encoding)
        ? withLineFeeds(utf8Chunks(file))
        : requireDecodable(withLineFeeds(chunksIn(encoding, file)), file, encoding),
  };
}

function requireKnown(encoding: string): void {
  if (library<typeof import("iconv-lite")>("iconv-lite").encodingExists(encoding)) return;
  throw new UsageError(
    `The encoding ${quoted(encoding)} is unknown. Use a name such as "utf-8", "utf-16le" or "windows-1252".`,
  );
}

function* utf8Chunks(file: string): Generator<string> {
  const decoder = new TextDecoder();
  for (const chunk of bytesOf(file)) yield decoder.decode(chunk, { stream: true });
}

function* chunksIn(encoding: string, file: string): Generator<string> {
  const decoder = library<typeof import("iconv-lite")>("iconv-lite").getDecoder(encoding as "utf8");
  for (const chunk of bytesOf(file)) yield decoder.write(chunk);
  yield decoder.end() ?? "";
}

/** A decoder writes U+FFFD for bytes it cannot read. Only a Unicode encoding can hold that character itself. */
function* requireDecodable(chunks: Iterable<string>, file: string, encoding: string): Generator<string> {
  const isUnicode = /^(utf|ucs)/i.test(encoding);
  let position: Position = { line: 1, column: 1 };
  for (const chunk of chunks) {
    const lost = isUnicode ? -1 : chunk.indexOf("\ufffd");
    position = advance(position, lost < 0 ? chunk : chunk.slice(0, lost));
    if (lost >= 0)
      throw dataError(shownPath(file), position, `this character is not ${encoding}. Correct the option encoding.`);
    yield chunk;
  }
}

/** The position after `text`, which starts at `from`. */
export function advance(from: Position, text: string): Position {
  const lines = text.split("\n");
  const start = lines.length > 1 ? 1 : (from.column ?? 1);
  return { line: from.line + lines.length - 1, column: start + (lines.at(-1)?.length ?? 0) };
}
