import { asPattern, visitAround } from "../../syntax/visit.ts";
import { isTypeScript } from "../resolve/candidates.ts";
import { loadMarkIn, numberIn } from "./commonjs-imports.ts";
import {
  type CompiledFile,
  type MappedCode,
  type ModuleInfo,
  RUNTIME,
  type Source,
  type StaticImport,
  YIELD,
} from "./compiled-file.ts";
import { parse } from "./parse.ts";
import { BODY_START } from "./preprocess.ts";

// The patterns here are for the lines that swc puts before a file's own code. They never see that code.

const COMMONJS_SCOPE = "exports,require,module,__filename,__dirname";
const HELPER = /^(?:const|var) (\S+) = require\("(@swc\/helpers\/[^"]+)"\);$/gm;
const IMPORT =
  /^(?:(?:const|var) (\S+) = )?(\S*export_star\S*\()?require\(("(?:[^"\\]|\\.)*"|'(?:[^'\\]|\\.)*')\)(?:, exports\))?;$/gm;
const EXPORTS = /^(_export\d*|Object\.defineProperty)\(exports,/gm;
/** In a script: its directives, and the helpers that follow them. */
const OPENING_LINES = /^(?:(?:"[^"\n]*";|'[^'\n]*';|(?:const|var) \S+ = require\("[^"\n]+"\);)\n)*/;

/** A `require` among swc's opening lines. */
interface Required {
  readonly specifier: string;
  readonly variable: string | undefined;
  readonly star: boolean;
}

/** Where the lines that swc puts first end in compiled code. */
export function bodyOffset(code: string, { kind }: ModuleInfo): number {
  return kind === "script" ? (OPENING_LINES.exec(code)?.[0].length ?? 0) : code.indexOf(BODY_START);
}

/** Turns compiled code into the function expression that V8 is given. */
export function wrap(source: Source, { code, maps }: MappedCode, info: ModuleInfo): CompiledFile {
  const { file, format, settings } = source;
  const parameters = format === "module" ? RUNTIME : `${RUNTIME},${COMMONJS_SCOPE}`;
  const split = source.installed && maps.length < 2 && info.kind === "script" ? 0 : bodyOffset(code, info);
  // Helpers come from our own copy of the package, which the user's project may not reach.
  const opening = code
    .slice(0, split)
    .replace(HELPER, (_, name, path) =>
      path.endsWith("_export_star") ? "" : `const ${name} = ${RUNTIME}.helper("${path}");`,
    );
  if (info.kind === "script") {
    const { alwaysStrict = settings.options.strict } = settings.options;
    const strict =
      (isTypeScript(file) && alwaysStrict) || (source.syntax === "vite" && !source.installed && !file.endsWith(".cjs"));
    const head = `(function(${parameters}){${strict ? '"use strict";' : ""}`;
    return { info, maps: () => maps, code: `${head}\n${opening}${code.slice(split)}\n})` };
  }
  const body = code.slice(split + BODY_START.length);
  const { prologue, required } = withoutRequires(source.syntax === "vite" ? withViteExports(opening) : opening);
  const { rest, imports } = (info.kind === "es" ? linkEsModule : linkCommonJs)(source, body, info, required);
  // A module may declare its own `require` or `__dirname`, so its body is a function within the one that names them.
  const head = `(function(${parameters}){return ${info.async ? "async " : ""}function*(){`;
  return { info: { ...info, imports }, maps: () => maps, code: `${head}\n${prologue}${rest}\n}})` };
}

/** swc's CommonJS opens with getters for the exports and a `require` for each import. Each becomes a plain variable. */
function withoutRequires(opening: string): { prologue: string; required: Required[] } {
  const required: Required[] = [];
  const prologue = opening
    .replace(EXPORTS, `$1(${RUNTIME}.exports,`)
    .replace(IMPORT, (_, variable: string | undefined, star: string | undefined, quoted: string) => {
      required.push({ specifier: unquote(quoted), variable, star: star !== undefined });
      return variable ? `let ${variable};` : "";
    })
    // The module may have an `Object` of its own.
    .replace(/\bObject(?=\.(?:defineProperty|getOwnPropertyDescriptor)\()/g, "globalThis.Object");
  return { prologue, required };
}

/** With Vite a test can spy on an export, and one that is read too early in a cycle is `undefined`. */
function withViteExports(opening: string): string {
  return opening
    .replaceAll("enumerable: true,", "$& configurable: true,")
    .replace(/^ +return .+;$/gm, "try{$&}catch{}");
}

const setterOf = (variable: string | undefined) => (variable ? `$=>{${variable}=$}` : "0");

/** A `yield` follows the variables, so that a whole graph can be linked before any of it runs, as ES modules are. */
function linkEsModule(source: Source, body: string, info: ModuleInfo, required: readonly Required[]) {
  const imports = required.map(({ specifier, variable, star }): StaticImport => {
    const written = info.imports.find((each) => each.specifier === specifier);
    return { ...written, specifier, names: namesKept(written, variable, body, source), star: star || undefined };
  });
  const setters = required.map(({ variable }) => setterOf(variable));
  return { rest: `yield ${RUNTIME}.bind([${setters}],[${info.hoisted?.functions ?? ""}]);${body}`, imports };
}

/** The file yields where each import stands. One that swc added, as for JSX, comes first. */
function linkCommonJs(source: Source, body: string, info: ModuleInfo, required: readonly Required[]) {
  const added = required.filter(({ specifier }) => numberIn(specifier) === undefined);
  const written = new Map(required.map((each) => [numberIn(each.specifier), each]));
  const kept = [...info.imports.map((_, index) => written.get(index)), ...added];
  const imports: StaticImport[] = [
    ...info.imports.map((each, index) => ({
      ...each,
      names: namesKept(each, kept[index]?.variable, body, source),
      always: each.always || written.has(index),
    })),
    ...added.map(({ specifier }) => ({ specifier, names: [] })),
  ];
  const first = added.map((_, index) => `${YIELD}(${info.imports.length + index});`).join("");
  const mark = loadMarkIn(source.text);
  const rest = `${YIELD}([${kept.map((each) => setterOf(each?.variable))}]);${first}${body.replaceAll(mark, YIELD.padEnd(mark.length))}`;
  return { rest, imports };
}

function unquote(literal: string): string {
  const inner = literal.slice(1, -1);
  if (!inner.includes("\\")) return inner;
  return inner.replace(
    /\\(?:u\{(\w+)\}|u(\w{4})|x(\w\w)|(.))/g,
    (_, point, output, byte, plain) => plain ?? String.fromCodePoint(Number.parseInt(point ?? output ?? byte, 16)),
  );
}

/** The names of an import that are exported again or read as values, now that types are erased. */
function namesKept(written: StaticImport | undefined, variable: string | undefined, body: string, { text }: Source) {
  const used = new Set<string>(variable ? ["*"] : []);
  const reads = new RegExp(`(?<![\\w$.])${asPattern(variable ?? "")}\\.([\\p{ID_Continue}$]+)`, "gu");
  // Where the source never spells the variable, no string or comment can, and each match is swc's.
  if (variable && !text.includes(`${variable}.`)) for (const [, name = ""] of body.matchAll(reads)) used.add(name);
  else if (variable) {
    visitAround(parse({ file: "compiled.js", text: body, format: "either" }).program, body, reads, (node) => {
      const isRead =
        node.type === "MemberExpression" && node.object.type === "Identifier" && node.object.name === variable;
      if (isRead && node.property.type === "Identifier") used.add(node.property.name);
      return true;
    });
  }
  return written?.names.filter(({ name, exportedAs }) => exportedAs !== undefined || used.has(name)) ?? [];
}
