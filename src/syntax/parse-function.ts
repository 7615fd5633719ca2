import type { ArrowFunctionExpression, Class, Function as FunctionNode } from "oxc-parser";
import { library } from "../platform/host.ts";
import { memoize } from "../util/memoize.ts";
import { childrenOf, isFunction } from "./nodes.ts";

type Parsed = FunctionNode | ArrowFunctionExpression | Class;

/** Text to put round a source. An arrow function may need a method for its `super`, and a method needs a class. */
const CONTEXTS = [
  ["({ method() { (", ") } })"],
  ["(class { ", " })"],
] as const;

const parsed = new WeakMap<object, Parsed | undefined>();

/** A function's source text. A class may replace its own `toString`, so this does not call it. */
export function sourceOf(fn: object): string {
  return Function.prototype.toString.call(fn);
}

/**
 * The syntax tree of a running function, method or class. This loads the parser, so call it only on a rare path.
 * The result is `undefined` for native code, and where the parser cannot be loaded, as when Deno denies native add-ons.
 */
export function parseFunction(fn: object): Parsed | undefined {
  if (!parsed.has(fn)) parsed.set(fn, parse(sourceOf(fn)));
  return parsed.get(fn);
}

/** A failed attempt is slow, so it is not repeated. */
const loadParser = memoize((name: "oxc-parser") => {
  try {
    return library<typeof import("oxc-parser")>(name);
  } catch {
    return undefined;
  }
});

function parse(source: string): Parsed | undefined {
  const oxc = loadParser("oxc-parser");
  if (!oxc) return undefined;
  for (const [before, after] of CONTEXTS) {
    const { program, errors } = oxc.parseSync("function.js", before + source + after, { sourceType: "unambiguous" });
    if (errors.length > 0) continue;
    const start = before.length;
    // The queue is breadth-first, so the first match is the outermost function.
    const queue = childrenOf(program);
    for (const node of queue) {
      const isWhole = node.start >= start && node.end === start + source.length;
      if (isWhole && (isFunction(node) || node.type === "ClassExpression")) return node;
      queue.push(...childrenOf(node));
    }
  }
  return undefined;
}
