import { FRAMEWORK_FOLDER } from "../platform/installation.ts";
import type { Position } from "../syntax/positions.ts";

type Trace = (at: Position) => Position | undefined;

const tracers = new Map<string, Trace>();
let isInstalled = false;

/** From now on, stack frames in `file` show the positions that `trace` gives. */
export function mapFramesOf(file: string, trace: Trace): void {
  installStackMapping();
  tracers.set(file, trace);
}

/** V8 calls the hook only when a `stack` is read, so errors that nobody looks at cost nothing. */
export function installStackMapping(): void {
  if (isInstalled) return;
  isInstalled = true;
  const previous = Error.prepareStackTrace;
  Error.prepareStackTrace = (error, sites) => {
    // On Deno, each question to a site is slow.
    const files = sites.map((site) => site.getFileName() ?? "");
    const frames: NodeJS.CallSite[] = [];
    sites.forEach((site, index) => {
      const file = files[index] as string;
      if (tracers.has(file)) frames.push(mapped(site, file));
      else if (file.startsWith(FRAMEWORK_FOLDER)) frames.push(own(site, file));
      else if (file || !resumesGenerator(site) || tracers.has(files[index + 1] ?? "")) frames.push(site);
    });
    // Node's own formatter adds error codes, and applies the source maps of packages when asked to.
    if (previous) return previous(error, frames);
    return [headingOf(error), ...frames].join("\n    at ");
  };
}

/** Modules run as generators, which leaves frames that mean nothing to their authors. */
const resumesGenerator = (site: NodeJS.CallSite): boolean => site.getFunctionName() === "next";

function headingOf(error: Error): string {
  try {
    return Error.prototype.toString.call(error);
  } catch {
    return "<error>";
  }
}

/** Reading a `stack` must never throw, not even while a test has faked the file system. */
function traced(file: string, compiled: Position): Position | undefined {
  try {
    return tracers.get(file)?.(compiled);
  } catch {
    return undefined;
  }
}

const ORIGINAL = Symbol("original");
const POSITION = Symbol("position");
const TEXT = Symbol("text");

type SiteCopy = NodeJS.CallSite & { [ORIGINAL]: NodeJS.CallSite; [POSITION]: Position | undefined; [TEXT]: string };

const positionOf = (site: NodeJS.CallSite): Position => [site.getLineNumber() ?? 0, site.getColumnNumber() ?? 0];

/** Other formatters copy a site's methods from its prototype, so all of them are there. */
function prototypeLike(sample: NodeJS.CallSite): object {
  const methods: Record<string, (this: SiteCopy) => unknown> = {};
  for (const name of Object.getOwnPropertyNames(Object.getPrototypeOf(sample))) {
    methods[name] = function () {
      return (this[ORIGINAL] as unknown as Record<string, () => unknown>)[name]?.();
    };
  }
  return Object.assign(methods, {
    getLineNumber(this: SiteCopy) {
      return this[POSITION]?.[0] ?? null;
    },
    getColumnNumber(this: SiteCopy) {
      return this[POSITION]?.[1] ?? null;
    },
    toString(this: SiteCopy) {
      return this[TEXT];
    },
  });
}

let prototype: object | undefined;

/** A call site that answers as the original does, but for its position and its text. */
function copyOf(site: NodeJS.CallSite, at: Position | undefined, text: string): NodeJS.CallSite {
  prototype ??= prototypeLike(site);
  const copy = Object.create(prototype) as SiteCopy;
  copy[ORIGINAL] = site;
  copy[POSITION] = at;
  copy[TEXT] = text;
  return copy;
}

function mapped(site: NodeJS.CallSite, file: string): NodeJS.CallSite {
  const compiled = positionOf(site);
  const at = traced(file, compiled);
  // Code that a compiler added has no place in the source, and a compiled line number would point at the wrong one.
  const place = at ? `${file}:${at[0]}:${at[1]}` : file;
  const text = site.toString().replace(`${file}:${compiled[0]}:${compiled[1]}`, () => place);
  return copyOf(site, at, text);
}

const ownTexts = new Map<string, string>();

/** Most frames of a failure are specular's own. Reports leave them out, so each is put into words only once. */
function own(site: NodeJS.CallSite, file: string): NodeJS.CallSite {
  const at = positionOf(site);
  const key = `${at[0]}:${at[1]}:${file}`;
  if (!ownTexts.has(key)) ownTexts.set(key, site.toString());
  return copyOf(site, at, ownTexts.get(key) as string);
}
