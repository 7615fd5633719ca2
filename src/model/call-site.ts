import { peek } from "./errors.ts";
import type { Location, Site } from "./tree.ts";

const FRAME = /^\s*at (?:async )?(?:(.*?) \((.+):(\d+):(\d+)\)|(.+):(\d+):(\d+))$/;

export interface Frame extends Required<Location> {
  readonly name: string | undefined;
}

/** Reads one line of a V8 stack trace. A `file:` URL becomes a plain path. */
export function parseFrame(text: string): Frame | undefined {
  const match = FRAME.exec(text);
  if (!match) return undefined;
  const [name, file = "", line, column] = match[2] === undefined ? [undefined, ...match.slice(5)] : match.slice(1);
  return {
    name,
    file: file.startsWith("file://") ? pathOfUrl(file) : file,
    line: Number(line),
    column: Number(column),
  };
}

function pathOfUrl(url: string): string {
  try {
    return decodeURIComponent(new URL(url).pathname).replace(/^\/(?=[A-Za-z]:)/, "");
  } catch {
    return url;
  }
}

/**
 * Remembers who called `callee`: the first of `depth` frames that is in the project's own code. V8 formats them, and
 * the loader maps them, only if the site is asked for.
 */
export function callSite(callee: (...args: never[]) => unknown, depth = 1): Site {
  const holder = {};
  const limit = Error.stackTraceLimit;
  Error.stackTraceLimit = depth;
  Error.captureStackTrace(holder, callee);
  Error.stackTraceLimit = limit;
  return () => {
    const frames = String(peek(holder, "stack"))
      .split("\n")
      .slice(-depth)
      .flatMap((line) => parseFrame(line) ?? []);
    const frame = frames.find(({ file }) => !/[\\/]node_modules[\\/]|^(node|ext|https?):/.test(file)) ?? frames[0];
    return frame && { file: frame.file, line: frame.line, column: frame.column };
  };
}
