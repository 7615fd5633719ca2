// What Vite's configuration asks of the loader.
import type { CompilerSetUp } from "../../model/compat.ts";
import { UsageError } from "../../model/errors.ts";
import type { Alias } from "../../model/modules.ts";
import { variable } from "../../platform/environment.ts";
import type { ProjectConfig } from "./projects.ts";
import { aliasListOf, type ConfigValues, type UserConfig } from "./user-config.ts";

function aliasOf({ find, replacement }: UserConfig, { origin }: ConfigValues): Alias {
  if (typeof replacement !== "string" || !(typeof find === "string" || find instanceof RegExp))
    throw new UsageError(
      `The alias ${String(find)} in ${origin} must map a string or a regular expression to a string.`,
    );
  if (find instanceof RegExp) return { source: find.source, flags: find.flags, targets: [replacement] };
  const [from, to] =
    find.endsWith("/") && replacement.endsWith("/")
      ? [find.slice(0, -1), replacement.slice(0, -1)]
      : [find, replacement];
  return { source: `^${from.replace(/\W/g, "\\$&")}(?=/|$)`, targets: [to] };
}

/** Vitest resolves as a server does, even for a DOM. Since Vitest 4, `resolve.conditions` counts only there. */
export function conditionsOf(config: ConfigValues, major: number, hasDom: boolean): string[] {
  const ofClient = hasDom || major < 4 ? (config.texts("resolve.conditions") ?? []) : [];
  const mode = variable("NODE_ENV") === "production" ? "production" : "development";
  const named = [...ofClient, ...(config.texts("ssr.resolve.conditions") ?? [])];
  return [...new Set(["node", mode, ...named])].filter((name) => name !== "module");
}

/** The options for JSX and decorators, as tsconfig.json would spell them. Vite 8 has moved them from `esbuild` to `oxc`. */
function compilerOptionsOf(config: ConfigValues): UserConfig {
  const runtime = config.at("oxc.jsx.runtime") ?? config.at("esbuild.jsx");
  const jsxFactory = config.at("oxc.jsx.pragma") ?? config.at("esbuild.jsxFactory");
  const options = {
    jsx:
      runtime === "automatic"
        ? "react-jsx"
        : runtime === "classic" || runtime === "transform" || jsxFactory
          ? "react"
          : undefined,
    jsxFactory,
    jsxFragmentFactory: config.at("oxc.jsx.pragmaFrag") ?? config.at("esbuild.jsxFragment"),
    jsxImportSource: config.at("oxc.jsx.importSource") ?? config.at("esbuild.jsxImportSource"),
    experimentalDecorators: config.at("oxc.decorator.legacy"),
    emitDecoratorMetadata: config.at("oxc.decorator.emitDecoratorMetadata"),
  };
  const given = Object.entries(options).filter(([, value]) => value !== undefined);
  return { ...config.object("esbuild.tsconfigRaw.compilerOptions"), ...Object.fromEntries(given) };
}

function inlinedOf(config: ConfigValues): string[] {
  const given = config.at("test.server.deps.inline") ?? config.at("ssr.noExternal") ?? [];
  if (given === true) return [""];
  return [given].flat().flatMap((each) => {
    if (each instanceof RegExp) return each.source;
    return typeof each === "string" ? `/node_modules/${each.replace(/\W/g, "\\$&")}` : [];
  });
}

export function compilerOf({ root, config }: ProjectConfig, major: number): CompilerSetUp {
  const codeOf = (value: unknown) => (typeof value === "string" ? value : (JSON.stringify(value) ?? "undefined"));
  const aliases = ["test.alias", "resolve.alias"].flatMap((path) => aliasListOf(config.at(path)));
  return {
    compilerOptions: compilerOptionsOf(config),
    modules: {
      rules: "vitest",
      roots: [root],
      aliases: aliases.map((alias) => aliasOf(alias, config)),
      extensions: config.texts("resolve.extensions"),
      conditions: conditionsOf(config, major, false),
      inlined: inlinedOf(config),
      define: Object.fromEntries(Object.entries(config.object("define")).map(([name, value]) => [name, codeOf(value)])),
      classNames: config.at("test.css.modules.classNameStrategy") === "non-scoped" ? "non-scoped" : "stable",
    },
  };
}
