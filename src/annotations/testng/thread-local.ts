import { currentTest } from "../../model/context.ts";

const OUTSIDE_TESTS = {};

/**
 * Holds one value for each of the tests that overlap, as Java's class of this name does for each thread. A test sees
 * what its method hooks set. Under `parallel="classes"` or `"tests"`, it also sees what the hooks of those set.
 * @example
 * export class SearchTest {
 *   readonly page = new ThreadLocal<string>();
 *   \@BeforeMethod open(method: Method) { this.page.set(method.getName()); }
 *   \@Test({ invocationCount: 2, threadPoolSize: 2 }) async finds() { assertEquals(this.page.get(), "finds"); }
 * }
 */
export class ThreadLocal<T> {
  readonly #values = new WeakMap<object, T>();

  /** Makes one whose `get` calls `create` for a thread that has no value. */
  static withInitial<T>(create: () => T): ThreadLocal<T> {
    const local = new ThreadLocal<T>();
    local.initialValue = create;
    return local;
  }

  /** Like Java's null, the result is `undefined` before `set` and after `remove`, whatever its type says. */
  get(): T {
    if (!this.#values.has(thread())) this.set(this.initialValue());
    return this.#values.get(thread()) as T;
  }

  /** Stores a value for the running test's thread. */
  set(value: T): void {
    this.#values.set(thread(), value);
  }

  /** Forgets the value of the running test's thread. */
  remove(): void {
    this.#values.delete(thread());
  }

  protected initialValue(): T {
    return undefined as T;
  }
}

function thread(): object {
  return currentTest()?.thread ?? OUTSIDE_TESTS;
}
