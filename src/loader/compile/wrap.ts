import { isTypeScript } from "../resolve/candidates.ts";
import { BODY_START } from "./pre-pass.ts";
import { asPattern } from "./syntax.ts";
import { type Draft, HOOKS, type Outline, type Source, type StaticImport, type Unit } from "./unit.ts";

const COMMONJS_SCOPE = "exports,require,module,__filename,__dirname";
const HELPER = /^(?:const|var) (\S+) = require\("(@swc\/helpers\/[^"]+)"\);$/gm;
const IMPORT =
  /^(?:(?:const|var) (\S+) = )?(\S*export_star\S*\()?require\(("(?:[^"\\]|\\.)*"|'(?:[^'\\]|\\.)*')\)(?:, exports\))?;$/gm;
const EXPORTS = /^(_export\d*|Object\.defineProperty)\(exports,/gm;
const METADATA_GUARD = /\btypeof (_[\w$]+(?:\.[\w$]+)+) ([=!])== "undefined"/g;

/** Turns compiled code into the function expression that V8 is given. */
export function wrap(source: Source, draft: Draft, outline: Outline): Unit {
  const { file, format, settings } = source;
  const parameters = format === "module" ? HOOKS : `${HOOKS},${COMMONJS_SCOPE}`;
  // Helpers come from our own copy of the package, which the user's project may not reach.
  const compiled = draft.code.replace(HELPER, (_, name, path) =>
    path.endsWith("_export_star") ? "" : `const ${name} = ${HOOKS}.helper("${path}");`,
  );
  const maps = () => draft.maps;
  if (outline.kind === "commonjs") {
    const strict = isTypeScript(file) && (settings.options.alwaysStrict ?? settings.options.strict);
    return { outline, maps, code: `(function(${parameters}){${strict ? '"use strict";' : ""}\n${compiled}\n})` };
  }
  // A module may declare its own `require` or `__dirname`, so its body is a function within the one that names them.
  const { code, imports } = asGenerator(source, compiled, outline);
  const head = `(function(${parameters}){return ${outline.async ? "async " : ""}function*(){`;
  return { outline: { ...outline, imports }, maps, code: `${head}\n${code}\n}})` };
}

/**
 * swc's CommonJS opens with getters for the exports and a `require` for each import. Each `require` becomes a variable
 * with a setter, and a `yield` follows them, so a whole graph can be linked before any of it runs, as ES modules are.
 */
function asGenerator({ settings }: Source, code: string, outline: Outline): { code: string; imports: StaticImport[] } {
  const split = code.indexOf(BODY_START);
  let body = code.slice(split + BODY_START.length);
  const imports: StaticImport[] = [];
  const setters: string[] = [];

  const prologue = code
    .slice(0, split)
    .replace(EXPORTS, `$1(${HOOKS}.exports,`)
    // The module may have an `Object` of its own.
    .replace(/\bObject(?=\.(?:defineProperty|getOwnPropertyDescriptor)\()/g, "globalThis.Object")
    .replace(IMPORT, (_, variable: string | undefined, star: string | undefined, quoted: string) => {
      const specifier = unquote(quoted);
      const written = outline.imports.find((each) => each.specifier === specifier);
      const used = variable ? namesUsed(body, variable) : new Set<string>();
      const names = written?.names.filter(({ name, exportedAs }) => exportedAs !== undefined || used.has(name)) ?? [];
      imports.push({ ...written, specifier, names, star: star ? true : undefined });
      setters.push(variable ? `$=>{${variable}=$}` : "0");
      return variable ? `let ${variable};` : "";
    });

  // Metadata may name a class whose module is in a cycle and has yet to run. TypeScript's output sees `undefined`.
  if (settings.options.emitDecoratorMetadata)
    body = body.replace(METADATA_GUARD, (_, read, sign) => `${sign === "!" ? "!" : ""}${HOOKS}.unset(()=>${read})`);
  return { code: `${prologue}yield ${HOOKS}.bind([${setters.join()}]);${body}`, imports };
}

function unquote(literal: string): string {
  const inner = literal.slice(1, -1);
  if (!inner.includes("\\")) return inner;
  return inner.replace(
    /\\(?:u\{(\w+)\}|u(\w{4})|x(\w\w)|(.))/g,
    (_, point, unit, byte, plain) => plain ?? String.fromCodePoint(Number.parseInt(point ?? unit ?? byte, 16)),
  );
}

/** The imported names that are read as values. One that `typeof` guards may be a type, named by decorator metadata. */
function namesUsed(body: string, variable: string): Set<string> {
  const reads = new RegExp(
    `(typeof )?(?<![\\w$])${asPattern(variable)}\\.([\\p{ID_Continue}$]+)( [=!]== "undefined" [?&|])?`,
    "gu",
  );
  const [used, guarded] = [new Set<string>(), new Set<string>()];
  for (const [, before, name, after] of body.matchAll(reads)) (before && after ? guarded : used).add(name as string);
  for (const name of guarded) used.delete(name);
  return used;
}
