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

/** A call site that answers as the original does, but for its position. */
function mapped(site: NodeJS.CallSite): NodeJS.CallSite {
  const file = site.getFileName() as string;
  const compiled: Position = [site.getLineNumber() ?? 0, site.getColumnNumber() ?? 0];
  // Code that a compiler added has no place in the source, and a compiled line number would point at the wrong one.
  const at = traced(file, compiled);
  const methods: Record<string, unknown> = {};
  for (const name of Object.getOwnPropertyNames(Object.getPrototypeOf(site))) {
    methods[name] = () => (site as unknown as Record<string, () => unknown>)[name]?.();
  }
  methods.getLineNumber = () => at?.[0] ?? null;
  methods.getColumnNumber = () => at?.[1] ?? null;
  methods.toString = () => String(site).replace(`${file}:${compiled.join(":")}`, () => [file, ...(at ?? [])].join(":"));
  // Other formatters copy a site's methods from its prototype.
  return Object.create(methods) as NodeJS.CallSite;
}
