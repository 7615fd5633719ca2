import { pretty } from "../../equality/pretty.ts";
import { atSite } from "../../model/call-site.ts";
import { UsageError } from "../../model/errors.ts";
import { isPromiseLike } from "../../util/guards.ts";
import { type Mode, testsIn } from "../shared/blocks.ts";
import { declarationSite } from "../shared/declaration-site.ts";
import { type Block, type Callable, type HookKind, newBlock } from "./blocks.ts";
import type { AnyFunction, JestPackages } from "./packages.ts";

interface TestKind {
  readonly mode?: Mode | undefined;
  readonly concurrent?: boolean;
  readonly failing?: boolean;
}

/** Gives one file Jest's `describe`, `test` and hooks, and gathers what it declares with them. */
export class Declarations {
  readonly root: Block = newBlock("");
  current: Block = this.root;
  /** Mistakes that fail the file, although its tests still run. */
  readonly mistakes: Error[] = [];
  /** Set once the file has loaded. It takes the error for anything that is declared later. */
  refuse: ((error: Error) => void) | undefined;

  constructor(
    private readonly file: string,
    private readonly packages: JestPackages,
  ) {}

  globals() {
    const describe = Object.assign(this.#describe(), { only: this.#describe("only"), skip: this.#describe("skip") });
    const withFailing = (kind: TestKind) =>
      Object.assign(this.#test(kind), { failing: this.#test({ ...kind, failing: true }) });
    const withModes = (concurrent: boolean) =>
      Object.assign(withFailing({ concurrent }), {
        only: withFailing({ concurrent, mode: "only" }),
        skip: withFailing({ mode: "skip" }),
      });
    const todo = (title: unknown, ...rest: unknown[]): void => {
      if (rest.length > 0 || typeof title !== "string")
        throw new UsageError("test.todo takes only a title. Remove the rest.");
      this.#addTest(todo, { mode: "todo" }, title, () => {}, undefined);
    };
    const test = Object.assign(withModes(false), { concurrent: withModes(true), todo });
    return {
      describe,
      fdescribe: describe.only,
      xdescribe: describe.skip,
      test,
      it: test,
      fit: test.only,
      xit: test.skip,
      xtest: test.skip,
      beforeAll: this.#hook("beforeAll"),
      beforeEach: this.#hook("beforeEach"),
      afterEach: this.#hook("afterEach"),
      afterAll: this.#hook("afterAll"),
    };
  }

  #withEach<F extends AnyFunction>(declare: F, takesDone: boolean) {
    const each = (...table: unknown[]) => this.packages.load("jest-each").bind(declare, takesDone)(...table);
    return Object.assign(declare, { each });
  }

  #describe(mode?: Mode) {
    const describe = (name: unknown, body: unknown): void => {
      const title = titleOf(name);
      const fn = functionOf(body, `describe("${title}")`);
      if (this.#isLate(`The block "${title}"`)) return;
      const outer = this.current;
      const block = newBlock(title, outer, mode, declarationSite(describe, this.file));
      outer.children.push(block);
      this.current = block;
      const result = Reflect.apply(fn, undefined, []);
      if (isPromiseLike(result))
        throw new UsageError(
          `describe("${title}") returned a promise, but tests must be declared synchronously. Await in a hook instead.`,
        );
      if (result !== undefined)
        throw new UsageError(`The function of describe("${title}") must not return a value. Put its body in braces.`);
      this.#finish(block);
      this.current = outer;
    };
    return this.#withEach(describe, false);
  }

  #finish(block: Block): void {
    if (testsIn(block).length === 0) {
      for (const { kind, site } of block.hooks) {
        const message = `${kind}()${site ? atSite(site) : ""} is in a describe block without tests. Add a test, or remove the hook.`;
        this.mistakes.push(new UsageError(message));
      }
    }
    // A focused test in a focused block leaves out its siblings.
    const tests = block.children.filter((child) => child.type === "test");
    if (block.mode === "only" && tests.some(({ mode }) => mode === "only")) return;
    for (const test of tests) test.mode ??= block.mode;
  }

  #test(kind: TestKind) {
    const test = (name: unknown, body: unknown, timeout?: number): void =>
      this.#addTest(test, kind, name, body, timeout);
    return this.#withEach(test, !kind.concurrent && !kind.failing);
  }

  #addTest(caller: AnyFunction, kind: TestKind, name: unknown, body: unknown, timeout: number | undefined): void {
    const { mode, concurrent = false, failing = false } = kind;
    const title = titleOf(name);
    const fn = functionOf(body, `The test "${title}"`, " For a test that is not written yet, use test.todo.");
    if (this.#isLate(`The test "${title}"`)) return;
    const site = declarationSite(caller, this.file);
    this.current.children.push({
      type: "test",
      title,
      parent: this.current,
      mode,
      concurrent,
      failing,
      fn,
      timeout,
      site,
    });
  }

  #hook(kind: HookKind) {
    const hook = (body: unknown, timeout?: number): void => {
      const fn = functionOf(body, `${kind}()`);
      if (!this.#isLate(`${kind}()`))
        this.current.hooks.push({ kind, fn, timeout, site: declarationSite(hook, this.file) });
    };
    return hook;
  }

  #isLate(what: string): boolean {
    this.refuse?.(
      new UsageError(
        `${what} was declared after the tests had started. Declare it while the file loads, outside any test or hook.`,
      ),
    );
    return this.refuse !== undefined;
  }
}

function titleOf(name: unknown): string {
  if (typeof name === "string" || typeof name === "number" || name === undefined) return String(name);
  if (typeof name === "function" && name.name) return name.name;
  throw new UsageError(`A title must be a string, a number, or a named class or function, but is ${pretty(name)}.`);
}

function functionOf(body: unknown, what: string, advice = ""): Callable["fn"] {
  if (typeof body === "function") return body as Callable["fn"];
  throw new UsageError(`${what} needs a function, but was given ${pretty(body)}.${advice}`);
}
