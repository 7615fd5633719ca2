import { observeCallbacks } from "../platform/callbacks.ts";
import { now } from "../platform/clock.ts";
import type { ActivityStack } from "./activity.ts";
import { type Call, currentCall, currentStack } from "./call.ts";
import type { Host } from "./host.ts";

/** The code that a callback has interrupted, as `AsyncResource` lets one do. */
interface Interrupted {
  readonly stack: ActivityStack | undefined;
  readonly call: Call | undefined;
  readonly outer: Interrupted | undefined;
}

/**
 * While branches overlap, this follows whose code is running, and writes each change to the journal. That is how the
 * supervisor knows who printed, hung or crashed. It may be called while a test has replaced built-ins, so it uses none.
 */
export class BranchTracker {
  /** How many branches are running. */
  active = 0;
  #stopObserving: (() => void) | undefined;
  /** What the journal says. */
  #running: ActivityStack | undefined;
  #call: Call | undefined;
  #interrupted: Interrupted | undefined;
  /** Since when `#running` has been busy, if it is. */
  #since: number | undefined;
  #busyTime = 0;

  constructor(
    private readonly owner: object,
    private readonly host: Host,
  ) {}

  begin(): void {
    if (this.active++ > 0) return;
    this.#stopObserving = observeCallbacks({
      before: () => this.#before(),
      after: () => this.#after(),
      lose: () => this.#switchTo(undefined),
    });
  }

  end(): void {
    if (--this.active > 0) return;
    this.#stopObserving?.();
    this.#switchTo(undefined);
    this.#since = this.#interrupted = this.#call = undefined;
  }

  /** Notes that the engine is about to call code of `stack`. */
  enter(stack: ActivityStack): void {
    if (this.active === 0) return;
    this.#switchTo(stack);
    this.#call = undefined;
  }

  /** For how long other branches have blocked the event loop so far. */
  timeLostBy(stack: ActivityStack): number {
    return this.#busyTime - stack.busyTime;
  }

  #before(): void {
    if (this.#since !== undefined)
      this.#interrupted = { stack: this.#running, call: this.#call, outer: this.#interrupted };
    const stack = currentStack();
    this.#resume(stack?.owner === this.owner ? stack : undefined, currentCall());
  }

  #after(): void {
    const interrupted = this.#interrupted;
    if (interrupted) {
      this.#interrupted = interrupted.outer;
      this.#resume(interrupted.stack, interrupted.call);
    } else {
      this.#charge();
      this.#since = undefined;
    }
  }

  #resume(stack: ActivityStack | undefined, call: Call | undefined): void {
    this.#switchTo(stack);
    // Another branch may have put the original built-ins back since this code last ran.
    if (call?.isWaiting) this.host.enterUserCode();
    else if (call !== this.#call || call === undefined) this.host.leaveUserCode();
    this.#call = call;
  }

  #switchTo(stack: ActivityStack | undefined): void {
    this.#charge();
    if (stack === this.#running) return;
    this.#running = stack;
    this.host.write(["running", stack ? stack.branch : null], true);
  }

  #charge(): void {
    const time = now();
    const stack = this.#running;
    // Work that an ended test left behind may never stop, so it must not extend anybody's time limit.
    if (this.#since !== undefined && stack && stack.branch !== 0 && !stack.ended) {
      stack.busyTime += time - this.#since;
      this.#busyTime += time - this.#since;
    }
    this.#since = time;
  }
}
