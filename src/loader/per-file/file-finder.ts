import { readFileSync } from "node:fs";
import Module, { createRequire } from "node:module";
import type { FileOptions, ModuleSettings } from "../../model/modules.ts";
import { library } from "../../platform/host.ts";
import { displayPath } from "../errors.ts";
import { readJson } from "../files.ts";
import { EsModule, type ExternalModule } from "../modules/es-module.ts";
import { externalModule, foundByRuntime } from "../modules/external.ts";
import { type FinderParts, type Instances, ModuleFinder, type Request } from "../modules/finder.ts";
import { type Namespace, viewOf } from "../modules/namespace.ts";
import type { Condition, Target } from "../resolve/resolver.ts";
import type { Runnable } from "../scripts.ts";
import type { OnShared } from "../types.ts";
import { assetOf, splitQuery } from "./assets.ts";
import { CommonJsViews } from "./commonjs-views.ts";
import { type FileHost, type Found, now } from "./file-host.ts";
import { lateImport } from "./late-import.ts";
import { Mocks } from "./mocks.ts";
import { isKeptPackage, UnaffectedModules } from "./shared-files.ts";

const noInstances = (): Instances => ({ commonJs: Object.create(null), es: new Map() });

/** Finds the modules of one test file: its mocks, its own instances, and what it shares with other files. */
export class FileFinder extends ModuleFinder {
  declare readonly host: FileHost;
  readonly options: FileOptions;
  readonly mocks: Mocks;
  /** Whether the test file has imported anything that a mock could affect. */
  hasImported = false;
  /** Without them, specular's own rules hold. */
  readonly #settings: ModuleSettings | undefined;
  readonly #unaffected: UnaffectedModules | undefined;
  readonly #loaded = new Set<string>();
  readonly #views = new CommonJsViews();
  #moduleModule: object | undefined;

