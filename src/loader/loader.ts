import { isAbsolute, resolve, sep } from "node:path";
import { cacheFolderFor } from "../platform/cache-folder.ts";
import { isInside, realPath } from "../platform/paths.ts";
import { Compiler } from "./compile/compiler.ts";
import { Dependencies } from "./dependencies.ts";
import { displayPath } from "./errors.ts";
import { EntryPoints } from "./modules/entry-points.ts";
import { Evaluation } from "./modules/evaluation.ts";
import { Registry, type RegistryParts } from "./modules/registry.ts";
import { hookRequire, listTypeScript } from "./modules/require-hook.ts";
import { Urls } from "./modules/urls.ts";
import type { FileRegistry } from "./per-file/mod.ts";
import { Resolver } from "./resolve/resolver.ts";
import { Scripts } from "./scripts.ts";
import { installStackMapping } from "./stack-trace.ts";
import type { Loader, LoaderOptions, OnShared } from "./types.ts";

/** Makes a loader. From then on it also serves `require` for the project's files, anywhere in the process. */
export function createLoader(given: LoaderOptions): Loader {
  const root = realPath(given.root);
  const options = { ...given, root, cacheDir: given.cacheDir ?? cacheFolderFor(root) };
  const resolver = new Resolver(root, options.setUp);
  const dependencies = new Dependencies(resolver);
  const compiler = new Compiler(options, resolver, (file, types) => dependencies.add(file, types));
  const scripts = new Scripts(compiler, options);
  /** The modules that the current test file has to itself. */
  let own: FileRegistry | undefined;
  const isShared = (file: string) => own?.isShared(file) ?? true;
  const parts: RegistryParts = {
    options,
    resolver,
    scripts,
    dependencies,
    entryPoints: new EntryPoints(options.entryPoints),
    urls: new Urls(resolver, root, options.cacheDir),
    evaluation: new Evaluation((file, importer) => isShared(file) && options.onImport?.(file, importer)),
    checks: {
      isIntercepted: (module) => isIntercepted(module),
      // Another runner's build may check no types, and then nothing refuses such an import.
      lacksValue: (from, specifier, name) => !options.setUp && compiler.lacksValue(from, specifier, name),
    },
  };
  const registry = new Registry(parts);
  const ownModules = async (file: string, onShared?: OnShared) =>
    new (await import("./per-file/mod.ts")).FileRegistry(parts, registry, file, onShared);
  const mocksModules = (file: string) =>
    !options.setUp?.modules &&
    resolver.isSource(file) &&
    !file.endsWith(".json") &&
    !registry.finder.instances.commonJs[file] &&
    registry.finder.load(file, "").info.hoisted !== undefined;
  const real = (file: string) => resolver.realFile(resolve(root, file)) ?? resolve(root, file);

  // Standard decorators get `context.metadata` only where this symbol exists. It is the one that compilers fall back on.
  (Symbol as { metadata?: symbol }).metadata ??= Symbol.for("Symbol.metadata");

  // Hidden folders are where package managers keep their stores.
  const isUnderRoot = (file: string) => isInside(file, root) && !file.includes(`${sep}.`, root.length);
  const isIntercepted = hookRequire({
    entryPoint: (request) => registry.finder.entryPoints.loaded(request) ?? options.substituteFor?.(request),
    resolve(request, from) {
      // A package's file is meant as it is named, even where its TypeScript source lies beside it.
      if (isAbsolute(request) && resolver.isInstalled(request)) return undefined;
      const target = dependencies.has(from) ? resolver.resolve(request, from, "require") : undefined;
      if (target?.kind !== "source") return undefined;
      dependencies.add(from, target.id);
      dependencies.addFile(target.id);
      return target.id;
    },
    evaluate(module, file) {
      const ours = (dependencies.has(file) || isUnderRoot(file)) && resolver.isSource(file);
      if (ours) registry.require(module, file);
      return ours;
    },
    required(file, from) {
      if (!dependencies.has(file)) return;
      if (dependencies.has(from)) dependencies.add(from, file);
      registry.evaluation.noteImport(file);
    },
  });

  if (options.setUp?.tsNode) listTypeScript();
  // Later, it would pass for a test file's change to `Error`, and be undone.
  if (options.setUp?.modules) installStackMapping();

  return {
    async import(path) {
      const file = resolver.realFile(resolve(root, path));
      if (!file)
        throw Object.assign(new Error(`Cannot find the file ${displayPath(resolve(root, path))}.`), {
          code: "ERR_MODULE_NOT_FOUND",
        });
      // A file with mocks may never have finished loading.
      if (!options.setUp?.modules) own = undefined;
      const compiling = scripts.ready(file);
      if (compiling) await compiling;
      dependencies.addFile(file);
      registry.evaluation.restart();
      if (!mocksModules(file)) return (own ?? registry).importFile(file);
      const mocking = await ownModules(file);
      own = mocking;
      // The file's modules keep their registry for what they import later.
      return mocking.importFile(file).finally(() => {
        if (own === mocking) own = undefined;
      });
    },
    async beginFile(file, onShared) {
      own = await ownModules(real(file), onShared);
      return own;
    },
    endFile() {
      own = undefined;
    },
    get fileModules() {
      return own;
    },
    isShared,
    evaluating: () => registry.evaluation.files(),
    owns: (file) => dependencies.has(file),
    dependenciesOf: (file) => dependencies.of(real(file)),
    locate(specifier, from) {
      const target = resolver.resolveImport(specifier, from);
      return target?.kind === "source" && !resolver.isInstalled(target.id) ? target.id : undefined;
    },
    compiledOf: (file) => scripts.compiledOf(real(file)),
    prefetch: (files) => scripts.expect(files),
    flush: () => scripts.flush(),
  };
}
