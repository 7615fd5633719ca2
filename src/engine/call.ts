import { AsyncLocalStorage } from "node:async_hooks";
import type { TestContext } from "../model/context.ts";
import { peek, TestTimedOutError, UsageError } from "../model/errors.ts";
import { type Errors, NO_ERRORS, type Step, SUCCEEDED } from "../model/steps.ts";
import type { Settings, Site, SupervisedCall } from "../model/tree.ts";
import { after, now } from "../platform/clock.ts";
import { hideSymbolsOf } from "../platform/promise-symbols.ts";
import { isPromiseLike } from "../util/guards.ts";
import type { Activity, ActivityStack } from "./activity.ts";
import type { Host } from "./host.ts";
import type { JournalWriter, TimedCall } from "./journal-writer.ts";
import { timeoutMessage } from "./wording.ts";

const { AbortController } = globalThis;

/** Who started the code that is running. */
interface Origin {
  readonly stack: ActivityStack;
  /** The innermost call of user code. */
  readonly call: Call | undefined;
}

/** The runtime carries this along timers, promises and callbacks. There is only one, since each slows every promise. */
const asyncContext = new AsyncLocalStorage<Origin>();

export function currentCall(): Call | undefined {
  return asyncContext.getStore()?.call;
}

export function currentStack(): ActivityStack | undefined {
  return asyncContext.getStore()?.stack;
}

/** Runs `work`, so that the activities and calls that it starts use `stack`. */
export function withStack<T>(stack: ActivityStack, work: () => T): T {
  return asyncContext.run({ stack, call: currentCall() }, work);
}

/** For runners whose equality and printing would see the symbols under which a promise carries its context. */
export function hideContextOnPromises(): void {
  hideSymbolsOf(asyncContext.run({ call: undefined } as Origin, () => Promise.resolve()));
}

/** What a call needs from the engine. */
export interface CallOwner {
  readonly settings: Settings;
  readonly host: Host;
  readonly journal: JournalWriter;
  readonly branches: { enter(stack: ActivityStack): void; timeLostBy(stack: ActivityStack): number };
  /** The calls whose promises have not settled. */
  readonly waiting: Set<Call>;
  /** The activities that were given unfinished work after they had ended. */
  readonly lateUnfinished: Set<Activity>;
  reportError(error: unknown, activity: Activity): unknown;
  warnOfSlip(message: string, activity: Activity, site: Site | undefined): void;
}

/** One call of user code under a time limit. */
export class Call implements SupervisedCall, TimedCall, Origin {
  timeout: number;
  errors: Errors | undefined;
  isTimed = false;
  context: TestContext | undefined;
  readonly call: Call = this;
  readonly #cancellation: Activity["cancellation"];
  #deadline = Number.POSITIVE_INFINITY;
  /** When the clock started, moved on by the time that `excludeTime` was given. */
  #startedAt = 0;
  /** The part of its stack's lost time that the deadline already allows for. */
  #timeLost = 0;
  #cancelTimer: (() => void) | undefined;
  #explainers: Set<() => unknown> | undefined;
  /** Set once the code has returned a promise. */
  #resolve: ((errors: Errors) => void) | undefined;
  /** How many of the steps that the code wraps are running. Their time does not count against its limit. */
  #inner = 0;

  constructor(
    readonly engine: CallOwner,
    readonly callId: number,
    readonly stack: ActivityStack,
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
      const result = asyncContext.run(this, code);
      this.engine.host.leaveUserCode();
      if (result === undefined && now() <= this.#deadline) {
        this.engine.journal.stopTiming(this);
        this.errors = NO_ERRORS;
        return SUCCEEDED;
      }
      if (isPromiseLike(result)) return this.#wait(result);
      errors = this.#refuseGenerator(result);
    } catch (error) {
      errors = [error];
    }
    return Promise.resolve(this.#finish(errors));
  }

  /** Runs `code`, which runs `inner`. The call ends after `inner` does, even if `code` does not wait for it. */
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

  /** Takes time off the call's clock, such as the time spent on compiling what it imports. */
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

