import { createRequire } from "node:module";
import { join } from "node:path";
import type { Service } from "ts-node";
import type TypeScript from "typescript";
import { UsageError } from "../../model/errors.ts";
import { library } from "../../platform/host.ts";
import { memoize } from "../../util/memoize.ts";
import type { Settings } from "../resolve/project.ts";
import type { MappedCode, Source } from "./compiled-file.ts";
import { definesFields } from "./swc.ts";

const INSTALL = "Run: npm install --save-dev ts-node typescript@5";
const INLINE_MAP = /\n?\/\/# sourceMappingURL=data:[^,]*,(\S*)\s*$/;

/** The project's own ts-node and TypeScript. */
export class TsNode {
  readonly #require: NodeJS.Require;
  readonly #flag: string;
  readonly #root: string;

  constructor(root: string, flag: string) {
    this.#require = createRequire(join(root, "package.json"));
    this.#flag = flag;
    this.#root = root;
  }

  /** Both versions, found without loading either package. */
  versions(): string {
    return ["ts-node", "typescript"]
      .map((name) => this.#load<{ version: string }>(name, "/package.json").version)
      .join();
  }

  /** Throws unless both packages are installed and TypeScript is one that ts-node can drive. */
  typescript(): typeof TypeScript {
    this.versions();
    const compiler = this.#load<typeof TypeScript>("typescript");
    const { version } = this.#load<{ version: string }>("typescript", "/package.json");
    if (typeof compiler.transpileModule === "function" && Number.parseInt(version, 10) >= 5) return compiler;
    const needs = "TypeScript 5 or later, with the compiler's JavaScript API";
    throw new UsageError(`${this.#flag} needs ${needs}, but this project has typescript ${version}. ${INSTALL}`);
  }

  /** Erases types and lowers decorators. Imports and exports stay, so that modules behave as they do under swc. */
  transpile({ file, settings }: Source, input: MappedCode): MappedCode {
    // TypeScript would turn a .cts file into CommonJS whatever it was asked for.
    const output = this.#serviceFor(settings).compile(input.code, file.replace(/\.[cm]ts$/, ".ts"));
    const [comment = "", map = ""] = INLINE_MAP.exec(output) ?? [];
    return {
      code: output.slice(0, output.length - comment.length),
      maps: [Buffer.from(map, "base64").toString(), ...input.maps],
    };
  }

  readonly #serviceFor = memoize((settings: Settings): Service => {
    const { options } = settings;
    this.typescript();
    const service = this.#load<typeof import("ts-node")>("ts-node").create({
      cwd: this.#root,
      compiler: this.#from("typescript"),
      transpileOnly: true,
      // ts-node's own reading of tsconfig.json fails on an `extends` list, and knows nothing of deno.json.
      skipProject: true,
      // These are about options that newer compilers deprecate, and that ts-node sets itself.
      ignoreDiagnostics: [5101, 5107],
      compilerOptions: {
        target: "es2022",
        module: "esnext",
        moduleResolution: "bundler",
        jsx: "preserve",
        experimentalDecorators: options.experimentalDecorators,
        useDefineForClassFields: definesFields(settings),
        verbatimModuleSyntax: options.verbatimModuleSyntax,
        jsxFactory: options.jsxFactory,
        jsxFragmentFactory: options.jsxFragmentFactory,
      },
    });
    // ts-node has just taken over stack traces and uncaught errors, but its maps cover only its own step.
    const tsNodeRequire = createRequire(this.#from("ts-node"));
    (tsNodeRequire("@cspotcode/source-map-support") as { uninstall(): void }).uninstall();
    return service;
  });

  /** The project's copy, or else the one installed beside specular. */
  #from(specifier: string): string {
    try {
      return this.#require.resolve(specifier);
    } catch {
      return createRequire(import.meta.url).resolve(specifier);
    }
  }

  #load<T>(name: string, subpath = ""): T {
    try {
      return library<T>(this.#from(name + subpath));
    } catch (cause) {
      const missing = (cause as { code?: string }).code === "MODULE_NOT_FOUND" && subpath !== "";
      const problem = missing ? "is not installed" : `could not be loaded (${(cause as Error).message.split("\n")[0]})`;
      throw new UsageError(`${this.#flag} needs the package ${name}, which ${problem}. ${INSTALL}`, { cause });
    }
  }
}
