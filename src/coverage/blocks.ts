import type { Profiler } from "node:inspector";
import type { Class } from "oxc-parser";
import { parse } from "../loader/compile/parse.ts";
import { visitAround } from "../syntax/visit.ts";

type Counted = Profiler.FunctionCoverage;

// V8 makes one function of a class's instance fields, and one of its static fields and blocks. Their ranges overlap
// each other and the methods, and Node 20 starts the static one at its last field.
const INSTANCE = "<instance_members_initializer>";
const STATIC = "<static_initializer>";

/** A part of the compiled text that runs apart from what is around it, and the nested ranges that count it. */
interface Part {
  readonly start: number;
  readonly end: number;
  readonly ranges: readonly Profiler.CoverageRange[];
}

/** Puts every block within its function's range, as joining samples requires. */
export function withNestedRanges(counted: Counted): Counted {
  const [whole, ...blocks] = counted.ranges;
  if (!whole || counted.functionName !== STATIC) return counted;
  return { ...counted, ranges: [{ ...whole, startOffset: 0 }, ...blocks] };
}

/** How often each character of the compiled text was reached. */
export function countsByOffset(code: string, functions: readonly Counted[]): Float64Array {
  const isInitializer = ({ functionName }: Counted) => functionName === INSTANCE || functionName === STATIC;
  const [initializers, plain] = [functions.filter(isInitializer), functions.filter((each) => !isInitializer(each))];
  // The first character stays with the code around it: to reach `() => {}` is not to call it.
  const parts: Part[] = plain.map((each) => ({ start: startOf(each) + 1, end: endOf(each), ranges: each.ranges }));
  const all = initializers.length > 0 ? parts.concat(partsOfClasses(code, initializers, plain)) : parts;

  const counts = new Float64Array(code.length);
  for (const { start, end, ranges } of all.sort((a, b) => b.end - b.start - (a.end - a.start))) {
    counts.fill(ranges[0]?.count ?? 0, start, end);
    for (const { startOffset, endOffset, count } of ranges.slice(1))
      counts.fill(count, Math.max(start, startOffset), Math.min(end, endOffset));
  }
  return counts;
}

const startOf = ({ ranges }: Counted) => ranges[0]?.startOffset ?? 0;
const endOf = ({ ranges }: Counted) => ranges[0]?.endOffset ?? 0;

/** Each field and static block, and the functions that V8 left out because an initializer around them never ran. */
function partsOfClasses(code: string, initializers: readonly Counted[], plain: readonly Counted[]): Part[] {
  const parts: Part[] = [];
  const classes: Class[] = [];
  const reported = new Set(plain.map(endOf));
  const { program } = parse({ file: "compiled.js", text: code, format: "either" });
  visitAround(program, code, /\bclass\b|=>|\)\s*\{/g, (node) => {
    if (node.type === "ClassDeclaration" || node.type === "ClassExpression") classes.push(node);
    else if (node.type.includes("Function") && !reported.has(node.end))
      parts.push({ start: node.start + 1, end: node.end, ranges: [] });
    return true;
  });

  const ownerOf = (each: Counted) =>
    classes.findLast(({ start, end }) =>
      each.functionName === STATIC
        ? start < endOf(each) && endOf(each) < end
        : start <= startOf(each) && endOf(each) <= end,
    );
  const owned = initializers.map((each) => ({ ...each, owner: ownerOf(each) }));
  for (const type of classes) {
    const own = owned.filter(({ owner }) => owner === type);
    for (const member of type.body.body) {
      if (member.type !== "StaticBlock" && member.type !== "PropertyDefinition") continue;
      const name = member.type === "StaticBlock" || member.static ? STATIC : INSTANCE;
      const ranges = own.find(({ functionName }) => functionName === name)?.ranges ?? [];
      parts.push({ start: member.start, end: member.end, ranges });
    }
  }
  return parts;
}
