import { EventEmitter } from "node:events";
import type { Site } from "../../model/tree.ts";
import { type Duration, limitOf, millisecondsOf } from "./duration.ts";
import { type Body, Context, checkedTitle, Hook, type Runnable, type Test } from "./runnable.ts";

export const HOOK_TITLES = {
  beforeAll: '"before all" hook',
  beforeEach: '"before each" hook',
  afterEach: '"after each" hook',
  afterAll: '"after all" hook',
} as const;

export type HookKind = keyof typeof HOOK_TITLES;

/** A hook's function, with or without a name before it. */
export type HookArguments = [name: string | Body, fn?: Body];

/** The `this` of a `describe` body. Its members have Mocha's names. */
export class Suite extends EventEmitter {
  title: string;
  readonly ctx: Context;
  parent: Suite | undefined;
  file: string | undefined;
  site: Site | undefined;
  pending = false;
  tests: Test[] = [];
  suites: Suite[] = [];
  _beforeAll: Hook[] = [];
  _beforeEach: Hook[] = [];
  _afterEach: Hook[] = [];
  _afterAll: Hook[] = [];
  _onlyTests: Test[] = [];
  _onlySuites: Suite[] = [];
  _timeout = 2000;
  _slow = 75;
  _retries = -1;
  _bail = false;

  constructor(
    title: string,
    parentContext: Context = new Context(),
    public root = false,
  ) {
    super();
    this.title = checkedTitle(title, "suite");
    this.ctx = Object.create(parentContext);
  }

  static create(parent: Suite, title: string): Suite {
    const suite = new Suite(title, parent.ctx);
    parent.addSuite(suite);
    return suite;
  }

  /** Unlike the other settings, this also reaches the tests and suites that were declared earlier. */
  timeout(...given: [Duration?]): number | this {
    if (given.length === 0) return this._timeout;
    this._timeout = Math.trunc(limitOf(given[0]));
    for (const member of [...this.tests, ...this.suites]) member.timeout(this._timeout);
    return this;
  }

  slow(duration?: Duration): number | this {
    if (duration === undefined) return this._slow;
    this._slow = millisecondsOf(duration);
    return this;
  }

  retries(count?: number | string): number | this {
    if (count === undefined) return this._retries;
    this._retries = Number.parseInt(String(count), 10) || 0;
    return this;
  }

  bail(bail?: boolean): boolean | this {
    if (bail === undefined) return this._bail;
    this._bail = bail;
    return this;
  }

  addSuite(suite: Suite): this {
    Object.assign(suite, { parent: this, root: false, _slow: this._slow, _retries: this._retries, _bail: this._bail });
    suite.timeout(this._timeout);
    this.suites.push(suite);
    this.emit("suite", suite);
    return this;
  }

  addTest(test: Test): this {
    this.tests.push(this.#attach(test));
    this.emit("test", test);
    return this;
  }

  beforeAll(...given: HookArguments): Hook | this {
    return this.#addHook("beforeAll", given);
  }

  beforeEach(...given: HookArguments): Hook | this {
    return this.#addHook("beforeEach", given);
  }

  afterEach(...given: HookArguments): Hook | this {
    return this.#addHook("afterEach", given);
  }

  afterAll(...given: HookArguments): Hook | this {
    return this.#addHook("afterAll", given);
  }

  getHooks(kind: HookKind): Hook[] {
    return this[`_${kind}`];
  }

  markOnly(): void {
    this.parent?._onlySuites.push(this);
  }

  hasOnly(): boolean {
    return this._onlyTests.length + this._onlySuites.length > 0 || this.suites.some((suite) => suite.hasOnly());
  }

  isPending(): boolean {
    return this.pending || this.parent?.isPending() === true;
  }

  titlePath(): string[] {
    return [...(this.parent?.titlePath() ?? []), ...(this.root ? [] : [this.title])];
  }

  fullTitle(): string {
    return this.titlePath().join(" ");
  }

  total(): number {
    return this.suites.reduce((sum, suite) => sum + suite.total(), this.tests.length);
  }

  eachTest(action: (test: Test) => void): this {
    for (const test of this.tests) action(test);
    for (const suite of this.suites) suite.eachTest(action);
    return this;
  }

  #addHook(kind: HookKind, [first, second]: HookArguments): Hook | this {
    if (this.isPending()) return this;
    const [name, fn] = typeof first === "function" ? [first.name, first] : [first, second];
    const hook = this.#attach(new Hook(name ? `${HOOK_TITLES[kind]}: ${name}` : HOOK_TITLES[kind], fn));
    hook.file = this.file;
    this.getHooks(kind).push(hook);
    this.emit(kind, hook);
    return hook;
  }

  #attach<T extends Runnable>(runnable: T): T {
    const { ctx, _timeout, _slow, _retries } = this;
    return Object.assign(runnable, { parent: this, ctx, _timeout, _slow, _retries });
  }
}
