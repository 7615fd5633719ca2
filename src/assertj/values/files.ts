import { pretty } from "../../equality/pretty.ts";
import { peek, UsageError } from "../../model/errors.ts";
import { fileSystem } from "./node-modules.ts";

export function isFileUrl(value: unknown): value is URL {
  return peek(value, "protocol") === "file:" && typeof peek(value, "href") === "string";
}

/** An argument that names a file may be a path too, since it cannot be taken for text. */
export function pathOf(file: URL | string): string {
  if (typeof file === "string") return file;
  if (isFileUrl(file)) return process.getBuiltinModule("node:url").fileURLToPath(file);
  throw new UsageError(`Expected a path or a file: URL, but got ${pretty(file)}.`);
}

export function bytesOf(file: URL | string): Uint8Array {
  return new Uint8Array(fileSystem().readFileSync(pathOf(file)));
}

export function decode(bytes: Uint8Array | Int8Array, charset = "UTF-8"): string {
  // TextDecoder takes this name for Windows-1252.
  if (/^(iso-8859-1|latin1)$/i.test(charset))
    return Array.from(bytes, (byte) => String.fromCharCode(byte & 255)).join("");
  try {
    return new TextDecoder(charset, { ignoreBOM: true }).decode(bytes);
  } catch (cause) {
    throw new UsageError(`${pretty(charset)} is not a known charset. Use a name such as "UTF-8".`, { cause });
  }
}

export function hexOf(bytes: ArrayLike<number>): string {
  return Array.from(bytes, (byte) => (byte & 255).toString(16).padStart(2, "0").toUpperCase()).join("");
}

/** Splits a text as `BufferedReader` does: a line break at the end starts no further line. */
export function linesIn(text: string): string[] {
  const lines = text.split(/\r\n|[\r\n]/);
  return lines.at(-1) === "" ? lines.slice(0, -1) : lines;
}

/**
 * Reads a file's text.
 * @example
 * const file = new URL(import.meta.url);
 * assertThat(contentOf(file)).contains("contentOf");
 * assertThat(linesOf(file)).isNotEmpty();
 */
export function contentOf(file: URL | string, charset?: string): string {
  return decode(bytesOf(file), charset);
}

/** Reads a file's lines. */
export function linesOf(file: URL | string, charset?: string): string[] {
  return linesIn(contentOf(file, charset));
}
