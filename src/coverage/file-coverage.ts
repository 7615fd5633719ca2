import { readFileSync } from "node:fs";
import { pathToFileURL } from "node:url";
import type { FileCoverageData, Location, Range } from "istanbul-lib-coverage";
import type { Node, Program, Span } from "oxc-parser";
import { parse } from "../loader/compile/parse.ts";
import { decode } from "../loader/files.ts";
import { library } from "../platform/host.ts";
import { positionsIn } from "../syntax/positions.ts";
import { visitAround } from "../syntax/visit.ts";
import { countsOf } from "./counts.ts";
import type { Execution } from "./sample-store.ts";

// The statements, functions and branches are read from the source. Only their counts come from the compiled text.
// So generated code never counts, ignore hints work although compilers drop comments, and a file has the same totals
// whether it ran or not.

/** These end a line for some of the tools that make source maps, and not for others. */
export const LINE_SEPARATORS = /[\u2028\u2029]/g;

/** The text that ran, or else the one on disk. */
export const sourceOf = (file: string, execution?: Execution): string =>
  execution?.source ?? decode(readFileSync(file)).replace(/\r(?!\n)/g, "\n");

/** The coverage of a file, unless it has nothing that can run. Without an execution, all its counts are 0. */
export async function coverageOf(file: string, execution?: Execution): Promise<FileCoverageData | undefined> {
  const text = sourceOf(file, execution);
  const { data, thenOf } = await structureOf(file, text);
  if (!data || Object.keys({ ...data.s, ...data.f, ...data.b }).length === 0) return undefined;

  const counts = execution && countsOf(file, execution);
  const count = (range: Range) => counts?.of(range) ?? 0;
  const { statementMap, fnMap, branchMap } = data;
  return {
    path: file,
    statementMap,
    fnMap,
    branchMap,
    s: mapValues(statementMap, count),
    f: mapValues(fnMap, ({ loc }) => count(loc)),
    b: mapValues(branchMap, ({ type, loc, locations }) => {
      if (type !== "if") return locations.map(count);
      // Istanbul gives the first arm the place of the whole statement, and an `else` that is not written has none.
      const taken = count(thenOf.get(keyOf(loc.start)) ?? loc);
      const unwritten = () => counts?.ofElse(loc) ?? Math.max(0, count(loc) - taken);
      const otherwise = (arm: Range) => (arm.start.line === undefined ? unwritten() : count(arm));
      return [taken, ...locations.slice(1).map(otherwise)];
    }),
  };
}

/** The statements, functions and branches of a source, and the first arm of each `if`. */
async function structureOf(file: string, text: string) {
  const position = positionsIn(text);
  const locationOf = (offset: number): Location => {
    const [line, column] = position(offset);
    return { line, column: column - 1 };
  };
  const rangeOf = ({ start, end }: Span): Range => ({ start: locationOf(start), end: locationOf(end) });
  const thenOf = new Map<string, Range>();
  const MagicString = library<typeof import("magic-string")>("magic-string").default;
  const plain = text.replace(LINE_SEPARATORS, " ");
  const identity = new MagicString(plain).generateMap({ hires: "boundary", source: "source", includeContent: true });
  const files = await library<typeof import("ast-v8-to-istanbul")>("ast-v8-to-istanbul").convert<Node, Program>({
    code: text,
    ast: treeOf(file, text),
    sourceMap: { ...identity, sourcesContent: [text] },
    coverage: { url: pathToFileURL(file).href, functions: [] },
    ignoreNode(node) {
      if (node.type === "IfStatement") thenOf.set(keyOf(locationOf(node.start)), rangeOf(node.consequent));
      const isOverload = node.type === "MethodDefinition" && !node.value.body;
      return isOverload || (node.type === "ExpressionStatement" && typeof node.directive === "string");
    },
  });
  return { data: Object.values(files)[0] as FileCoverageData | undefined, thenOf };
}

function treeOf(file: string, text: string): Program {
  const { program } = parse({ file, text, format: "either" });
  // A hint belongs to the outermost node that starts right after it, which must be the whole statement and no more.
  program.start = 0;
  for (const statement of program.body) {
    const declaration = "declaration" in statement ? statement.declaration : undefined;
    const decorator = declaration?.type === "ClassDeclaration" ? declaration.decorators[0] : undefined;
    statement.start = Math.min(statement.start, decorator?.start ?? statement.start);
  }
  visitAround(program, text, /\bdeclare\b/g, (node) => {
    if ("declare" in node && node.declare)
      Object.assign(node, { type: "EmptyStatement", declarations: [], body: null });
    return true;
  });
  return program;
}

const keyOf = ({ line, column }: Location) => `${line}:${column}`;

function mapValues<A, B>(record: Readonly<Record<string, A>>, change: (value: A) => B): Record<string, B> {
  return Object.fromEntries(Object.entries(record).map(([key, value]) => [key, change(value)]));
}