  constructor(
    host: FileHost,
    private readonly parts: FinderParts,
    private readonly shared: ModuleFinder,
    private readonly testFile: string,
    private readonly onShared: OnShared,
  ) {
    super(host, parts);
    this.instances = noInstances();
    this.#settings = parts.options.setUp?.modules;
    this.options = {
      set conditions(conditions: readonly string[] | undefined) {
        parts.resolver.useConditions(conditions);
      },
    };
    if (this.#settings) this.options.conditions = undefined;
    this.mocks = new Mocks(this, parts);
    this.#unaffected = this.#settings ? undefined : new UnaffectedModules(parts, this.mocks);
  }

  hasLoaded(file: string): boolean {
    return this.#loaded.has(file);
  }

  isShared(file: string): boolean {
    if (file === this.testFile) return false;
    if (!this.#unaffected) return isKeptPackage(file);
    const { resolver, options } = this.parts;
    return !resolver.isSource(file) || (Boolean(options.mustShare?.(file)) && this.#unaffected.has(file));
  }

  override find(request: Request, from: string, natively = false): Found {
    const condition = natively ? "import" : undefined;
    return this.mocks.replacing(request.specifier, from) ?? this.actual(request, from, condition);
  }

  /** What a call of `require` means. Under Vitest that is Node's own, which knows of no mocks. */
  required(specifier: string, from: string): Found {
    if (typeof specifier !== "string" || specifier === "") createRequire(from)(specifier);
    const mock = this.#settings?.rules === "vitest" ? undefined : this.mocks.replacing(specifier, from);
    return mock ?? this.actual({ specifier }, from, "require");
  }

  /** The module that is there, whether or not it is mocked. Without a `condition`, it is the one for a static import. */
  actual(request: Request, from: string, condition?: Condition): Found {
    const { specifier, type } = request;
    const { options, dependencies, entryPoints } = this.parts;
    const isOurs = entryPoints.has(specifier) || options.substituteFor?.(specifier);
    const target =
      isOurs || type === "text" || type === "bytes" ? undefined : this.targetOf(specifier, from, condition);
    if (!isOurs && !target && condition === "require") {
      // Packages tell a missing optional dependency by this code and wording.
      const error = new Error(`Cannot find module '${specifier}' from '${displayPath(from)}'`);
      throw Object.assign(error, { code: "MODULE_NOT_FOUND" });
    }
    this.hasImported ||= !isOurs && from === this.testFile;
    if (!target || target.kind === "url" || (!this.#settings && condition !== "require"))
      return super.find(request, from, condition === "import");
    if (target.kind === "source" || target.kind === "file") {
      if (!this.parts.resolver.isInstalled(from)) dependencies.add(from, target.id);
      const asset = this.#settings && assetOf(target, this.#settings, options.root);
      if (asset) return this.#data(target.id + (target.suffix ?? ""), asset);
    }
    return this.moduleOf(target, from, condition === "import");
  }

  targetOf(specifier: string, from: string, condition?: Condition): Target | undefined {
    const { resolver } = this.parts;
    const [name, suffix] = this.#settings?.rules === "vitest" ? splitQuery(specifier) : [specifier];
    const target =
      (condition && resolver.resolve(name, from, condition)) ??
      resolver.resolveImport(name, from) ??
      foundByRuntime(name, from);
    return target && suffix ? { ...target, suffix } : target;
  }

  /** What `require.resolve` gives. */
  pathOf(specifier: string, from: string): string | undefined {
    return this.targetOf(specifier, from, "require")?.id;
  }

  override moduleOf(target: Target, from: string, natively = false): Found {
    const { id, kind, suffix = "" } = target;
    if (kind === "builtin" || /\.(?:node|wasm)$/.test(id) || this.isShared(id))
      return this.#outside(target, from, natively);
    if (id.endsWith(".json"))
      return this.#data(id, () => (kind === "file" ? JSON.parse(readFileSync(id, "utf8")) : readJson(id, false)));
    const isRunning = this.instances.commonJs[id] !== undefined && !this.instances.es.has(id + suffix);
    const loaded = isRunning && suffix === "" ? undefined : this.load(id, suffix);
    if (loaded instanceof EsModule) return loaded;
    const { host } = this;
    // The module may have reset the modules, so a second look-up could run it again.
    let evaluated: { exports: unknown } | undefined;
    return {
      *evaluate(waiter, parent) {
        evaluated = { exports: yield* host.importCommonJs(id, parent, waiter) };
        return evaluated.exports;
      },
      require: (parent) => now(host.importCommonJs(id, parent, undefined)),
      load: () => {
        const exports = evaluated ? evaluated.exports : now(host.importCommonJs(id, undefined, undefined));
        return this.#settings ? this.#view(exports, from) : viewOf(exports, this.seesAsCompiled(id, from, natively));
      },
      strict: () => !this.#settings && Boolean(this.instances.commonJs[id]?.loaded),
    };
  }

  /** Vitest keeps its mocks and the installed packages. */
  reset(): void {
    const { commonJs, es } = this.instances;
    const isVitest = this.#settings?.rules === "vitest";
    const isKept = (file: string) => isVitest && this.parts.resolver.project.syntaxOf(file) === "node";
    for (const file of Object.keys(commonJs)) if (!isKept(file)) delete commonJs[file];
    for (const [key, { file }] of es) if (!isKept(file)) es.delete(key);
    if (!isVitest) this.mocks.forgetValues();
  }

  /** Has later imports start from no modules, until the returned function is called. */
  isolate(): () => void {
    const [outer, restoreMocks] = [this.instances, this.mocks.isolate()];
    this.instances = noInstances();
    return () => {
      this.instances = outer;
      restoreMocks();
    };
  }

  protected override runnableOf(file: string): Runnable {
    const { resolver, dependencies, scripts } = this.parts;
    this.#loaded.add(file);
    if (resolver.isSource(file)) dependencies.addFile(file);
    return file === this.testFile ? scripts.load(file) : scripts.loadAndKeep(file, resolver.isSource(file));
  }

  /** Where code that runs earlier may mock it, an import is looked up only when its turn comes. */
  protected override linkTo(request: Request, { file, info }: EsModule): Found {
    const isLate = info.hoisted || this.parts.resolver.project.syntaxOf(file) === "vite";
    const find = () => this.find(request, file);
    return isLate ? lateImport(this.host, find, !this.#settings) : find();
  }

  /** A module that other test files get too. */
  #outside(target: Target, from: string, natively: boolean): Found {
    const { onShared } = this;
    if (!this.#settings) {
      const found = this.shared.moduleOf(target, from, natively);
      const id = found instanceof EsModule ? undefined : found.id;
      return id === undefined ? found : { ...(found as ExternalModule), require: () => createRequire(from)(id) };
    }
    const { importAsync } = externalModule(target, from, this.parts.resolver.project, false);
    const require = () => {
      const exports: unknown = target.kind === "builtin" ? library(target.id) : createRequire(from)(target.id);
      onShared(exports);
      return exports === Module ? this.#ownModuleModule() : exports;
    };
    return { require, importAsync, load: () => this.#view(require(), from), strict: () => false };
  }

  /** `node:module`, with a `createRequire` that stays among the file's modules. */
  #ownModuleModule(): object {
    const createRequire = (from: string | URL) => this.host.createRequire(from);
    this.#moduleModule ??= new Proxy(Module, {
      get: (target, key) => (key === "createRequire" ? createRequire : Reflect.get(target, key)),
    });
    return this.#moduleModule;
  }

  /** JSON, or what stands for an asset. */
  #data(key: string, read: () => unknown): ExternalModule {
    const require = () => {
      const cache = this.instances.commonJs;
      cache[key] ??= Object.assign(this.host.moduleFor(key), { exports: read(), loaded: true });
      return cache[key].exports;
    };
    return { require, load: () => viewOf(require(), false), strict: () => false };
  }

  #view(exports: unknown, from: string): Namespace {
    return this.#views.of(exports, this.parts.resolver.project.syntaxOf(from));
  }
}
