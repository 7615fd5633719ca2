import process from "node:process";
import { isAssertionFailure } from "../../model/errors.ts";
import type { SupervisedCall } from "../../model/tree.ts";

interface Rejection {
  readonly error: unknown;
  /** The latest test or hook when it was noticed. */
  readonly call: SupervisedCall | undefined;
  /** Whether that call was still running. */
  readonly isDuringCall: boolean;
}

/**
 * The rejected promises that nothing has handled. The runtime notices one when the event loop turns. Jest lets it turn
 * only while a test waits, but specular also does after a file's load and after each test. A promise that is noticed
 * then gets until the end of its file, since under Jest a later test could still have awaited it.
 */
export class Rejections {
  call: SupervisedCall | undefined;
  readonly #unhandled = new Map<Promise<unknown>, Rejection>();
  #isOpen = false;

  constructor() {
    process.on("unhandledRejection", (error, promise) => {
      const { call } = this;
      if (this.takes(error))
        this.#unhandled.set(promise, { error, call, isDuringCall: call !== undefined && !call.errors });
    });
    // Deno passes the reason before the promise.
    process.on("rejectionHandled", (...args) => this.#unhandled.delete(args.at(-1) as Promise<unknown>));
  }

  open(): void {
    this.#isOpen = true;
    this.call = undefined;
  }

  /** A failed assertion is left to the engine, which fails the test that made it. */
  takes(error: unknown): boolean {
    return this.#isOpen && !isAssertionFailure(error);
  }

  /** Whether any was noticed while `call` ran. */
  hasAnyOf(call: SupervisedCall): boolean {
    return (
      this.#unhandled.size > 0 && [...this.#unhandled.values()].some((each) => each.isDuringCall && each.call === call)
    );
  }

  takeThoseOf(call: SupervisedCall): unknown[] {
    return this.#take((each) => each.isDuringCall && each.call === call).map(({ error }) => error);
  }

  /** Reports the rest as late errors of the tests before them, and returns those that came before any test. */
  close(): unknown[] {
    this.#isOpen = false;
    const rest = this.#take(() => true);
    for (const { call, error } of rest) call?.fail(error);
    return rest.filter(({ call }) => !call).map(({ error }) => error);
  }

  #take(isWanted: (rejection: Rejection) => boolean): Rejection[] {
    const taken = [...this.#unhandled].filter(([, rejection]) => isWanted(rejection));
    for (const [promise] of taken) this.#unhandled.delete(promise);
    return taken.map(([, rejection]) => rejection);
  }
}
