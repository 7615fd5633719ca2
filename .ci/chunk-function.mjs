// V8 caches the bytecode of scripts, and Node gives no such access to modules. So each chunk becomes a function.
import { transformSync } from "esbuild";
import MagicString from "magic-string";
import { parseSync } from "oxc-parser";
import { restoreClassNames } from "./class-names.mjs";

/** The build writes this round an `import()` that must give the exports themselves, and not a promise. */
export const LINK_NOW = "__linkNow";

/** esbuild ends a chunk with one list of names, or with the default export of a CommonJS package. */
const EXPORTS = /\nexport (?:\{([^}]*)\}|default (.*));\n$/;

function asAssignment(_, list, byDefault) {
  const pairs = list?.split(",").map((each) => each.trim().split(" as ").reverse().join(":"));
  // Without a prototype V8 makes the object a hash table at once, and not a new shape for each of hundreds of names.
  return `\n__exports = {__proto__:null,${pairs ?? `default:${byDefault}`}};`;
}

/**
 * Turns one of esbuild's chunks into a function that returns the chunk's exports. `idOf` gives the number by which the
 * launcher's `link` knows a chunk. Imports are copied and not live, so no module may assign to a name that it exports.
 */
export function chunkFunction(text, idOf) {
  const { staticImports, dynamicImports } = parseSync("chunk.mjs", text).module;
  const edit = new MagicString(text);
  const link = (specifier) => `__link(${idOf(specifier.slice(2))})`;
  for (const { start, end, moduleRequest, entries } of staticImports) {
    if (!moduleRequest.value.startsWith("./")) continue;
    const names = entries.map(({ importName, localName }) => `${importName.name}:${localName.value}`);
    edit.update(start, end, `${names.length > 0 ? `var {${names}} = ` : ""}${link(moduleRequest.value)};`);
  }
  for (const { start, end, moduleRequest } of dynamicImports) {
    const specifier = text.slice(moduleRequest.start + 1, moduleRequest.end - 1);
    if (!specifier.startsWith("./")) continue;
    if (text.endsWith(`${LINK_NOW}(`, start)) edit.update(start - LINK_NOW.length - 1, end + 1, link(specifier));
    else edit.update(start, end, `(async () => ${link(specifier)})()`);
  }
  const linked = edit.toString().replace(EXPORTS, asAssignment);
  // What is left to convert are the imports of packages.
  const { code } = transformSync(linked, {
    format: "cjs",
    platform: "node",
    target: "node20.19",
    supported: { "dynamic-import": false },
    minifyWhitespace: true,
    minifySyntax: true,
    lineLimit: 200,
  });
  return `function(__link,require,__meta,__import){var __exports={};\n${restoreClassNames(code)}return __exports}`;
}
