import { join } from "node:path";
import { displayPath } from "../loader/errors.ts";
import { readJson } from "../loader/files.ts";
import { peek } from "../model/errors.ts";
import { isFile } from "../platform/paths.ts";

const FILES = [".babelrc", "babel.config"].flatMap((stem) =>
  ["", ".json", ".js", ".cjs", ".mjs", ".ts", ".cts"].map((end) => stem + end),
);

/** These only compile standard syntax or TypeScript, or count coverage. */
const HARMLESS =
  /^(?:env|typescript|es20\d\d|latest|jest|current-node-syntax|istanbul|transform-runtime|syntax-.+|dynamic-import-node|annotate-pure-calls|(?:proposal|transform)-(?:class-properties|private-methods|private-property-in-object|object-rest-spread|optional-chaining|optional-catch-binding|nullish-coalescing-operator|numeric-separator|export-namespace-from|modules-commonjs|typescript))$/;

type Options = Readonly<Record<string, unknown>>;

/** What Babel would do to the project's code. */
export interface BabelSetUp {
  /** The options of tsconfig.json that do the same. */
  readonly compilerOptions: Options;
  /** Set if Babel would do more than specular's compiler does. */
  readonly warning: string | undefined;
}

export interface BabelContext {
  readonly runner: string;
  /** The value of BABEL_ENV or NODE_ENV. */
  readonly environment: string;
  importModule(file: string): Promise<Record<string, unknown>>;
}

const warningOf = (runner: string, what: string) =>
  `${runner} compiles the tests with Babel, but specular does not apply ${what}. Run the tests that need them with ${runner}.`;

const fileIn = (folder: string) => FILES.map((name) => join(folder, name)).find(isFile);
const isScript = (file: string | undefined): file is string => /\.[cm]?[jt]s$/.test(file ?? "");

/** A warning if Babel would do more under Mocha than specular's compiler does. */
export function babelWarning(folder: string, options: readonly unknown[], environment: string): string | undefined {
  const file = fileIn(folder);
  if (isScript(file)) return warningOf("Mocha", `the plugins and presets of ${displayPath(file)}`);
  return warningAbout("Mocha", entriesOf(configuredIn(folder), options, environment));
}

/** Reads Babel's configuration in a folder, and the `options` that are given beside it. */
export async function readBabel(
  folder: string,
  options: readonly unknown[],
  context: BabelContext,
): Promise<BabelSetUp> {
  const file = fileIn(folder);
  const configured = isScript(file) ? await evaluate(file, context) : configuredIn(folder);
  const entries = entriesOf(configured, options, context.environment);
  return {
    compilerOptions: Object.assign({}, ...entries.map(compilerOptionsFor)),
    warning: warningAbout(
      context.runner,
      entries.filter((entry) => !compilerOptionsFor(entry)),
    ),
  };
}

/** A plugin or a preset. `name` is without the scope and the prefix. */
interface Entry {
  readonly written: string;
  readonly name: string;
  readonly options: Options;
}

function entriesOf(configured: unknown, options: readonly unknown[], environment: string): Entry[] {
  const overrides = [peek(configured, "overrides") ?? []].flat();
  return [configured, ...overrides, peek(peek(configured, "env"), environment), ...options]
    .flatMap((part) => [peek(part, "plugins") ?? [], peek(part, "presets") ?? []].flat())
    .filter(Boolean)
    .map((entry) => {
      const [given, options] = [entry].flat();
      const path = typeof given === "string" ? given : "one that is written in the configuration";
      const written = path.replace(/^.*node_modules[\\/]((?:@[^\\/]+[\\/])?[^\\/]+).*$/, "$1").replaceAll("\\", "/");
      return {
        written,
        name: written.replace(/^(?:@babel\/|babel-)?(?:preset-|plugin-)?/, ""),
        options: Object(options),
      };
    });
}

function warningAbout(runner: string, entries: readonly Entry[]): string | undefined {
  const names = new Set(entries.filter(({ name }) => !HARMLESS.test(name)).map(({ written }) => written));
  return names.size > 0 ? warningOf(runner, `these plugins and presets: ${[...names].join(", ")}`) : undefined;
}

function compilerOptionsFor({ name, options }: Entry): Options | undefined {
  if (name === "next/babel") return { jsx: "react-jsx" };
  if (name === "transform-typescript-metadata") return { emitDecoratorMetadata: true };
  if (name === "proposal-decorators")
    return { experimentalDecorators: options.legacy === true || options.version === "legacy" };
  if (!/^(?:react|react-app|transform-react-jsx)$/.test(name)) return undefined;
  if (options.runtime === "automatic") return { jsx: "react-jsx", jsxImportSource: options.importSource };
  return { jsx: "react", jsxFactory: options.pragma, jsxFragmentFactory: options.pragmaFrag };
}

function configuredIn(folder: string): unknown {
  const file = fileIn(folder);
  return file ? jsonIn(file) : peek(jsonIn(join(folder, "package.json")), "babel");
}

const unknownPluginsOf = (file: string) => ({ plugins: isFile(file) ? [`those of ${displayPath(file)}`] : [] });

function jsonIn(file: string): unknown {
  try {
    return readJson(file, true);
  } catch {
    return unknownPluginsOf(file);
  }
}

/** A configuration that is a function gets the parts of Babel's API that such functions use. */
async function evaluate(file: string, { environment, importModule }: BabelContext): Promise<unknown> {
  const nothing = () => {};
  const api = {
    version: "7.0.0",
    assertVersion: nothing,
    cache: Object.assign(() => {}, {
      forever: nothing,
      never: nothing,
      using: (key: () => unknown) => key(),
      invalidate: nothing,
    }),
    caller: (ask: (caller: object) => unknown) => ask({ name: "babel-jest" }),
    env: (wanted?: unknown) =>
      typeof wanted === "function" ? wanted(environment) : wanted ? [wanted].flat().includes(environment) : environment,
  };
  try {
    const content = (await importModule(file)).default;
    return typeof content === "function" ? await content(api) : content;
  } catch {
    return unknownPluginsOf(file);
  }
}
