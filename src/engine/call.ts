import { AsyncLocalStorage } from "node:async_hooks";
import type { TestContext } from "../model/context.ts";
import { peek, TestTimedOutError, UsageError } from "../model/errors.ts";
import { fullName } from "../model/names.ts";
import { type Errors, NO_ERRORS, type Step } from "../model/steps.ts";
import type { SupervisedCall } from "../model/tree.ts";
import { after, now } from "../platform/clock.ts";
import { projectPath } from "../platform/project-path.ts";
import { isPromiseLike } from "../util/guards.ts";
import type { Activity } from "./activity.ts";
import type { Engine } from "./engine.ts";
import { timeoutMessage } from "./wording.ts";

const { AbortController } = globalThis;
const SUCCEEDED = Promise.resolve(NO_ERRORS);

/** Follows timers, promises and callbacks back to the call that started them. */
const origin = new AsyncLocalStorage<Call>();

export function currentCall(): Call | undefined {
  return origin.getStore();
}

/** One call of user code under a time limit. It is also what that code sees as the current test. */
export class Call implements TestContext, SupervisedCall {
  timeout: number;
  errors: Errors | undefined;
  readonly #cancellation: Activity["cancellation"];
  #deadline = Number.POSITIVE_INFINITY;
  /** When the clock started, not counting the time that was given back. */
  #startedAt = 0;
  #cancelTimer: (() => void) | undefined;
  #explainers: Set<() => unknown> | undefined;
  /** Set while the code's promise is awaited. */
  #resolve: ((errors: Errors) => void) | undefined;
  /** How many steps that the code wraps are running. Their time is not the code's. */
  #inner = 0;

  constructor(
    readonly engine: Engine,
    readonly activity: Activity,
    readonly label: string,
    timeout: number,
  ) {
    this.timeout = engine.host.untimed ? 0 : timeout;
    this.#cancellation = activity.cancellation;
  }

