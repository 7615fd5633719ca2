import { join } from "node:path";
import { displayPath } from "../loader/errors.ts";
import { readJson } from "../loader/files.ts";
import { peek } from "../model/errors.ts";
import { isFile } from "../platform/paths.ts";

const FILES = [".babelrc", "babel.config"].flatMap((stem) =>
  ["", ".json", ".js", ".cjs", ".mjs"].map((end) => stem + end),
);

/** These only compile standard syntax or TypeScript, or count coverage. */
const HARMLESS =
  /^(?:@babel\/|babel-)?(?:preset-|plugin-)?(?:env|typescript|es20\d\d|latest|istanbul|transform-runtime|syntax-.+|(?:proposal|transform)-(?:class-properties|object-rest-spread|optional-chaining|nullish-coalescing-operator|modules-commonjs))$/;

/** A warning if Babel would do more to the project's code than specular's compiler does. */
export function babelWarning(folder: string, options: readonly unknown[], environment: string): string | undefined {
  const file = FILES.map((name) => join(folder, name)).find(isFile);
  const warning = (what: string) =>
    `Mocha compiles the tests with Babel, but specular does not apply ${what}. Run the tests that need them with Mocha.`;
  if (file && /\.[cm]?js$/.test(file)) return warning(`the plugins and presets of ${displayPath(file)}`);
  const configured = file ? jsonIn(file) : peek(jsonIn(join(folder, "package.json")), "babel");
  const names = [configured, peek(peek(configured, "env"), environment), ...options]
    .flatMap((part) => [peek(part, "plugins") ?? [], peek(part, "presets") ?? []].flat())
    .map((entry) => String([entry].flat()[0]))
    .filter((name) => !HARMLESS.test(name));
  return names.length > 0 ? warning(`these plugins and presets: ${[...new Set(names)].join(", ")}`) : undefined;
}

function jsonIn(file: string): unknown {
  try {
    return readJson(file, true);
  } catch {
    return { plugins: isFile(file) ? [`those of ${displayPath(file)}`] : [] };
  }
}
