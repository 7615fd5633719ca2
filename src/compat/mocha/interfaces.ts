import type { MochaSettings } from "../../model/compat.ts";
import { UsageError } from "../../model/errors.ts";
import type { FrontEndHost } from "../../model/front-end.ts";
import type { Site } from "../../model/tree.ts";
import { type Body, Hook, Test } from "./runnable.ts";
import { siteOf } from "./site.ts";
import { type HookArguments, type HookKind, Suite } from "./suite.ts";

type Mark = "only" | "skip" | undefined;
type SuiteBody = (this: Suite) => unknown;
export type MochaFunction = ((...args: never[]) => unknown) &
  Partial<Record<"only" | "skip", (...args: never[]) => unknown>>;

/** Adds what files declare to a root suite. */
export class Declarations {
  readonly root: Suite = new Suite("", undefined, true);
  /** The file that is loading, or whose code is running. */
  file = "";
  /** The files that declared a hook outside any suite. */
  readonly filesWithRootHooks = new Set<string>();
  /** The first test or suite with `.only`. */
  firstOnly: Test | Suite | undefined;
  #current: Suite = this.root;

  constructor(
    private readonly settings: Pick<MochaSettings, "ui" | "forbidOnly">,
    private readonly latestClass: FrontEndHost["latestClass"],
  ) {}

  /** The global functions of the interface that Mocha's `ui` option names. */
  globals(): Record<string, MochaFunction> {
    const [before, after, beforeEach, afterEach] = (["beforeAll", "afterAll", "beforeEach", "afterEach"] as const).map(
      (kind) => this.#hookFunction(kind),
    ) as [MochaFunction, MochaFunction, MochaFunction, MochaFunction];
    const hooks = { before, after, beforeEach, afterEach };
    const suite = withOnlyAndSkip((mark) => this.#suiteFunction(mark));
    const test = withOnlyAndSkip((mark) => this.#testFunction(mark));
    switch (this.settings.ui) {
      case "bdd": {
        const skipping = { xdescribe: suite.skip, xcontext: suite.skip, xit: test.skip, xspecify: test.skip };
        return { ...hooks, describe: suite, context: suite, it: test, specify: test, ...skipping };
      }
      case "tdd":
        return { suiteSetup: before, suiteTeardown: after, setup: beforeEach, teardown: afterEach, suite, test };
      case "qunit":
        return { ...hooks, suite, test };
      case "exports":
        return {};
    }
  }

  /** Reads the "exports" interface: a function is a test or hook, and anything else a suite. */
  addExported(exported: unknown, suite: Suite = this.root): void {
    for (const [key, value] of Object.entries(exported ?? {})) {
      const kind = EXPORTED_HOOKS.get(key);
      if (typeof value !== "function") this.addExported(value, this.#inFile(Suite.create(suite, key)));
      else if (kind) this.addHook(kind, [value], suite);
      else suite.addTest(this.#inFile(new Test(key, value)));
    }
  }

  addHook(kind: HookKind, given: HookArguments, suite: Suite = this.#current): Hook | Suite {
    const hook = suite[kind](...given);
    if (suite.root) this.filesWithRootHooks.add(this.file);
    return hook instanceof Hook ? this.#inFile(hook) : hook;
  }

  /** Returns a function that removes all later declarations. It is called when a file fails to load. */
  checkpoint(): () => void {
    const { root, firstOnly } = this;
    const current = this.#current;
    const lists = Object.values(root).filter((value) => Array.isArray(value));
    const lengths = lists.map((list) => list.length);
    return () => {
      for (const [index, list] of lists.entries()) list.splice(lengths[index] ?? 0);
      this.#current = current;
      this.firstOnly = firstOnly;
    };
  }

  #hookFunction(kind: HookKind): MochaFunction {
    const fn = (...given: HookArguments) => {
      const hook = this.addHook(kind, given);
      if (hook instanceof Hook) hook.site = this.#siteOf(fn, []);
      return hook;
    };
    return fn;
  }

  #testFunction(mark: Mark): MochaFunction {
    const fn = (title: string, body?: Body) => {
      const test = this.#inFile(new Test(title, mark === "skip" || this.#current.isPending() ? undefined : body));
      test.site = this.#siteOf(fn, [title, this.#current.title]);
      this.#current.addTest(test);
      if (mark === "only") this.#markOnly(test);
      return test;
    };
    return fn;
  }

  #suiteFunction(mark: Mark): MochaFunction {
    // A QUnit suite has no body, and lasts until the next one.
    const isFlat = this.settings.ui === "qunit";
    const fn = (title: string, body?: SuiteBody) => {
      const parent = isFlat ? this.root : this.#current;
      const suite = this.#inFile(Suite.create(parent, title));
      suite.site = this.#siteOf(fn, [title]);
      suite.pending = mark === "skip";
      if (mark === "only") this.#markOnly(suite);
      if (typeof body !== "function" && !suite.pending && !isFlat)
        throw new UsageError(`The suite "${suite.fullTitle()}" has no body. Give it a function, or skip it.`);
      this.#current = suite;
      if (isFlat) return suite;
      try {
        // Nothing awaits an async body, so what it declares after its first `await` lands in the root suite.
        body?.call(suite);
      } finally {
        this.#current = parent;
      }
      return suite;
    };
    return fn;
  }

  #markOnly(marked: Test | Suite): void {
    if (this.settings.forbidOnly)
      throw new UsageError(`"${marked.fullTitle()}" is marked ".only", which forbid-only refuses. Remove the mark.`);
    marked.markOnly();
    this.firstOnly ??= marked;
  }

  #siteOf(fn: MochaFunction, titles: readonly string[]): Site {
    return siteOf(fn, { file: this.file, type: this.latestClass(), titles });
  }

  #inFile<T extends { file: string | undefined }>(declared: T): T {
    declared.file = this.file;
    return declared;
  }
}

const EXPORTED_HOOKS = new Map<string, HookKind>([
  ["before", "beforeAll"],
  ["after", "afterAll"],
  ["beforeEach", "beforeEach"],
  ["afterEach", "afterEach"],
]);

function withOnlyAndSkip(
  functionFor: (mark: Mark) => MochaFunction,
): MochaFunction & Record<"only" | "skip", MochaFunction> {
  return Object.assign(functionFor(undefined), { only: functionFor("only"), skip: functionFor("skip") });
}
