import { dirname, resolve, sep } from "node:path";
import { UsageError } from "../../model/errors.ts";
import type { FileOptions, MockOptions } from "../../model/modules.ts";
import { isPromiseLike } from "../../util/guards.ts";
import type { Steps, Waiter } from "../modules/es-module.ts";
import type { FinderParts, Request } from "../modules/finder.ts";
import { type Namespace, viewOf } from "../modules/namespace.ts";
import { notFound } from "../modules/not-found.ts";
import { type Condition, isPath, type Target } from "../resolve/resolver.ts";
import { explainedFailure, namespaceFrom } from "./factory-results.ts";
import { type FileHost, type Found, now } from "./file-host.ts";
import { isBeingMade, make } from "./making.ts";
import { manualMocksOf } from "./manual-mocks.ts";

/** What mocks need of the finder that they belong to. */
interface Finder {
  readonly host: FileHost;
  readonly options: FileOptions;
  targetOf(specifier: string, from: string): Target | undefined;
  actual(request: Request, from: string, condition?: Condition): Found;
  moduleOf(target: Target, from: string): Found;
  isolate(): () => void;
}

/** A module, and one way to name it. */
interface Named {
  /** The same for all specifiers of the module. */
  readonly key: string;
  readonly specifier: string;
  readonly from: string;
  readonly target: Target | undefined;
}

type Mock = Named & MockOptions;

/** The module mocks of one test file. */
export class Mocks {
  /** `false` is for a module that has been unmocked. */
  readonly #declared = new Map<string, Mock | false>();
  readonly #pending = new Map<string, Promise<unknown>>();
  readonly #rules: "jest" | "vitest" | undefined;
  readonly #manual: ReturnType<typeof manualMocksOf>;
  #values = new Map<string, unknown>();

  constructor(
    private readonly finder: Finder,
    private readonly parts: FinderParts,
  ) {
    this.#rules = parts.options.setUp?.modules?.rules;
    this.#manual = manualMocksOf(parts);
  }

