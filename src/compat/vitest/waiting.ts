// `vi.waitFor`, `vi.waitUntil` and `expect.poll`. They wait in real time, and move a fake clock along.
import { TestFailedError, UsageError } from "../../model/errors.ts";
import { after, now, sleep } from "../../platform/clock.ts";
import { isPromiseLike } from "../../util/guards.ts";
import type { Assertion, Chai } from "./chai.ts";
import type { Expect } from "./expect.ts";
import type { Task } from "./tasks.ts";

export interface Timing {
  readonly timeout?: number | undefined;
  readonly interval?: number | undefined;
}

/** Advances the fake clock, if there is one. */
type Advance = (duration: number) => void;

/** `waitFor` waits until the callback no longer throws, and `waitUntil` until it gives something truthy. */
export function waiter(name: "waitFor" | "waitUntil", advance: Advance) {
  return (callback: () => unknown, options: number | Timing = {}): Promise<unknown> => {
    const { timeout = 1000, interval = 50 } = typeof options === "number" ? { timeout: options } : options;
    let failure: unknown = new TestFailedError(`Timed out in ${name}!`);
    return new Promise((resolve, reject) => {
      let [isOver, isPending] = [false, false];
      let cancelNext = () => {};
      const end = (settle: (result: unknown) => void, result: unknown) => {
        isOver = true;
        cancelNext();
        cancelLimit();
        settle(result);
      };
      const onValue = (value: unknown) => {
        isPending = false;
        if (name === "waitFor" || value) end(resolve, value);
      };
      const onError = (error: unknown) => {
        isPending = false;
        if (name === "waitFor") failure = error;
        else end(reject, error);
      };
      const check = () => {
        try {
          advance(interval);
          if (!isPending) {
            const result = callback();
            isPending = true;
            if (isPromiseLike(result)) result.then(onValue, onError);
            else onValue(result);
          }
        } catch (error) {
          onError(error);
        }
        if (!isOver) cancelNext = after(interval, check);
      };
      const cancelLimit = after(timeout, () => end(reject, failure));
      check();
    });
  };
}

const CANNOT_POLL = /Snapshot$|^(?:throws?|Throw|toThrow|toThrowError)$/;

interface PollRules {
  defaults(): Timing | undefined;
  readonly advance: Advance;
  /** Since Vitest 3, polling starts only when the result is awaited, and a test that does not await it fails. */
  readonly mustBeAwaited: boolean;
}

export function poller(chai: Chai, expect: Expect, { defaults, advance, mustBeAwaited }: PollRules) {
  const { flag } = chai.util;
  return (read: () => unknown, options: Timing & { message?: string } = {}): Assertion => {
    const { timeout = 1000, interval = 50, message } = { ...defaults(), ...options };
    const assertion = expect(null, message);
    flag(assertion, "poll", true);
    const task = flag(assertion, "vitest-test") as Task | undefined;
    if (!task) throw new UsageError("expect.poll() must be called inside a test.");

    async function poll(check: () => unknown, origin: Error): Promise<unknown> {
      for (const deadline = now() + timeout; ; advance(interval)) {
        const isLast = now() >= deadline;
        try {
          flag(assertion, "object", await read());
          return await check();
        } catch (error) {
          if (!isLast) await sleep(interval);
          else if (!(error instanceof Error)) throw error;
          else throw Object.assign(error, { stack: origin.stack, cause: error.cause ?? origin });
        }
      }
    }

    function resultOf(key: string, check: () => unknown, task: Task) {
      const origin = new TestFailedError("Matcher did not succeed in time.");
      let polling: Promise<unknown> | undefined;
      const start = () => (polling ??= poll(check, origin));
      if (!mustBeAwaited) return start();
      task.onFinished ??= [];
      task.onFinished.push(() => {
        if (!polling)
          throw Object.assign(origin, { message: `expect.poll(…).${key}() was not awaited. Put "await" before it.` });
      });
      const forward = (name: "then" | "catch" | "finally") => [
        name,
        (...args: never[]) => Reflect.apply(start()[name], polling, args),
      ];
      return Object.fromEntries((["then", "catch", "finally"] as const).map(forward));
    }

    const proxy: Assertion = new Proxy(assertion, {
      get(target, key, receiver) {
        const member = Reflect.get(target, key, receiver);
        if (typeof member !== "function") return member instanceof chai.Assertion ? proxy : member;
        if (key === "assert" || typeof key !== "string") return member;
        if (CANNOT_POLL.test(key))
          throw new SyntaxError(`expect.poll() cannot be used with ${key}(). Use vi.waitFor().`);
        return (...args: unknown[]) => resultOf(key, () => member.apply(assertion, args), task);
      },
    });
    return proxy;
  };
}