  /** Whether the code has returned a promise, and is not just waiting for a step that it wraps. */
  get isWaiting(): boolean {
    return this.#resolve !== undefined && this.#inner === 0 && !this.#finished;
  }

  #isLate(): boolean {
    return now() > this.#deadline && now() > this.#allowForLostTime();
  }

  /** Moves the deadline by the time for which overlapping tests kept this code from running, and returns it. */
  #allowForLostTime(): number {
    const lost = this.engine.branches.timeLostBy(this.stack) - this.#timeLost;
    this.#timeLost += lost;
    this.#startedAt += lost;
    this.#deadline += lost;
    return this.#deadline;
  }

  #moveDeadline(): void {
    this.#deadline = this.timeout > 0 ? this.#startedAt + this.timeout : Number.POSITIVE_INFINITY;
    this.engine.journal.startTiming(this, this.timeout);
    if (!this.#resolve) return;
    this.#cancelTimer?.();
    this.#setTimer(this.#deadline - now());
  }

  async #runInner(inner: Step): Promise<Errors> {
    if (this.#inner++ === 0 && this.#isLate()) this.engine.reportError(this.#timedOut(), this.activity);
    this.#cancelTimer?.();
    this.#deadline = Number.POSITIVE_INFINITY;
    this.engine.journal.stopTiming(this);
    // The code may have asked for the step from a callback that a concurrent activity started.
    const errors = await asyncContext.run(this, inner);
    if (--this.#inner === 0 && !this.#finished) {
      this.#setTimer(this.timeout);
      this.#startClock();
    }
    return errors;
  }

  get signal(): AbortSignal {
    return this.#controller().signal;
  }

  remainingTime(): number {
    if (this.#cancellation.controller?.signal.aborted) return 0;
    return this.#finished ? Number.POSITIVE_INFINITY : Math.max(0, this.#allowForLostTime() - now());
  }

  onTimeout(explain: () => unknown): () => void {
    this.#explainers ??= new Set();
    const explainers = this.#explainers.add(explain);
    return () => void explainers.delete(explain);
  }

  #startClock(): void {
    this.engine.branches.enter(this.stack);
    this.#timeLost = this.engine.branches.timeLostBy(this.stack);
    this.engine.journal.startTiming(this, this.timeout);
    this.#startedAt = now();
    if (this.timeout > 0) this.#deadline = this.#startedAt + this.timeout;
    this.engine.host.enterUserCode();
  }

  #setTimer(delay: number): void {
    if (this.timeout === 0) return;
    this.#cancelTimer = after(delay, () => {
      this.engine.host.leaveUserCode();
      const due = this.#deadline;
      if (this.#allowForLostTime() > due && !this.#isLate()) this.#moveDeadline();
      else this.abandon(this.#timedOut());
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
      errors = this.#refuseGenerator(await promise);
    } catch (error) {
      errors = [error];
    }
    if (!this.#finished) this.#resolve?.(this.#finish(errors));
  }

  #refuseGenerator(result: unknown): Errors {
    const tag = typeof result === "object" ? peek(result, Symbol.toStringTag) : undefined;
    if (tag !== "Generator" && tag !== "AsyncGenerator") return NO_ERRORS;
    return [
      new UsageError(`${this.label} is a generator function, so its body never ran. Remove the "*", or use "async".`),
    ];
  }

  #finish(errors: Errors): Errors {
    this.engine.host.leaveUserCode();
    this.engine.journal.stopTiming(this);
    this.errors = errors;
    if (this.#resolve) {
      this.#cancelTimer?.();
      this.engine.waiting.delete(this);
    }
    // No timer can fire during synchronous work.
    if (this.#isLate()) this.errors = [...this.#abort(this.#timedOut()), ...errors];
    return this.errors;
  }

  /** Fires the signal. Returns `reason`, and the errors in which `onTimeout` callbacks say how far the code got. */
  #abort(reason: unknown): Errors {
    const explanations = [...(this.#explainers ?? [])].map((explain) => explain());
    this.activity.cancellation = {};
    asyncContext.run(this, () => this.#controller().abort(reason));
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
}
