import { peek } from "./errors.ts";
import type { Location } from "./location.ts";
import type { Site } from "./tree.ts";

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
    const { host, pathname } = new URL(url);
    const path = decodeURIComponent(host ? `//${host}${pathname}` : pathname);
    // Only Windows has drives and hosts.
    return /^\/[A-Za-z]:|^\/\//.test(path) ? path.replace(/^\/(?!\/)/, "").replaceAll("/", "\\") : path;
  } catch {
    return url;
  }
}

/** Remembers who called `callee`. That is the first of `depth` frames that lies in the project's own code. */
export function callSite(callee: (...args: never[]) => unknown, depth = 1): Site {
  const readFrames = callerFrames(callee, depth);
  return () => {
    const frames = readFrames();
    return frames.find(isInProject) ?? frames[0];
  };
}

export function isInProject({ file }: Location): boolean {
  return !/[\\/]node_modules[\\/]|^(node|ext|https?):/.test(file);
}

/** Remembers the calls that led to `callee`. V8 formats the frames, and the loader maps them, only if they are read. */
export function callerFrames(callee: (...args: never[]) => unknown, depth: number): () => Location[] {
  const holder = {};
  const limit = Error.stackTraceLimit;
  Error.stackTraceLimit = depth;
  Error.captureStackTrace(holder, callee);
  Error.stackTraceLimit = limit;
  return () =>
    String(peek(holder, "stack"))
      .split("\n")
      .slice(-depth)
      .flatMap((text) => parseFrame(text) ?? [])
      .map(({ file, line, column }) => ({ file, line, column }));
}

/** " at stack.test.ts:12", for a message. It is empty when the site is unknown. */
export function atSite(site: Site): string {
  const location = site();
  return location ? ` at ${location.file.split(/[\\/]/).at(-1)}:${location.line}` : "";
}
