import { isPromiseLike } from "../util/guards.ts";
import { currentTest, provideContext, type TestContext } from "./context.ts";

// For unit tests only. It is no part of the package.

/** Runs `body` with `context` as the current test, until its promise settles if it returns one. */
export function withContext(context: TestContext | undefined, body: () => unknown): Promise<unknown> | undefined {
  const key = Symbol.for("specular.context");
  const saved = Object.getOwnPropertyDescriptor(globalThis, key) as PropertyDescriptor;
  const restore = () => void Object.defineProperty(globalThis, key, saved);
  provideContext(() => context);
  let result: unknown;
  try {
    result = body();
  } finally {
    if (!isPromiseLike(result)) restore();
  }
  return isPromiseLike(result) ? Promise.resolve(result).finally(restore) : undefined;
}

/** The running test, with some of its members replaced. */
export function currentTestWith(members: Partial<TestContext>): TestContext {
  const test = currentTest() as TestContext;
  return new Proxy(test, {
    get(_, key) {
      const value = Reflect.get(key in members ? members : test, key);
      return typeof value === "function" ? value.bind(test) : value;
    },
  });
}

/** The warnings that `body` gives. They do not reach the run, which must stay free of warnings. */
export function warningsOf(body: () => PromiseLike<unknown>): Promise<string[]>;
export function warningsOf(body: () => unknown): string[];
export function warningsOf(body: () => unknown): string[] | Promise<string[]> {
  const warnings: string[] = [];
  const running = withContext(currentTestWith({ warn: (message) => void warnings.push(message) }), body);
  return running ? running.then(() => warnings) : warnings;
}
