import type { ModuleInfo, StaticImport } from "../compile/compiled-file.ts";
import { errorAt } from "../errors.ts";
import { isTypeScript } from "../resolve/candidates.ts";
import { emptyNamespace, forwardNames, type Namespace, reorder } from "./namespace.ts";
import { suggestion } from "./not-found.ts";

/** A module that is being evaluated, or an `import()`. */
export interface Waiter {
  /** The import that is being evaluated on its behalf. */
  waitingFor?: Waiter | undefined;
}

/** Work that yields each promise it must wait for, so that the same code serves both `import` and `require`. */
export type Steps<T> = Generator<Promise<unknown>, T, unknown>;

/** Anything imported that is not one of our ES modules: a package, a built-in, CommonJS, JSON. */
export interface ExternalModule {
  /** Loads it without waiting. */
  load(): Namespace;
  /** Loads it with the runtime's `import()`. Importers that can wait prefer this to `load`. */
  readonly importAsync?: (() => Promise<Namespace>) | undefined;
  /** What to pass to `require` for its exports as they are, where that can load it. */
  readonly id?: string | undefined;
  /** Gives those exports, where the runtime's `require` does not have them. */
  readonly require?: ((parent?: NodeJS.Module) => unknown) | undefined;
  /** For one of our CommonJS files, evaluates it in a way that lets its imports wait. */
  readonly evaluate?: ((waiter: Waiter, parent?: NodeJS.Module) => Steps<unknown>) | undefined;
  /** Whether it is an error to import a name that the loaded module lacks. */
  strict(): boolean;
  /** For an entry point of specular: the others that export a name. */
  readonly exportersOf?: (name: string) => Promise<string[]>;
}

export interface Link {
  readonly request: StaticImport;
  readonly target: EsModule | ExternalModule;
  /** What the importer sees, once that is known. */
  namespace?: Namespace;
}

interface MissingImport extends Pick<StaticImport["names"][number], "name" | "at"> {
  readonly link: Link;
}

/** CommonJS modules by file, as in `require.cache`. */
export type ModuleCache = Record<string, NodeJS.Module | undefined>;

export type Body = Generator<void, void> | AsyncGenerator<void, void>;

/** One instance of a source file that has imports or exports. */
export class EsModule implements Waiter {
  readonly file: string;
  /** The query or fragment that it was imported with. */
  readonly suffix: string;
  readonly info: ModuleInfo;
  readonly namespace: Namespace = emptyNamespace();
  /** Set when the module is linked. */
  links: readonly Link[] | undefined;
  state: "waiting" | "evaluating" | "done" | "failed" = "waiting";
  error: unknown;
  waitingFor: Waiter | undefined;
  /** Called when evaluation ends. */
  readonly watchers: (() => void)[] = [];
  /** Its entry in `require.cache`, if its package does not say that it holds ES modules. */
  commonJs: NodeJS.Module | undefined;

  readonly #start: () => Body;
  readonly #cache: ModuleCache;
  #body: Body | undefined;
  /** The statements that run before its imports. */
  hoisted: readonly (() => unknown)[] = [];
  /** For each link, what sets the variable through which the code reads it; 0 where the code reads nothing. */
  setters: readonly (((namespace: Namespace) => void) | 0)[] = [];

  constructor(file: string, suffix: string, info: ModuleInfo, cache: ModuleCache, start: () => Body) {
    this.#cache = cache;
    this.file = file;
    this.suffix = suffix;
    this.info = info;
    this.#start = start;
  }

  /** Differs from the namespace after `export =` or an assignment to `module.exports`. */
  get exports(): unknown {
    return this.commonJs ? this.commonJs.exports : this.namespace;
  }

  /** Declares the module's functions and exports, and binds its imports of other ES modules. None of its code runs. */
  instantiate(links: readonly Link[]): void {
    this.links = links;
    this.#body = this.#start();
    this.#body.next();
    if (this.info.exportOrder) reorder(this.namespace, this.info.exportOrder);
    for (const [index, { target }] of links.entries())
      if (target instanceof EsModule) this.bind(index, target.namespace);
  }

  bind(index: number, namespace: Namespace): void {
    (this.links?.[index] as Link).namespace = namespace;
    const set = this.setters[index];
    if (set) set(namespace);
  }

  /** Adds the names that `export *` brings, as far as they are known by now. */
  forwardStars(): void {
    const reached = new Set<EsModule>([this]);
    for (const { links = [] } of reached) {
      for (const { request, target, namespace } of links) {
        if (!request.star) continue;
        if (namespace) forwardNames(namespace, this.namespace);
        if (target instanceof EsModule && target.state !== "done") reached.add(target);
      }
    }
  }

  /** A name that the code uses but is not exported, where compiled code would carry on with `undefined`. */
  missingImport(): MissingImport | undefined {
    for (const link of this.links ?? []) {
      for (const { name, at, exportedAs, optional } of link.request.names) {
        // In TypeScript a re-export may be of a type. If it is not, the error comes where the name is used.
        if (optional || (exportedAs !== undefined && isTypeScript(this.file)) || EsModule.#provides(link, name))
          continue;
        return { link, name, at };
      }
    }
  }

  begin(): void {
    this.state = "evaluating";
    if (this.commonJs) this.#cache[this.file + this.suffix] = this.commonJs;
  }

  /** Returns a promise if the module awaits. */
  run(): unknown {
    return this.#body?.next();
  }

  end(state: "done" | "failed", error?: unknown): void {
    this.state = state;
    this.error = error;
    this.waitingFor = this.#body = undefined;
    if (this.commonJs && state === "done") this.commonJs.loaded = true;
    else if (this.commonJs) delete this.#cache[this.file + this.suffix];
    else Object.preventExtensions(this.namespace);
    for (const notify of this.watchers.splice(0)) notify();
  }

  /** Whether a test has deleted it from `require.cache`, to have it evaluated again. */
  get evicted(): boolean {
    return (
      this.state === "done" && this.commonJs !== undefined && this.#cache[this.file + this.suffix] !== this.commonJs
    );
  }

  static #provides(link: Link, name: string, seen = new Set<Link>()): boolean {
    const { target, namespace } = link;
    if (!namespace || seen.has(link)) return true;
    if (!(target instanceof EsModule)) return name in namespace || !target.strict();
    const links = target.links ?? [];
    // In a cycle, an `export *` from a package, or an `export =`, may be still to come.
    const open = () =>
      target.state !== "done" && (target.commonJs !== undefined || links.some(({ request }) => request.star));
    if (!(name in namespace)) return open();
    for (const next of links) {
      const origin = next.request.names.find(({ exportedAs }) => exportedAs === name);
      if (origin) return EsModule.#provides(next, origin.name, seen.add(link));
    }
    return true;
  }
}

/** Throws the error for an import of a name that a module lacks. `exportersOf` gives the modules that do export it. */
export function* refuseImport(
  from: string,
  { link, name, at }: MissingImport,
  exportersOf: ExternalModule["exportersOf"],
): Steps<never> {
  const exporters = exportersOf ? ((yield exportersOf(name)) as string[]) : [];
  const advice =
    exporters.length > 0 ? `Import it from "${exporters.join('" or "')}".` : adviceOn(name, link.namespace);
  throw errorAt(SyntaxError, from, at, `"${link.request.specifier}" has no export named "${name}". ${advice}`);
}

function adviceOn(name: string, namespace: Namespace = {}): string {
  if (name === "default") return "Import a name in braces, or the whole module with * as.";
  return suggestion(name, Object.keys(namespace)) ?? "Export it there, or correct the name.";
}