  run(code: () => unknown): Promise<Errors> {
    this.#startClock();
    let errors: Errors;
    try {
      const result = origin.run(this, code);
      this.engine.host.leaveUserCode();
      if (result === undefined && now() <= this.#deadline) {
        this.errors = NO_ERRORS;
        return SUCCEEDED;
      }
      if (isPromiseLike(result)) return this.#wait(result);
      errors = this.#check(result);
    } catch (error) {
      errors = [error];
    }
    return Promise.resolve(this.#finish(errors));
  }

  /** Runs `code`, which runs `inner`. It ends only after `inner` has, even if `code` does not wait for that. */
  async wrap(code: (inner: Step) => unknown, inner: Step): Promise<Errors> {
    const started: Promise<Errors>[] = [];
    const step = () => {
      this.engine.host.leaveUserCode();
      const errors = this.#finished ? Promise.resolve([this.#tooLate()]) : this.#runInner(inner);
      started.push(errors);
      return errors;
    };
    const errors = await this.run(() => code(step));
    for (const running of started) await running;
    return errors;
  }

  /** Stops waiting for the code, unless it is only waiting for a step that it wraps. */
  abandon(error: unknown): void {
    if (this.#inner > 0 || !this.#resolve) return;
    this.#deadline = Number.POSITIVE_INFINITY;
    const errors = this.#finish(this.#abort(error));
    this.#resolve(errors);
  }

  /** Gives back time that was not the code's, such as that of compiling what it imports. */
  excludeTime(duration: number): void {
    this.#startedAt += duration;
    if (!this.#finished && this.#inner === 0 && this.timeout > 0) this.#moveDeadline();
  }

  limitTo(timeout: number): void {
    if (this.#finished || this.engine.host.untimed) return;
    this.timeout = timeout;
    this.engine.host.outsideUserCode(() => this.#moveDeadline());
  }

  fail(error: unknown): void {
    this.engine.host.outsideUserCode(() => this.engine.reportError(error, this.activity));
  }

  get #finished(): boolean {
    return this.errors !== undefined;
  }

  #moveDeadline(): void {
    this.#deadline = this.timeout > 0 ? this.#startedAt + this.timeout : Number.POSITIVE_INFINITY;
    this.engine.announceCall(this.label, this.timeout);
    if (!this.#resolve) return;
    this.#cancelTimer?.();
    this.#setTimer(this.#deadline - now());
  }

  async #runInner(inner: Step): Promise<Errors> {
    if (this.#inner++ === 0 && now() > this.#deadline) this.engine.reportError(this.#timedOut(), this.activity);
    this.#cancelTimer?.();
    this.#deadline = Number.POSITIVE_INFINITY;
    const errors = await inner();
    if (--this.#inner === 0 && !this.#finished) {
      this.#setTimer(this.timeout);
      this.#startClock();
    }
    return errors;
  }

  #startClock(): void {
    this.engine.announceCall(this.label, this.timeout);
    this.#startedAt = now();
    if (this.timeout > 0) this.#deadline = this.#startedAt + this.timeout;
    this.engine.host.enterUserCode();
  }

  #setTimer(delay: number): void {
    if (this.timeout === 0) return;
    this.#cancelTimer = after(delay, () => {
      this.engine.host.leaveUserCode();
      this.abandon(this.#timedOut());
    });
  }

  #wait(promise: PromiseLike<unknown>): Promise<Errors> {
    return new Promise((resolve) => {
      this.#resolve = resolve;
      this.engine.waiting.add(this);
      if (this.#inner === 0) this.#setTimer(this.#deadline - now());
      void this.#watch(promise);
      if (this.#inner === 0) this.engine.host.enterUserCode();
    });
  }

  async #watch(promise: PromiseLike<unknown>): Promise<void> {
    let errors: Errors;
    try {
      errors = this.#check(await promise);
    } catch (error) {
      errors = [error];
    }
    if (!this.#finished) this.#resolve?.(this.#finish(errors));
  }

  #check(result: unknown): Errors {
    const tag = typeof result === "object" ? peek(result, Symbol.toStringTag) : undefined;
    if (tag !== "Generator" && tag !== "AsyncGenerator") return NO_ERRORS;
    return [
      new UsageError(`${this.label} is a generator function, so its body never ran. Remove the "*", or use "async".`),
    ];
  }

  #finish(errors: Errors): Errors {
    this.engine.host.leaveUserCode();
    this.errors = errors;
    if (this.#resolve) {
      this.#cancelTimer?.();
      this.engine.waiting.delete(this);
    }
    // No timer can fire during synchronous work.
    if (now() > this.#deadline) this.errors = [...this.#abort(this.#timedOut()), ...errors];
    return this.errors;
  }

  /** Fires the signal, and returns `reason` with whatever the code can say about where it had got to. */
  #abort(reason: unknown): Errors {
    const explanations = [...(this.#explainers ?? [])].map((explain) => explain());
    this.activity.cancellation = {};
    origin.run(this, () => this.#controller().abort(reason));
    return [reason, ...explanations.filter((error) => error !== undefined)];
  }

  #timedOut(): Error {
    return new TestTimedOutError(timeoutMessage(this.label, this.timeout));
  }

  #tooLate(): Error {
    const error = new UsageError(`${this.label} ran the test after it had itself ended. Await the test inside it.`);
    this.engine.reportError(error, this.activity);
    return error;
  }

  #controller(): AbortController {
    this.#cancellation.controller ??= new AbortController();
    return this.#cancellation.controller;
  }

  get id(): string {
    const { place, name, suffix = "" } = this.activity.description;
    return `${projectPath(this.engine.settings.root, place.file)} ${place.suite}#${fullName(place.scopes, name)}${suffix}`;
  }

  get file(): string {
    return this.activity.description.place.file;
  }

  get seed(): number {
    return this.engine.settings.seed;
  }

  get signal(): AbortSignal {
    return this.#controller().signal;
  }

  remainingTime(): number {
    if (this.#cancellation.controller?.signal.aborted) return 0;
    return this.#finished ? Number.POSITIVE_INFINITY : Math.max(0, this.#deadline - now());
  }

  note(text: string): void {
    this.activity.notes ??= [];
    this.activity.notes.push(text);
  }

  failUnlessDone(problem: () => unknown): () => void {
    const { activity } = this;
    const work = { problem };
    activity.unfinished ??= new Set();
    const unfinished = activity.unfinished.add(work);
    if (activity.ended) this.engine.lateUnfinished.add(activity);
    return () => void unfinished.delete(work);
  }

  onTimeout(explain: () => unknown): () => void {
    this.#explainers ??= new Set();
    const explainers = this.#explainers.add(explain);
    return () => void explainers.delete(explain);
  }

  uses(file: string): void {
    this.engine.host.uses(this.file, file);
  }
}
