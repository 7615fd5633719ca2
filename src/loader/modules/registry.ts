import { createRequire } from "node:module";
import { readJson } from "../files.ts";
import type { Resolver, Target } from "../resolve/resolver.ts";
import { CommonJsModules, type ImportChecks } from "./commonjs-modules.ts";
import { EsModule, type ExternalModule, type Steps, type Waiter } from "./es-module.ts";
import { type Evaluation, loadExternal, refuseAwait, runSteps } from "./evaluation.ts";
import { moduleFor } from "./external.ts";
import { type FinderHost, type FinderParts, ModuleFinder } from "./finder.ts";
import { isNamespace, type Namespace, viewOf } from "./namespace.ts";

/** What all the registries of a loader work with. */
export interface RegistryParts extends FinderParts {
  readonly evaluation: Evaluation;
  readonly checks: ImportChecks;
}

/** The project's modules. Every `import()` and `require` of one starts here, whatever kind of module it turns out to be. */
export class Registry implements FinderHost {
  readonly evaluation: Evaluation;
  readonly finder: ModuleFinder;
  readonly onClass: FinderHost["onClass"];
  readonly #resolver: Resolver;
  protected readonly commonJs: CommonJsModules;

  constructor(parts: RegistryParts, finderOf = (host: FinderHost) => new ModuleFinder(host, parts)) {
    const { options, resolver, checks } = parts;
    this.evaluation = parts.evaluation;
    this.finder = finderOf(this);
    this.onClass = options.onClass;
    this.#resolver = resolver;
    this.commonJs = new CommonJsModules(this.finder, this.evaluation, resolver.project, checks);
  }

  /** What a file exports as CommonJS is its default export, unless it was compiled from an ES module. */
  async importFile(file: string): Promise<Namespace> {
    const target: Target = { kind: this.#resolver.isSource(file) ? "source" : "file", id: file };
    const namespace = await runSteps(this.importFound(() => this.finder.moduleOf(target, file)));
    const exports = isNamespace(namespace) ? undefined : this.finder.instances.commonJs[file]?.exports;
    return exports === undefined ? namespace : viewOf(exports, Object.hasOwn(Object(exports), "__esModule"));
  }

  async importFrom(
    from: string,
    specifier: string,
    type: string | undefined,
    module: () => NodeJS.Module,
  ): Promise<unknown> {
    // The importer carries on first, as it does natively.
    await undefined;
    const emit = this.#resolver.project.commonJsOf(from);
    const request = { specifier, type, names: [] };
    if (emit && !emit.keepsImport) return runSteps(this.commonJs.importDynamically(request, module()));
    return runSteps(this.importFound(() => this.finder.find(request, from, emit !== undefined)));
  }

  importCommonJs(file: string, parent: NodeJS.Module | undefined, waiter: Waiter | undefined): Steps<unknown> {
    return this.commonJs.import(file, parent, waiter);
  }

  /** Runs a source file for `require`. */
  require(module: NodeJS.Module, file: string): void {
    const loaded = file.endsWith(".json") ? undefined : this.finder.load(file, "");
    if (!loaded) module.exports = readJson(file, false);
    else if (loaded instanceof EsModule) {
      this.finder.link(loaded);
      refuseAwait(loaded);
      module.exports = loaded.exports;
      this.evaluation.evaluate(loaded, true).next();
      module.exports = loaded.exports;
    } else this.commonJs.run(file, module).next();
  }

  moduleFor(file: string, parent?: NodeJS.Module): NodeJS.Module {
    return moduleFor(file, parent);
  }

  requireOf(module: NodeJS.Module): NodeJS.Require {
    // Tools such as proxyquire replace `module.require`, so it is looked up at each call, as Node does.
    return Object.assign((id: string) => module.require(id), createRequire(module.filename));
  }

  urlOf(specifier: string, from: string): string {
    return this.finder.urlOf(specifier, from);
  }

  protected *importFound(find: () => EsModule | ExternalModule): Steps<Namespace> {
    const target = find();
    if (target instanceof EsModule) this.finder.link(target);
    yield* this.finder.preload();
    if (!(target instanceof EsModule)) return yield* loadExternal(target, {});
    this.evaluation.noteImport(target.file);
    yield* this.evaluation.evaluate(target, false);
    return viewOf(target.exports, true);
  }
}
