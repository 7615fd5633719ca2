import type { Options, Output, ReactConfig } from "@swc/core";
import { library } from "../../platform/host.ts";
import { errorAt } from "../errors.ts";
import { isTypeScript } from "../resolve/candidates.ts";
import { targetYear } from "../resolve/options.ts";
import type { Settings } from "../resolve/project.ts";
import type { MappedCode, ModuleInfo, Source } from "./compiled-file.ts";
import { mayHaveJsx } from "./parse.ts";

const swc = () => library<typeof import("@swc/core")>("@swc/core");

/** TypeScript's default follows the target, whose own default follows the module kind. */
export function definesFields({ options, tsconfig }: Settings): boolean {
  if (typeof options.useDefineForClassFields === "boolean") return options.useDefineForClassFields;
  return (!tsconfig && !options.target) || targetYear(options) >= 2022;
}

function jsxOptions({ options }: Settings): ReactConfig {
  if (options.jsx?.toLowerCase() !== "react") return { runtime: "automatic", importSource: options.jsxImportSource };
  return { runtime: "classic", pragma: options.jsxFactory, pragmaFrag: options.jsxFragmentFactory };
}

/** `erased` says that TypeScript has been through the code, and has left only imports and exports to convert. */
export function swcOptions(source: Source, kind: ModuleInfo["kind"], erased: boolean): Options {
  const { file, settings } = source;
  const isModule = kind !== "script";
  const { options } = settings;
  const typed = isTypeScript(file) && !erased;
  const jsx = mayHaveJsx(source);
  return {
    filename: file,
    swcrc: false,
    configFile: false,
    isModule,
    sourceMaps: true,
    inputSourceMap: false,
    inlineSourcesContent: false,
    module: isModule
      ? { type: "commonjs", importInterop: "none", ignoreDynamic: true, allowTopLevelThis: kind === "commonjs" }
      : undefined,
    jsc: {
      // A package's regular expressions and class features already suit the runtime.
      target: source.installed ? "es2024" : "es2022",
      externalHelpers: true,
      keepClassNames: true,
      // A comment among the imports could pass for one when the output is read line by line.
      minify: { compress: false, mangle: false, format: { comments: false } },
      parser: typed
        ? { syntax: "typescript", tsx: jsx, decorators: true }
        : ({
            syntax: "ecmascript",
            jsx,
            decorators: true,
            decoratorsBeforeExport: true,
            autoAccessors: true,
            explicitResourceManagement: true,
            importAttributes: true,
            allowReturnOutsideFunction: !isModule,
          } as { syntax: "ecmascript" }),
      transform: {
        ...(options.experimentalDecorators ? { legacyDecorator: true } : { decoratorVersion: "2023-11" }),
        useDefineForClassFields: !typed || definesFields(settings),
        verbatimModuleSyntax: !typed || Boolean(options.verbatimModuleSyntax),
        react: jsx ? jsxOptions(settings) : undefined,
      },
    },
  };
}

const after = (input: MappedCode, { code, map }: Output): MappedCode => ({
  code,
  maps: [map as string, ...input.maps],
});

export function transform(input: MappedCode, options: Options): MappedCode {
  try {
    return after(input, swc().transformSync(input.code, options));
  } catch (error) {
    const report = String((error as Error).message ?? error);
    const line = /[,╭][-─]\[.*:(\d+):\d+\]/.exec(report)?.[1];
    const problem = /^\s*[x×] (.+)/m.exec(report)?.[1] ?? report.trim();
    throw errorAt(SyntaxError, options.filename as string, line ? [Number(line), 1] : undefined, problem);
  }
}

/** Compiles on the thread pool. */
export async function transformInBackground(input: MappedCode, options: Options): Promise<MappedCode> {
  return after(input, await swc().transform(input.code, options));
}