  add(specifier: string, from: string, options: MockOptions): void {
    const named = this.#name(specifier, from);
    const mayBeMissing = options.virtual || this.#rules === "vitest" || this.#manual.byName(specifier);
    const { resolver, entryPoints } = this.parts;
    if (!named.target && !mayBeMissing) {
      const error = notFound({ specifier }, from, resolver.project, entryPoints.names);
      Error.captureStackTrace(error);
      throw error;
    }
    this.#declared.set(named.key, { ...named, ...options });
    // Jest keeps a mock that has been made until the modules are reset.
    if (this.#rules !== "jest") this.#values.delete(named.key);
  }

  remove(specifier: string, from: string): void {
    this.#declared.set(this.#name(specifier, from).key, false);
  }

  has(specifier: string, from: string): boolean {
    return Boolean(this.#declared.get(this.#name(specifier, from).key));
  }

  /** What an import gets in place of the real module, if anything. */
  replacing(specifier: string, from: string): Found | undefined {
    const { mocksAll } = this.finder.options;
    const byName = this.#manual.byName(specifier);
    if (this.#declared.size === 0 && !mocksAll && !byName) return undefined;
    // Jest reaches into all installed packages, and Vitest into those that it inlines.
    const { resolver } = this.parts;
    if (this.#rules !== "jest" && !resolver.isSource(from) && resolver.project.syntaxOf(from) !== "vite")
      return undefined;
    const named = this.#name(specifier, from);
    const declared = this.#declared.get(named.key);
    if (declared === false || isBeingMade(named.key)) return undefined;
    if (declared) return this.#moduleOf(declared, from);
    const isAutomatic = mocksAll ? this.#isAutomocked(named) : byName && named.target?.kind !== "builtin";
    return isAutomatic ? this.#moduleOf(named, from) : undefined;
  }

  /** A module's mock, whether or not imports get it. */
  of(specifier: string, from: string): Found {
    const named = this.#name(specifier, from);
    return this.#moduleOf(this.#declared.get(named.key) || named, "") as Found;
  }

  *automock(
    specifier: string,
    from: string,
    waiter: Waiter | undefined,
    automock = this.finder.options.automock,
  ): Steps<unknown> {
    const { finder } = this;
    if (!automock)
      throw new UsageError(`The mock of "${specifier}" needs a factory: a function that returns its exports.`);
    const { key } = this.#name(specifier, from);
    if (this.#rules !== "jest") {
      const find = () => finder.actual({ specifier }, from);
      const actual = make(key, () => (waiter ? finder.host.importLater(find) : now(finder.host.namespaceOf(find()))));
      return automock(waiter ? yield Promise.resolve(actual) : actual);
    }
    // Jest looks at the real module in a set of modules that it then throws away.
    const restore = finder.isolate();
    try {
      const [actual] = make(key, () => [now(finder.host.exportsOf(finder.actual({ specifier }, from, "require")))]);
      return automock(actual, key);
    } finally {
      restore();
    }
  }

  forgetValues(): void {
    this.#values.clear();
  }

  /** Mocks that are made from now on are forgotten when the returned function is called. */
  isolate(): () => void {
    const outer = this.#values;
    this.#values = new Map(outer);
    return () => {
      this.#values = outer;
    };
  }

  #name(specifier: string, from: string): Named {
    const { options, entryPoints } = this.parts;
    const isOurs = entryPoints.has(specifier) || options.substituteFor?.(specifier);
    const target = isOurs ? undefined : this.finder.targetOf(specifier, from);
    const missing = () => (isPath(specifier) ? resolve(dirname(from), specifier) : specifier);
    const key = target?.kind === "builtin" ? target.id.replace(/^(?:node:)?/, "node:") : (target?.id ?? missing());
    return { key: this.#rules === "vitest" ? key + (target?.suffix ?? "") : key, specifier, from, target };
  }

  /** What an unmocked package requires is left alone too. */
  #isAutomocked({ target, from }: Named): boolean {
    const { unmocked = [] } = this.finder.options;
    if (!target || target.kind === "builtin") return false;
    if (unmocked.some((pattern) => pattern.test(target.id.replaceAll(sep, "/")))) return false;
    return !this.parts.resolver.isInstalled(from);
  }

  #moduleOf(mock: Mock, importer: string): Found | undefined {
    const { factory, automock, specifier, from, target } = mock;
    const { resolver, dependencies } = this.parts;
    const file = factory || automock ? undefined : this.#manual.find(specifier, target);
    if (file === importer) return undefined;
    if (file) {
      dependencies.add(from, file);
      return this.finder.moduleOf({ kind: resolver.isSource(file) ? "source" : "file", id: file }, importer || from);
    }
    const isEs = this.#rules !== "jest" || mock.isEsModule;
    const value = (waiter?: Waiter) => this.#valueOf(mock, Boolean(isEs), waiter);
    const load = () => {
      const exports = now(value());
      return isEs && typeof exports === "object" ? (exports as Namespace) : viewOf(exports, true);
    };
    return { evaluate: value, require: () => now(value()), load, strict: () => false };
  }

  *#valueOf(mock: Mock, isEs: boolean, waiter: Waiter | undefined): Steps<unknown> {
    const { key, factory, specifier, from } = mock;
    if (this.#values.has(key)) return this.#values.get(key);
    const { finder } = this;
    let value: unknown;
    if (!factory) {
      const made = yield* this.automock(specifier, from, waiter, mock.automock);
      value = this.#values.get(key) ?? made;
    } else {
      const importOriginal = () => finder.host.importLater(() => finder.actual({ specifier }, from));
      try {
        // Jest calls a factory again for an import that it leads to, and takes a promise for the module itself.
        if (!isEs) value = factory(importOriginal);
        else value = this.#pending.get(key) ?? make(key, () => factory(importOriginal));
        if (isEs && isPromiseLike(value)) value = yield* this.#await(mock, value, waiter);
      } catch (error) {
        throw explainedFailure(error, specifier, this.#rules);
      }
      if (isEs) value = this.#values.get(key) ?? namespaceFrom(value, specifier, this.#rules);
    }
    this.#values.set(key, value);
    return value;
  }

  *#await({ key, specifier }: Mock, value: PromiseLike<unknown>, waiter: Waiter | undefined): Steps<unknown> {
    const promise = Promise.resolve(value);
    if (!waiter)
      throw new UsageError(`require() cannot wait for the async factory of "${specifier}". Import the module instead.`);
    this.#pending.set(key, promise);
    try {
      return yield promise;
    } finally {
      this.#pending.delete(key);
    }
  }
}
