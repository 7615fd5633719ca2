// A run with a full cache compiles nothing, so the build reads this file only when one of its functions is called.

import type { Options } from "@swc/core";
import { isDeclaration, isTypeScript } from "../resolve/candidates.ts";
import type { Resolver } from "../resolve/resolver.ts";
import type { DeclarationIndex } from "../symbols/declaration-index.ts";
import { hasMeaning, Symbols } from "../symbols/symbols.ts";
import type { LoaderOptions } from "../types.ts";
import type { CompiledFile, MappedCode, Source } from "./compiled-file.ts";
import { addCounters } from "./counters.ts";
import { parse } from "./parse.ts";
import { preprocess } from "./preprocess.ts";
import { swcOptions, transform, transformInBackground } from "./swc.ts";
import { TsNode } from "./ts-node.ts";
import { TypeChecker } from "./type-check.ts";
import { bodyOffset, wrap } from "./wrap.ts";

/** What a file is compiled with. */
export interface Tools {
  readonly declarations: DeclarationIndex;
  /** Set if it, and not swc, erases the types. */
  readonly tsNode: TsNode | undefined;
  /** Whether the file gets counters for coverage. */
  isMeasured(file: string): boolean;
}

export function compileSource(source: Source, tools: Tools): CompiledFile {
  const { code, options, finish } = prepare(source, tools);
  return finish(options ? transform(code, options) : code);
}

/** Leaves swc's part to the thread pool. */
export async function compileSourceInBackground(source: Source, tools: Tools): Promise<CompiledFile> {
  const { code, options, finish } = prepare(source, tools);
  return finish(options ? await transformInBackground(code, options) : code);
}

/** Loads the compilers, and runs each once. */
export function warmUp(): void {
  const settings = { options: {} };
  const source: Source = { file: "warm-up.ts", text: "export class A { @B c(): void {} }", format: "module", settings };
  try {
    void parse(source).program;
    transform({ code: source.text, maps: [] }, swcOptions(source, "es", false));
  } catch {
    // It happens again where it can be reported.
  }
}

/** Whether the declarations of a module make it certain that it exports no value of this name. */
export function lacksValue(declarations: DeclarationIndex, from: string, specifier: string, name: string): boolean {
  const found = new Symbols(declarations, from).imported(specifier, [name]);
  return found !== undefined && !found.some((each) => hasMeaning(each, "value"));
}

export function openTsNode(root: string, compiler: Exclude<LoaderOptions["compiler"], "swc">): TsNode {
  return new TsNode(root, compiler);
}

export function openTypeChecker(
  tsNode: TsNode,
  resolver: Resolver,
  onTypeImport: (file: string, imported: string) => void,
): TypeChecker {
  return new TypeChecker(tsNode, resolver, onTypeImport);
}

/** Does all that comes before swc. There are no options for code that needs nothing of swc. */
function prepare(
  source: Source,
  { declarations, tsNode, isMeasured }: Tools,
): { code: MappedCode; options?: Options; finish(input: MappedCode): CompiledFile } {
  const prepared = preprocess(source, declarations);
  const { info } = prepared;
  const finish = (input: MappedCode) =>
    wrap(source, isMeasured(source.file) ? addCounters(source.file, input, bodyOffset(input.code, info)) : input, info);
  if (prepared.runnable) return { code: prepared, finish };
  const typed = isTypeScript(source.file) && !isDeclaration(source.file);
  const erased = typed ? tsNode?.transpile(source, prepared) : undefined;
  return { code: erased ?? prepared, options: swcOptions(source, info.kind, erased !== undefined), finish };
}
