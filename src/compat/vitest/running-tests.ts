import { currentTest } from "../../model/context.ts";
import type { Task } from "./tasks.ts";

/** Tells the global `expect` and `onTestFinished` which test calls them, even while tests overlap. */
export class RunningTests {
  readonly #byCase = new WeakMap<object, Task>();
  readonly #running = new Set<Task>();
  #latest: Task | undefined;

  /** The test runs until the returned function is called. */
  enter(task: Task): () => void {
    this.#running.add(task);
    this.#latest = task;
    return () => {
      this.#running.delete(task);
      this.#latest = [...this.#running].at(-1);
    };
  }

  noteCase(runningCase: object | undefined, task: Task): void {
    if (runningCase) this.#byCase.set(runningCase, task);
  }

  get current(): Task | undefined {
    const runningCase = this.#running.size > 1 ? currentTest()?.runningCase : undefined;
    return (runningCase && this.#byCase.get(runningCase)) ?? this.#latest;
  }
}
