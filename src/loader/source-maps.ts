import type { TraceMap } from "@jridgewell/trace-mapping";
import { library } from "../platform/host.ts";
import type { Position } from "../syntax/positions.ts";
import type { CompiledFile } from "./compile/compiled-file.ts";

const tracing = () => library<typeof import("@jridgewell/trace-mapping")>("@jridgewell/trace-mapping");

/** The wrapping function has the first line of the compiled text to itself. */
const WRAPPER_LINES = 1;

/** V8 places a call of an imported function, compiled to `(0, _module.name)(…)`, after the name and not at it. */
const IMPORTED_CALLEE = /(?<=\(0, )[^\s()]+\)$/;

/** Makes a function from a position in the compiled text to one in the source. Maps are read at its first call. */
export function positionMapper({
  code,
  maps,
}: Pick<CompiledFile, "code" | "maps">): (at: Position) => Position | undefined {
  let read: { chain: TraceMap[]; lines: string[] } | undefined;
  const find = ([line, column]: Position): Position | undefined => {
    const { TraceMap, originalPositionFor, LEAST_UPPER_BOUND } = tracing();
    read ??= { chain: maps().map((map) => new TraceMap(map)), lines: code.split("\n") };
    const { chain, lines } = read;
    const callee = IMPORTED_CALLEE.exec(lines[line - 1]?.slice(Math.max(0, column - 200), column - 1) ?? "")?.[0] ?? "";
    let at = { line: line - WRAPPER_LINES, column: column - 1 - callee.length };
    for (const map of chain) {
      if (at.line < 1) return undefined;
      let found = originalPositionFor(map, at);
      if (found.line === null) found = originalPositionFor(map, { ...at, bias: LEAST_UPPER_BOUND });
      if (found.line === null) return undefined;
      at = found;
    }
    return at.line < 1 ? undefined : [at.line, at.column + 1];
  };
  let known: Map<string, Position | undefined> | undefined;
  return (at) => {
    // The rows of a provider tend to fail at one place.
    known ??= new Map();
    const key = `${at[0]}:${at[1]}`;
    if (!known.has(key)) known.set(key, find(at));
    return known.get(key);
  };
}

/** One source map, as JSON, from the compiled text to `file`. */
export function joinMaps(file: string, text: string, maps: readonly string[]): string {
  const remapping = library<{ default: typeof import("@jridgewell/remapping").default }>("@jridgewell/remapping");
  const MagicString = library<typeof import("magic-string")>("magic-string").default;
  const chain =
    maps.length > 0 ? maps : [new MagicString(text).generateMap({ hires: "boundary", source: file }).toString()];
  const { mappings, names } = (remapping.default ?? remapping)([...chain], () => null);
  return JSON.stringify({
    version: 3,
    sources: [file],
    sourcesContent: [text],
    names,
    mappings: ";".repeat(WRAPPER_LINES) + mappings,
  });
}

/** The comment by which a debugger finds the source. */
export function inlineMap(file: string, text: string, maps: readonly string[]): string {
  const encoded = Buffer.from(joinMaps(file, text, maps)).toString("base64");
  return `\n//# sourceMappingURL=data:application/json;base64,${encoded}`;
}
