import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import { basename, relative, sep } from "node:path";
import type { AssetRule, ModuleSettings } from "../../model/modules.ts";
import { isInside } from "../../platform/paths.ts";
import { memoize } from "../../util/memoize.ts";
import { errorAt } from "../errors.ts";
import { isLoadable } from "../modules/external.ts";
import { emptyNamespace, type Namespace } from "../modules/namespace.ts";
import type { Target } from "../resolve/resolver.ts";

const STYLES = /\.(?:css|less|sass|scss|styl|stylus|pcss|postcss|sss)$/;
const COMPONENT = /\.(?:vue|svelte|astro|mdx|marko)$/;

const isCode = memoize(isLoadable);
const patternOf = memoize((source: string) => new RegExp(source));
const withDefault = (value: unknown): Namespace => Object.assign(emptyNamespace(), { default: value });

/** A specifier, and the query by which it tells Vite how to import the file. */
export function splitQuery(specifier: string): [name: string, query?: string] {
  const index = specifier.indexOf("?");
  return index < 0 || specifier.startsWith("data:") ? [specifier] : [specifier.slice(0, index), specifier.slice(index)];
}

/** Gives the function that makes the exports of a file which is not run as code. */
export function assetOf(target: Target, settings: ModuleSettings, project: string): (() => unknown) | undefined {
  const { id, suffix } = target;
  const rule = settings.assets?.find(({ source }) => patternOf(source).test(id));
  if (rule) {
    const make = () => standIn(id, rule.gives);
    return settings.rules === "jest" ? make : () => withDefault(make());
  }
  if (!suffix && isCode(id)) return undefined;
  if (settings.rules === "vitest") return viteAsset(target, settings, settings.roots?.[0] ?? project);
  if (isCode(id)) return undefined;
  const advice = "Map it to a stand-in under moduleNameMapper.";
  throw errorAt(SyntaxError, id, undefined, `This file is imported, but is neither code nor JSON. ${advice}`);
}

function standIn(file: string, gives: AssetRule["gives"]): unknown {
  if (gives === "name") return basename(file);
  if (gives === "text") return readFileSync(file, "utf8");
  if (gives === "keys") return classNames((name) => name);
  return gives === "empty" ? "" : {};
}

/** An object that has every name. */
function classNames(nameOf: (key: string) => string): object {
  return new Proxy(
    {},
    { get: (_, key) => (typeof key === "string" && key !== "__esModule" ? nameOf(key) : undefined) },
  );
}

/** As by default in Vitest, style sheets are not processed. */
function viteAsset({ id, suffix }: Target, settings: ModuleSettings, root: string): (() => unknown) | undefined {
  const query = new URLSearchParams(suffix);
  const path = relative(root, id).replaceAll(sep, "/");
  const url = isInside(id, root) ? `/${path}` : `/@fs/${id.replaceAll(sep, "/").replace(/^\//, "")}`;
  if (STYLES.test(id)) {
    if (!/\.module\.\w+$/.test(id) || query.has("inline") || query.has("raw")) return () => withDefault("");
    const hash = createHash("sha1").update(path).digest("hex").slice(0, 6);
    return () => withDefault(classNames((name) => (settings.classNames === "non-scoped" ? name : `_${name}_${hash}`)));
  }
  if (query.has("raw")) return () => withDefault(readFileSync(id, "utf8"));
  if (query.has("url")) return () => withDefault(url);
  if (isCode(id)) return undefined;
  if (!COMPONENT.test(id)) return () => withDefault(url);
  const advice = "Mock it with vi.mock and a factory, or run the tests that need it with Vitest.";
  throw errorAt(
    SyntaxError,
    id,
    undefined,
    `Only a Vite plugin can compile this file, and specular runs none. ${advice}`,
  );
}
