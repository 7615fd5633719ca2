import { createRequire } from "node:module";
import { dirname, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { UsageError } from "../../model/errors.ts";
import type { FileModules, FileOptions, MockOptions } from "../../model/modules.ts";
import { callerFiles } from "../../platform/callers.ts";
import { NodeModule } from "../../platform/node-module.ts";
import { withCleanUp } from "../../util/with-clean-up.ts";
import { displayPath } from "../errors.ts";
import { EsModule, type Steps, type Waiter } from "../modules/es-module.ts";
import { loadExternal, runSteps } from "../modules/evaluation.ts";
import { searchPathsOf } from "../modules/external.ts";
import { type Namespace, viewOf } from "../modules/namespace.ts";
import { Registry, type RegistryParts } from "../modules/registry.ts";
import { aliasesOf } from "../resolve/aliases.ts";
import type { OnShared } from "../types.ts";
import { FileFinder } from "./file-finder.ts";
import { type FileHost, type Found, now } from "./file-host.ts";
import { globOf } from "./glob.ts";
import { defineGlobals, viteEnv } from "./vite-globals.ts";

const { setImmediate } = globalThis;
/** How many calls may lie between a test's call of `jest.mock` and the loader. */
const CALLER_DEPTH = 12;

/** The modules that one test file has to itself, and its mocks. Nothing of them is in the runtime's `require.cache`. */
export class FileRegistry extends Registry implements FileModules, FileHost {
  declare readonly finder: FileFinder;
  readonly #parts: RegistryParts;
  readonly #testFile: string;
  readonly #importing = new Set<Promise<unknown>>();

  /** `shared` has the modules that outlive the file. */
  constructor(parts: RegistryParts, shared: Registry, testFile: string, onShared: OnShared = () => {}) {
    const checks = { ...parts.checks, isIntercepted: () => false };
    super({ ...parts, checks }, (host) => new FileFinder(host as FileHost, parts, shared.finder, testFile, onShared));
    this.#parts = parts;
    this.#testFile = testFile;
    defineGlobals(parts.options.setUp?.modules);
  }

  get options(): FileOptions {
    return this.finder.options;
  }

  get isHoisting(): boolean {
    return this.#caller() === this.#testFile && !this.finder.hasImported;
  }

  isShared(file: string): boolean {
    return this.finder.isShared(file);
  }

  import(file: string): Promise<Namespace> {
    const { resolver, dependencies, options } = this.#parts;
    const id = resolver.resolve(resolve(options.root, file), this.#testFile, "import")?.id;
    if (!id) return Promise.reject(new UsageError(`Cannot find the file ${displayPath(file)}.`));
    dependencies.add(this.#testFile, id);
    return this.importFile(id);
  }

  mock(specifier: string, options: MockOptions = {}): void {
    this.finder.mocks.add(specifier, this.#caller(), options);
  }

  unmock(specifier: string): void {
    this.finder.mocks.remove(specifier, this.#caller());
  }

  requireActual(specifier: string): unknown {
    return now(this.exportsOf(this.finder.actual({ specifier }, this.#caller(), "require")));
  }

  importActual(specifier: string): Promise<unknown> {
    const from = this.#caller();
    return this.importLater(() => this.finder.actual({ specifier }, from));
  }

  requireMock(specifier: string): unknown {
    return now(this.exportsOf(this.finder.mocks.of(specifier, this.#caller())));
  }

  importMock(specifier: string): Promise<unknown> {
    const from = this.#caller();
    return this.importLater(() => this.finder.mocks.of(specifier, from));
  }

  createMock(specifier: string): unknown {
    return now(this.finder.mocks.automock(specifier, this.#caller(), undefined));
  }

  reset(): void {
    this.finder.reset();
  }

  isolate<T>(action: () => T): T {
    return withCleanUp(action, this.finder.isolate());
  }

  async importsSettled(): Promise<void> {
    do {
      await Promise.allSettled(this.#importing);
      // What was waiting for an import may start another.
      await new Promise((resolve) => setImmediate(resolve));
    } while (this.#importing.size > 0);
  }

  override importFrom(...request: Parameters<Registry["importFrom"]>): Promise<unknown> {
    const importing = super.importFrom(...request);
    this.#importing.add(importing);
    return importing.finally(() => this.#importing.delete(importing));
  }

  *exportsOf(target: Found, waiter?: Waiter, parent?: NodeJS.Module): Steps<unknown> {
    if (target instanceof EsModule) this.finder.link(target);
    if (waiter) yield* this.finder.preload();
    return yield* this.commonJs.exportsOfTarget(target, parent as NodeJS.Module, waiter);
  }

  *namespaceOf(target: Found, waiter?: Waiter): Steps<Namespace> {
    if (!(target instanceof EsModule)) {
      if (waiter) yield* this.finder.preload();
      return yield* loadExternal(target, waiter);
    }
    const steps = this.exportsOf(target, waiter);
    yield* waiter ? this.evaluation.nested(steps) : steps;
    return viewOf(target.exports, true);
  }

  importLater(find: () => Found): Promise<Namespace> {
    return runSteps(this.importFound(find));
  }

  metaOf(file: string): object {
    const { resolver, options } = this.#parts;
    const added = this.options.meta?.(file) ?? {};
    const settings = options.setUp?.modules;
    if (!settings || resolver.project.syntaxOf(file) !== "vite") return added;
    const glob = globOf(file, {
      root: settings.roots?.[0] ?? options.root,
      aliases: (pattern) => aliasesOf(settings)(pattern),
      importNow: (specifier) => now(this.namespaceOf(this.finder.find({ specifier }, file))),
      importLater: (specifier) => this.importFrom(file, specifier, undefined, () => this.moduleFor(file)),
    });
    return { env: viteEnv, glob, ...added };
  }

  override moduleFor(file: string, parent?: NodeJS.Module): NodeJS.Module {
    const module = new NodeModule(file, file === this.#testFile ? null : (parent ?? new NodeModule("specular")));
    module.filename = file;
    module.paths = [...searchPathsOf(dirname(file))];
    module.require = (specifier) => now(this.exportsOf(this.finder.required(specifier, file), undefined, module));
    return module;
  }

  override requireOf(module: NodeJS.Module): NodeJS.Require {
    const { filename } = module;
    const require = (specifier: string) => module.require(specifier);
    require.resolve = (specifier: string, options?: { paths?: string[] }) =>
      (options?.paths ? undefined : this.finder.pathOf(specifier, filename)) ??
      createRequire(filename).resolve(specifier, options);
    (require.resolve as NodeJS.RequireResolve).paths = (specifier) => createRequire(filename).resolve.paths(specifier);
    require.cache = this.finder.instances.commonJs;
    require.extensions = NodeModule._extensions;
    require.main = this.finder.instances.commonJs[this.#testFile];
    return require as NodeJS.Require;
  }

  createRequire(from: string | URL): NodeJS.Require {
    // The runtime's own checks the argument.
    createRequire(from);
    const path = String(from).startsWith("file:") ? fileURLToPath(from) : String(from);
    return this.requireOf(this.moduleFor(/[\\/]$/.test(path) ? `${path}index.js` : path));
  }

  #caller(): string {
    return callerFiles(CALLER_DEPTH).find((file) => this.finder.hasLoaded(file)) ?? this.#testFile;
  }
}
