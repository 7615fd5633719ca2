import { pretty } from "../equality/pretty.ts";
import { parseFrame } from "../model/call-site.ts";
import { isAssertionFailure, peek } from "../model/errors.ts";
import type { Failure } from "../model/events.ts";
import type { Location } from "../model/location.ts";
import { isInside } from "../platform/paths.ts";
import { projectPath } from "../platform/project-path.ts";
import { comparisonOf } from "./comparison.ts";

const MAX_MESSAGE_LENGTH = 200_000;
const MAX_FRAMES = 30;
/** Bounds the causes of one failure, which may form a cycle or a huge tree. */
const MAX_CAUSES = 50;

interface Folders {
  readonly root: string;
  /** The folder of specular's own code, with a separator at the end. Frames in it are left out. */
  readonly framework: string;
}

/** Returns a text to add to the message of a failure, or "". */
export type Explainer = (thrown: unknown, failure: Failure) => string;

/** Turns any thrown value into plain data. It never throws, whatever the value's getters do. */
export function describeFailure(
  thrown: unknown,
  folders: Folders,
  explain?: Explainer,
  seen = new Set<unknown>(),
): Failure {
  seen.add(thrown);
  const causes: Failure[] = [];
  for (const cause of causesOf(thrown)) {
    if (!seen.has(cause) && seen.size <= MAX_CAUSES) causes.push(describeFailure(cause, folders, explain, seen));
  }
  const comparison = comparisonOf(thrown);
  const type = typeOf(thrown);
  const failure: Failure = {
    kind: isAssertionFailure(thrown) ? "failure" : "error",
    type,
    message: type === "TypeError" ? withNamesAsWritten(messageOf(thrown)) : messageOf(thrown),
    ...(comparison && { comparison }),
    ...traceOf(thrown, folders),
    ...(causes.length > 0 && { causes }),
  };
  const explanation = explain?.(thrown, failure);
  return explanation ? { ...failure, message: `${failure.message}\n${explanation}` } : failure;
}

/** V8 quotes the compiled code, in which an imported `parse` has become `(0 , _parser.parse)`. */
function withNamesAsWritten(message: string): string {
  return message.replace(/\(0 ?, [\w$]+\.([\w$]+)\)|^_specular\d*\./g, "$1");
}

/** The nearest line of the project's own code among those that led to this call. */
export function callerLocation(folders: Folders): Location | undefined {
  const limit = Error.stackTraceLimit;
  Error.stackTraceLimit = MAX_FRAMES;
  const here = new Error();
  Error.stackTraceLimit = limit;
  return traceOf(here, folders).location;
}

export function messageOf(thrown: unknown): string {
  const message = peek(thrown, "message");
  const isError = typeof message === "string" && typeof peek(thrown, "stack") === "string";
  const text = isError ? message : `A value that is not an Error was thrown: ${pretty(thrown)}`;
  if (text.length <= MAX_MESSAGE_LENGTH) return text;
  const half = MAX_MESSAGE_LENGTH / 2;
  return `${text.slice(0, half)}\n… ${text.length - 2 * half} characters left out …\n${text.slice(-half)}`;
}

function typeOf(thrown: unknown): string {
  const isName = (name: unknown): name is string => typeof name === "string" && name !== "";
  const name = typeof peek(thrown, "stack") === "string" ? peek(thrown, "name") : undefined;
  if (isName(name) && name !== "Error") return name;
  // A subclass that does not set `name` is still known to its users by its class.
  const className = peek(peek(thrown, "constructor"), "name");
  if (isName(className)) return className;
  return thrown === null ? "null" : typeof thrown;
}

function causesOf(thrown: unknown): unknown[] {
  // `using` joins two errors as `error` and `suppressed`.
  const keys = peek(thrown, "name") === "SuppressedError" ? ["error", "suppressed"] : ["cause"];
  const causes = keys.map((key) => peek(thrown, key)).filter((cause) => cause !== undefined);
  try {
    const members = peek(thrown, "errors");
    return Array.isArray(members) ? [...causes, ...members.slice(0, MAX_CAUSES)] : causes;
  } catch {
    return causes;
  }
}

type Trace = Pick<Failure, "frames" | "location">;

/** The rows of a provider tend to fail with the same frames. */
let latest: { readonly text: string; readonly folders: Folders; readonly trace: Trace } | undefined;

function traceOf(thrown: unknown, folders: Folders): Trace {
  const [stack, message] = [peek(thrown, "stack"), peek(thrown, "message")];
  if (typeof stack !== "string") return { frames: [] };
  // The message may quote another stack.
  const start = typeof message === "string" && message.includes("\n") ? stack.indexOf(message) : -1;
  const rest = start < 0 ? stack : stack.slice(start + (message as string).length);
  const text = rest.slice(Math.max(0, rest.search(/^[ \t]*at /m)));
  if (latest?.text !== text || latest.folders.root !== folders.root || latest.folders.framework !== folders.framework)
    latest = { text, folders, trace: traceIn(text, folders) };
  return latest.trace;
}

function traceIn(stack: string, { root, framework }: Folders): Trace {
  const frames: string[] = [];
  let location: Location | undefined;
  for (const line of stack.split("\n")) {
    const frame = line.length < 4096 ? parseFrame(line) : undefined;
    if (!frame || isInside(frame.file, framework) || /^(node|ext):/.test(frame.file)) continue;
    const isPath = /^([A-Za-z]:)?[\\/]/.test(frame.file);
    const relative = isPath ? projectPath(root, frame.file) : frame.file;
    const file = relative.startsWith("../") ? frame.file : relative;
    if (isPath && !relative.includes("node_modules/")) {
      location ??= { file: relative, line: frame.line, column: frame.column };
    }
    if (frames.push(`at ${frame.name ?? "<anonymous>"} (${file}:${frame.line}:${frame.column})`) === MAX_FRAMES) break;
  }
  return location ? { frames, location } : { frames };
}
