import { EventEmitter } from "node:events";
import { UsageError } from "../../model/errors.ts";
import type { Site } from "../../model/tree.ts";
import { type Duration, limitOf, millisecondsOf } from "./duration.ts";

// The members of these classes have Mocha's names, since tests and plug-ins reach them through `this`.

export type Body = (this: Context, done?: (error?: unknown) => void) => unknown;

/** Thrown by `skip()` to leave the test. */
export class Skipped extends Error {}

/** What a runnable can do to the call that is running it. */
export interface Control {
  limitTo(timeout: number): void;
  end(error?: unknown): void;
}

/** What a runnable knows of its suite. */
export interface Parent {
  readonly _onlyTests: Test[];
  isPending(): boolean;
  titlePath(): string[];
}

/** The `this` of tests and hooks. Each suite has one, which inherits from that of its parent. */
export class Context {
  declare test?: Runnable;
  declare currentTest?: Test | undefined;
  declare _runnable: Runnable;

  runnable(runnable?: Runnable): Runnable | this {
    if (!runnable) return this._runnable;
    this.test = this._runnable = runnable;
    return this;
  }

  timeout(...given: [Duration?]): number | this {
    const result = this._runnable.timeout(...given);
    return typeof result === "number" ? result : this;
  }

  slow(duration?: Duration): number | this {
    const result = this._runnable.slow(duration);
    return typeof result === "number" ? result : this;
  }

  retries(count?: number): number | this {
    return this._runnable.retries(count) ?? this;
  }

  skip(): never {
    return this._runnable.skip();
  }
}

/** A test or a hook. */
export class Runnable extends EventEmitter {
  declare parent: Parent;
  declare ctx: Context;
  file: string | undefined;
  site: Site | undefined;
  pending = false;
  timedOut = false;
  state: "passed" | "failed" | "pending" | undefined;
  err: unknown;
  duration: number | undefined;
  /** How many parameters the function has. If it has any, it must call `done` to end. */
  async: number;
  sync: boolean;
  /** Set once it has started. */
  control: Control | undefined;
  _timeout = 2000;
  _slow = 75;
  _retries = -1;
  _currentRetry = 0;
  _allowedGlobals: readonly string[] | undefined;

  constructor(
    public title: string,
    public fn?: Body | null,
  ) {
    super();
    this.async = fn?.length ?? 0;
    this.sync = !this.async;
  }

  get body(): string {
    return String(this.fn ?? "");
  }

  timeout(...given: [Duration?]): number | this {
    if (given.length === 0) return this._timeout;
    this._timeout = limitOf(given[0]);
    this.resetTimeout();
    return this;
  }

  slow(duration?: Duration): number | this {
    if (duration === undefined) return this._slow;
    this._slow = millisecondsOf(duration);
    return this;
  }

  retries(count?: number): number | undefined {
    if (count === undefined) return this._retries;
    this._retries = count;
    return undefined;
  }

  currentRetry(): number {
    return this._currentRetry;
  }

  globals(names?: readonly string[]): readonly string[] | undefined {
    if (names) this._allowedGlobals = names;
    return this._allowedGlobals;
  }

  resetTimeout(): void {
    this.control?.limitTo(this._timeout);
  }

  clearTimeout(): void {
    this.control?.limitTo(0);
  }

  callback(error?: unknown): void {
    this.control?.end(error);
  }

  skip(): never {
    this.pending = true;
    // With `done`, the caller is often a callback, whose error nobody would see.
    if (this.async) this.control?.end();
    throw new Skipped("this.skip() was called");
  }

  isPending(): boolean {
    return this.pending || this.parent?.isPending() === true;
  }

  isPassed(): boolean {
    return this.state === "passed" && !this.isPending();
  }

  isFailed(): boolean {
    return this.state === "failed" && !this.isPending();
  }

  titlePath(): string[] {
    return [...this.parent.titlePath(), this.title];
  }

  fullTitle(): string {
    return this.titlePath().join(" ");
  }
}

export class Test extends Runnable {
  readonly type = "test";
  speed: "fast" | "medium" | "slow" | undefined;
  _retriedTest: Test | undefined;

  constructor(title: string, fn?: Body | null) {
    super(checkedTitle(title, "test"), fn);
    this.pending = !fn;
  }

  retriedTest(): Test | undefined {
    return this._retriedTest;
  }

  markOnly(): void {
    this.parent._onlyTests.push(this);
  }

  /** Each attempt has an object of its own, so that hooks see no state from the last one. */
  clone(): Test {
    const { parent, ctx, file, site, _timeout, _slow, _retries, _currentRetry, _allowedGlobals } = this;
    const kept = { parent, ctx, file, site, _timeout, _slow, _retries, _currentRetry, _allowedGlobals };
    return Object.assign(new Test(this.title, this.fn), kept, { _retriedTest: this._retriedTest ?? this });
  }
}

export class Hook extends Runnable {
  readonly type = "hook";
  /** The title without the test that it last ran for. */
  readonly originalTitle: string = this.title;
  #error: unknown;

  /**
   * With an argument, this fails the test that the hook runs for. Without one, it returns that error and forgets it.
   */
  error(...given: [unknown?]): unknown {
    const earlier = this.#error;
    this.#error = given[0];
    return given.length === 0 ? earlier : undefined;
  }
}

export function checkedTitle(title: unknown, what: "test" | "suite"): string {
  if (typeof title === "string") return title;
  throw new UsageError(`The title of a ${what} must be a string, but its type is ${typeof title}. Put a title first.`);
}
