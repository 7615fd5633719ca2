import type { Program } from "oxc-parser";
import { referencesTo } from "../../syntax/references.ts";
import type { SymbolTable } from "../symbols/symbol-table.ts";
import { RUNTIME } from "./compiled-file.ts";

const HELPERS = new Set(["__decorate", "__param", "__metadata"]);

/** tsc adds these helpers to a file with older decorators, and some tests call them. This declares those that are called. */
export function declareTscHelpers(program: Program, text: string, { table }: SymbolTable): string {
  const isOwn = (name: string) =>
    table.locals
      .get(name)
      ?.some((entry) => "path" in entry || entry.type === "FunctionDeclaration" || ("init" in entry && entry.init));
  const used = new Set(referencesTo(HELPERS, program, text).map(({ node }) => node.name));
  return [...used]
    .filter((name) => !isOwn(name))
    .map((name) => `var ${name}=${RUNTIME}.helper("@swc/helpers/_/_ts${name.slice(1)}")._;`)
    .join("");
}
