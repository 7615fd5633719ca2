import { currentTest } from "../../model/context.ts";
import { UsageError } from "../../model/errors.ts";
import type { Expect } from "./expect.ts";
import type { Task, UserFunction } from "./tasks.ts";

const { AbortController } = globalThis;

/** What `context.skip()` throws. */
export class Skipped extends Error {}

/** Adds a hook of `onTestFinished` or `onTestFailed`. */
export function addTestHook(task: Task, list: "onFinished" | "onFailed", fn: UserFunction, timeout?: number): void {
  if (typeof fn !== "function") throw new TypeError(`A test's hook must be a function, but got ${typeof fn}.`);
  task[list] ??= [];
  task[list].push({ fn, timeout });
}

/** The first argument of a test and of its hooks, with what the test has done through it. */
export class TestContext {
  readonly argument: Record<string, unknown>;
  /** The reason that `skip` was given. */
  skipped: string | undefined;
  /** Set once the test has asked for an `expect` of its own. */
  expect: Expect | undefined;
  readonly #controller = new AbortController();

  constructor(task: Task, createExpect: (task: Task) => Expect) {
    const done = () => {
      throw new UsageError("Vitest gives a test its context, and no done() callback. Return a promise instead.");
    };
    const members = {
      task,
      signal: this.#controller.signal,
      skip: (condition?: unknown, note?: string) => {
        if (condition === false) return;
        this.skipped = typeof condition === "string" ? condition : (note ?? "");
        throw new Skipped("The test has skipped itself.");
      },
      annotate: async (message: string, type?: unknown) => {
        currentTest()?.note(message);
        return { message, type: typeof type === "string" ? type : "notice" };
      },
      onTestFailed: (fn: UserFunction, timeout?: number) => addTestHook(task, "onFailed", fn, timeout),
      onTestFinished: (fn: UserFunction, timeout?: number) => addTestHook(task, "onFinished", fn, timeout),
    };
    this.argument = Object.assign(done as object, members);
    Object.defineProperty(this.argument, "expect", { get: () => (this.expect ??= createExpect(task)) });
    Object.defineProperty(task, "context", { value: this.argument, configurable: true });
  }

  abort(reason: unknown): void {
    this.#controller.abort(reason);
  }
}
