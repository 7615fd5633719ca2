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
    const frames = sites
      .filter((site, index) => !resumesGenerator(site) || isMapped(sites[index + 1]))
      .map((site) => (isMapped(site) ? mapped(site) : site));
    // Node's own formatter adds error codes, and applies the source maps of packages when asked to.
    if (previous) return previous(error, frames);
    return [headingOf(error), ...frames].join("\n    at ");
  };
}

const isMapped = (site: NodeJS.CallSite | undefined): boolean => tracers.has(site?.getFileName() ?? "");

/** Modules run as generators, which leaves frames that mean nothing to their authors. */
const resumesGenerator = (site: NodeJS.CallSite): boolean => !site.getFileName() && site.getFunctionName() === "next";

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

type MappedSite = NodeJS.CallSite & { [ORIGINAL]: NodeJS.CallSite; [POSITION]: Position | undefined };

const positionOf = (site: NodeJS.CallSite): Position => [site.getLineNumber() ?? 0, site.getColumnNumber() ?? 0];

/** Other formatters copy a site's methods from its prototype, so all of them are there. */
function mappedPrototype(sample: NodeJS.CallSite): object {
  const methods: Record<string, (this: MappedSite) => unknown> = {};
  for (const name of Object.getOwnPropertyNames(Object.getPrototypeOf(sample))) {
    methods[name] = function () {
      return (this[ORIGINAL] as unknown as Record<string, () => unknown>)[name]?.();
    };
  }
  return Object.assign(methods, {
    getLineNumber(this: MappedSite) {
      return this[POSITION]?.[0] ?? null;
    },
    getColumnNumber(this: MappedSite) {
      return this[POSITION]?.[1] ?? null;
    },
    toString(this: MappedSite) {
      const { [ORIGINAL]: site, [POSITION]: at } = this;
      const [file, compiled] = [site.getFileName() as string, positionOf(site)];
      return site
        .toString()
        .replace(`${file}:${compiled[0]}:${compiled[1]}`, () => (at ? `${file}:${at[0]}:${at[1]}` : file));
    },
  });
}

let prototype: object | undefined;

/** A call site that answers as the original does, but for its position. */
function mapped(site: NodeJS.CallSite): NodeJS.CallSite {
  prototype ??= mappedPrototype(site);
  const copy = Object.create(prototype) as MappedSite;
  copy[ORIGINAL] = site;
  // Code that a compiler added has no place in the source, and a compiled line number would point at the wrong one.
  copy[POSITION] = traced(site.getFileName() as string, positionOf(site));
  return copy;
}
