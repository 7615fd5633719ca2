import { Buffer } from "node:buffer";
import { fstatSync, openSync, readSync, unlinkSync } from "node:fs";
import { join } from "node:path";
import process from "node:process";
import { UsageError } from "../model/errors.ts";
import { closeShared } from "../platform/child.ts";
import { isGranted } from "../platform/deno/permissions.ts";
import { temporaryFolder } from "../platform/environment.ts";

/** If one read finds more text than this, it keeps only the start and the end. */
const MAX_TEXT_BYTES = 1 << 20;
const chunk = Buffer.allocUnsafe(1 << 17);

/** An unlinked temporary file. A worker appends to it, and each read continues where the last one stopped. */
export class TempFileReader {
  readonly fd: number = openUnlinked();
  #position = 0;
  #partial: Buffer[] = [];

  get size(): number {
    return fstatSync(this.fd).size;
  }

  /** The next complete lines, or `undefined` when nothing is new. */
  readLines(): string[] | undefined {
    const length = readSync(this.fd, chunk, 0, chunk.length, this.#position);
    if (length === 0) return undefined;
    this.#position += length;
    const end = chunk.lastIndexOf(10, length - 1);
    const rest = Buffer.from(chunk.subarray(end + 1, length));
    if (end < 0) {
      this.#partial.push(rest);
      return [];
    }
    const text = Buffer.concat([...this.#partial, chunk.subarray(0, end)]).toString();
    this.#partial = [rest];
    return text.split("\n");
  }

  /** The text from the last call up to the offset `end`. */
  readText(end: number): string {
    const start = this.#position;
    this.#position = Math.max(start, end);
    if (end - start <= MAX_TEXT_BYTES) return this.#slice(start, end);
    const half = MAX_TEXT_BYTES / 2;
    const note = `\n… ${end - start - MAX_TEXT_BYTES} bytes left out …\n`;
    return this.#slice(start, start + half) + note + this.#slice(end - half, end);
  }

  close(): void {
    closeShared(this.fd);
  }

  #slice(start: number, end: number): string {
    if (end <= start) return "";
    const bytes = Buffer.allocUnsafe(end - start);
    return bytes.toString("utf8", 0, readSync(this.fd, bytes, 0, bytes.length, start));
  }
}

function openUnlinked(): number {
  const folders = [temporaryFolder(), process.cwd()];
  for (const folder of folders.filter((each) => isGranted("write", each) && isGranted("read", each))) {
    const path = join(folder, `.specular-${process.pid}-${Math.random().toString(36).slice(2)}`);
    try {
      const fd = openSync(path, "ax+", 0o600);
      unlinkSync(path);
      return fd;
    } catch {
      // Try the next folder.
    }
  }
  throw new UsageError(`Cannot create a temporary file in ${folders.join(" or ")}. Set TMPDIR to a writable folder.`);
}
