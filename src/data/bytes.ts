import { Buffer } from "node:buffer";
import { closeSync, openSync, readSync } from "node:fs";

const CHUNK_SIZE = 64 * 1024;

export function* bytesOf(file: string): Generator<Buffer> {
  const descriptor = openSync(file, "r");
  try {
    for (;;) {
      const chunk = Buffer.allocUnsafe(CHUNK_SIZE);
      const size = readSync(descriptor, chunk, 0, CHUNK_SIZE, null);
      if (size === 0) return;
      yield chunk.subarray(0, size);
    }
  } finally {
    closeSync(descriptor);
  }
}

/** Turns CRLF and CR into LF, also where a chunk ends between the two. */
export function* withLineFeeds(chunks: Iterable<string>): Generator<string> {
  let afterReturn = false;
  for (const chunk of chunks) {
    if (chunk === "") continue;
    yield (afterReturn && chunk.startsWith("\n") ? chunk.slice(1) : chunk).replace(/\r\n?/g, "\n");
    afterReturn = chunk.endsWith("\r");
  }
}

export function* linesOf(chunks: Iterable<string>): Generator<string> {
  let unfinished = "";
  for (const chunk of withLineFeeds(chunks)) {
    const lines = chunk.split("\n");
    lines[0] = unfinished + lines[0];
    unfinished = lines.pop() ?? "";
    yield* lines;
  }
  yield unfinished;
}
