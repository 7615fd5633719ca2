import type { TsConfigJson } from "get-tsconfig";
import { UsageError } from "../../model/errors.ts";
import { isText, isTexts } from "../../util/guards.ts";
import { errorAt } from "../errors.ts";
import { readSettings } from "../files.ts";

export type CompilerOptions = TsConfigJson.CompilerOptions;

type Rule = readonly [wanted: string, holds: (value: unknown) => boolean];

const isObject = (value: unknown): value is object =>
  typeof value === "object" && value !== null && !Array.isArray(value);
const valuesAre = (holds: Rule[1]) => (value: unknown) => isObject(value) && Object.values(value).every(holds);

const FLAG: Rule = ["true or false, without quotes", (value) => typeof value === "boolean"];
const TEXT: Rule = ["a string", isText];

/** The settings that we act on. The rest are for the compiler to judge. */
const OPTIONS: Readonly<Record<string, Rule>> = {
  experimentalDecorators: FLAG,
  emitDecoratorMetadata: FLAG,
  useDefineForClassFields: FLAG,
  verbatimModuleSyntax: FLAG,
  isolatedModules: FLAG,
  esModuleInterop: FLAG,
  allowJs: FLAG,
  strict: FLAG,
  strictNullChecks: FLAG,
  target: TEXT,
  module: TEXT,
  baseUrl: TEXT,
  rootDir: TEXT,
  jsx: TEXT,
  jsxFactory: TEXT,
  jsxFragmentFactory: TEXT,
  jsxImportSource: TEXT,
  customConditions: ["a list of strings", isTexts],
  paths: ['an object of lists, as in { "@/*": ["./src/*"] }', valuesAre(isTexts)],
};
const TOP_LEVEL: Readonly<Record<string, Rule>> = {
  compilerOptions: ["an object", isObject],
  extends: ["a path or a list of paths", (value) => isText(value) || isTexts(value)],
  references: [
    'a list, as in [{ "path": "./lib" }]',
    (value) => Array.isArray(value) && value.every((each) => isText(each?.path)),
  ],
  imports: ["an object of strings", valuesAre(isText)],
  scopes: ["an object of import maps", valuesAre(valuesAre(isText))],
  importMap: TEXT,
};

/** The year of the `target`, whose own default follows the `module`. */
export function targetYear({ target, module }: CompilerOptions): number {
  const name = (target ?? (/^node(?:\d+|next)$/i.test(module ?? "") ? "esnext" : "es5")).toLowerCase();
  if (name === "es3" || name === "es5") return 2009;
  return name === "es6" ? 2015 : Number(name.slice(2)) || Number.POSITIVE_INFINITY;
}

/** Reads tsconfig.json, deno.json or an import map, and refuses a value that would be misread: "false" is truthy. */
export function readConfiguration<T extends object>(file: string): T {
  const json = readSettings<Record<string, unknown>>(file);
  const check = (values: Record<string, unknown>, rules: Readonly<Record<string, Rule>>) => {
    for (const [name, [wanted, holds]] of Object.entries(rules)) {
      // `null` is how a file unsets what it inherits.
      if (values[name] === undefined || values[name] === null || holds(values[name])) continue;
      throw errorAt(
        UsageError,
        file,
        undefined,
        `"${name}" is ${JSON.stringify(values[name])}, but must be ${wanted}.`,
      );
    }
  };
  check(json, TOP_LEVEL);
  check((json.compilerOptions ?? {}) as Record<string, unknown>, OPTIONS);
  return json as T;
}
