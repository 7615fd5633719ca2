import type { CompilerSetUp } from "../../model/compat.ts";
import { type CompilerOptions, targetYear } from "./options.ts";

/** What tsc's CommonJS output depends on. */
export interface CommonJsEmit {
  /** `esModuleInterop`. It is `undefined` where that is off only because nothing sets it. Babel has its own kind. */
  readonly interop: boolean | "babel" | undefined;
  /** `import()` stays as it is, rather than becoming a `require`. */
  readonly keepsImport: boolean;
}

/** What TypeScript 6 and later assume where earlier releases assume ES5 and no strictness. */
const NEWER_DEFAULTS: CompilerOptions = { target: "esnext", strict: true, esModuleInterop: true };

/** What ts-node compiles with in a project that has no tsconfig.json. */
export const TS_NODE_DEFAULTS: CompilerOptions = { module: "node16", target: "es2021", strict: true };

/** Whether `module` has Node's own rules decide between ES modules and CommonJS. */
export const followsNode = ({ module }: CompilerOptions): boolean => /^node(?:\d+|next)$/i.test(module ?? "");

/** The options that the project's build ends up with. `release` is the version of its TypeScript, if it has one. */
export function optionsOfBuild(
  written: CompilerOptions,
  forTsNode: CompilerOptions | undefined,
  release: string | undefined,
  setUp: CompilerSetUp | undefined,
): CompilerOptions {
  const defaults = Number.parseInt(release ?? "", 10) >= 6 ? NEWER_DEFAULTS : undefined;
  const options = { ...defaults, ...written, ...(setUp?.tsNode && forTsNode), ...setUp?.compilerOptions };
  return setUp?.tsNode ? { ...options, module: options.module ?? "commonjs" } : options;
}

/** Whether tsc turns a `.ts` file in a package without `"type": "module"` into CommonJS. */
export function emitsCommonJs(options: CompilerOptions): boolean {
  if (!options.module) return targetYear(options) < 2015;
  return followsNode(options) || /^(?:commonjs|umd|none)$/i.test(options.module);
}

export function commonJsEmit(options: CompilerOptions): CommonJsEmit {
  const keepsImport = followsNode(options) || /^preserve$/i.test(options.module ?? "");
  return { interop: options.esModuleInterop ?? (keepsImport || undefined), keepsImport };
}
