import type { Node } from "oxc-parser";
import { parse } from "../loader/compile/parse.ts";
import { keyOf, unwrapped } from "../syntax/nodes.ts";
import { visitAround } from "../syntax/visit.ts";
import { readText } from "./text-search.ts";

/** The decorators and methods through which a test reads a value of `-D`. */
const READERS = /\b(?:Parameters|get(?:All|Configuration)?Parameters?|(?:En|Dis)abledIfSystemProperty)\b/g;
const READER = new RegExp(`^${READERS.source}$`);

/**
 * Makes a function that tells whether some script, or some TestNG suite file, may take a parameter. Where a script
 * computes a name, any text that the scripts quote may be that name.
 */
export function takenParameters(scripts: readonly string[], suiteFiles: readonly string[]): (name: string) => boolean {
  const texts = scripts.map(readText);
  const names = new Set<string>();
  let hasComputedName = false;
  const read = (given: Node | null): void => {
    const node = given && unwrapped(given);
    if (node?.type === "ArrayExpression") node.elements.forEach(read);
    else if (node?.type === "ObjectExpression") {
      for (const each of node.properties)
        if (each.type === "Property" && /^(?:named|value)$/.test(keyOf(each.key, each.computed) ?? ""))
          read(each.value);
    } else {
      const name = node ? keyOf(node, true) : undefined;
      if (name === undefined) hasComputedName = true;
      else names.add(name);
    }
  };
  for (const [index, text] of texts.entries()) {
    for (const [reader, args] of readerCalls(scripts[index] as string, text)) {
      if (reader === "getAllParameters") hasComputedName = true;
      for (const argument of reader === "Parameters" ? args : args.slice(0, 1)) read(argument);
    }
  }
  const suites = suiteFiles.map(readText);
  const quotes = (text: string, name: string) => [..."\"'`"].some((quote) => text.includes(quote + name + quote));
  return (name) =>
    names.has(name) ||
    suites.some((text) => text.includes(`\${${name}}`)) ||
    (hasComputedName && texts.some((text) => quotes(text, name)));
}

function readerCalls(file: string, text: string): [reader: string, args: readonly Node[]][] {
  const calls: [string, readonly Node[]][] = [];
  if (text.search(READERS) < 0) return calls;
  try {
    visitAround(parse({ file, text, format: "either" }).program, text, READERS, (node) => {
      if (node.type !== "CallExpression") return true;
      const { callee } = node;
      const name = callee.type === "MemberExpression" ? keyOf(callee.property, callee.computed) : keyOf(callee, false);
      if (name && READER.test(name)) calls.push([name, node.arguments]);
      return true;
    });
  } catch {
    // Loading the file reports why it cannot be parsed.
  }
  return calls;
}
