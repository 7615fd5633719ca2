import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import type { Service } from "ts-node";
import type TypeScript from "typescript";
import { UsageError } from "../../model/errors.ts";
import { library } from "../../platform/host.ts";
import { memoize } from "../../util/memoize.ts";
import type { Settings } from "../resolve/project.ts";
import type { MappedCode, Source } from "./compiled-file.ts";
import { definesFields } from "./swc.ts";
import type { Tsc } from "./type-tsc.ts";

const INSTALL = "Run: npm install --save-dev ts-node typescript@5";
const INLINE_MAP = /\n?\/\/# sourceMappingURL=data:[^,]*,(\S*)\s*$/;

/** The project's own ts-node and TypeScript. */
export class TsNode {
  readonly #require: NodeJS.Require;
  readonly #flag: string;
  readonly #root: string;

  constructor(root: string, compiler: "ts-node" | "typecheck") {
    this.#require = createRequire(join(root, "package.json"));
    this.#flag = compiler === "typecheck" ? "--typecheck" : "--loader ts-node";
    this.#root = root;
  }

  /** The versions of the packages that the flag needs, found without loading them. It throws if one is missing. */
  versions(): string {
    return (this.compiles() ? ["ts-node", "typescript"] : ["typescript"]).map((name) => this.#versionOf(name)).join();
  }

  /** Whether ts-node compiles the files. Where it cannot, `--typecheck` leaves that to swc. */
  compiles(): boolean {
    if (this.#flag !== "--typecheck") return true;
    if (!this.hasApi()) return false;
    try {
      return Boolean(this.#from("ts-node"));
    } catch {
      return false;
    }
  }

  /** TypeScript 7 is a native program, without the API of the releases before it. */
  hasApi(): boolean {
    return Number.parseInt(this.#versionOf("typescript"), 10) < 7;
  }

  tsc(): Tsc {
    const { version, bin } = this.#load<{ version: string; bin?: { tsc?: string } }>("typescript", "/package.json");
    const script = join(dirname(this.#from("typescript/package.json")), bin?.tsc ?? "bin/tsc");
    return { script, version, root: this.#root };
  }

  /** Throws unless TypeScript is one that ts-node can drive. */
  typescript(): typeof TypeScript {
    const version = this.#versionOf("typescript");
    const compiler = this.#load<typeof TypeScript>("typescript");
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

  #versionOf(name: string): string {
    return this.#load<{ version: string }>(name, "/package.json").version;
  }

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
      const install = this.#flag === "--typecheck" ? `Run: npm install --save-dev ${name}` : INSTALL;
      throw new UsageError(`${this.#flag} needs the package ${name}, which ${problem}. ${install}`, { cause });
    }
  }
}
