import { transformSync } from "@swc/core";
import MagicString from "magic-string";
import { parseSync } from "oxc-parser";
import { assert, assume } from "../../assert/assert.ts";
import * as or from "../../or/mod.ts";
import { explainCalls } from "./explain-calls.ts";
import { watchSlips } from "./watch-slips.ts";

// For unit tests only: rewrites and runs a piece of source. It is no part of the package.

export interface Parsing {
  readonly preserveParens?: boolean;
  readonly sourceType?: "module" | "script";
}

export function rewrite(source: string, parsing: Parsing = {}): string {
  const { program, errors } = parseSync("sample.ts", source, { sourceType: "module", ...parsing });
  if (errors[0]) throw new SyntaxError(`${errors[0].message} in ${source}`);
  const edit = new MagicString(source);
  watchSlips(program, source, edit);
  explainCalls(program, source, edit, (specifier) => /^[.#]/.test(specifier));
  return edit.toString();
}

const AsyncFunction = (async () => {}).constructor as FunctionConstructor;

/** Compiles and runs a module, which may use `await` at its top level, and resolves to its exports. */
export async function evaluate(source: string, library: object = { ...or, assert, assume }) {
  const { code } = transformSync(source, {
    swcrc: false,
    jsc: { parser: { syntax: "typescript" }, target: "es2022" },
    module: { type: "commonjs" },
  });
  const exports: Record<string, unknown> = {};
  await new AsyncFunction("exports", "require", code)(exports, () => library);
  return exports;
}

const IMPORTS = 'import { assert, assume, requireThat, requireState, requireNonNull, snap } from "specular";';

/** What a piece of code throws once it is rewritten, or `undefined`. Without `imports`, it has all six functions. */
export async function thrownBy(code: string, imports: string = IMPORTS): Promise<Error | undefined> {
  try {
    await evaluate(rewrite(`${imports}\n${code}`));
    return undefined;
  } catch (error) {
    return error as Error;
  }
}
