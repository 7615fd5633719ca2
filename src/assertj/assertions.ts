// Java's classes of static methods, each exported whole.
import * as catching from "./catching.ts";
import * as factories from "./factories.ts";
import * as helpers from "./helpers.ts";
import { type Respelled, thens } from "./spellings.ts";
import * as starts from "./starts.ts";
import { oneOf } from "./values/data.ts";

type Members = typeof starts &
  typeof catching &
  typeof helpers &
  Pick<typeof factories, "as"> & {
    /** For `filteredOn(name, …)`: accepts a property that equals one of the values. */
    readonly in: typeof oneOf;
  };

/**
 * Holds `assertThat` and the other functions of Java's class, with `in`, which cannot be imported by name.
 * @example
 * Assertions.assertThat([{ age: 3 }, { age: 5 }]).filteredOn("age", Assertions.in(3, 4)).hasSize(1);
 * BDDAssertions.then(1 + 1).isEqualTo(2);
 */
export const Assertions: Members = { ...starts, ...catching, ...helpers, as: factories.as, in: oneOf };

/** Holds `then` and its relatives. `then` cannot be imported by name, because `import()` would take it for a promise's. */
export const BDDAssertions: Members &
  Respelled<"then"> & {
    /** The same as `assertWith`. */
    readonly thenWith: typeof starts.assertWith;
  } = { ...Assertions, ...thens, thenWith: starts.assertWith };

/** Holds `STRING`, `LIST`, `type` and the other factories. */
export const InstanceOfAssertFactories: typeof factories = { ...factories };

/** Holds the functions that fail a test. */
export const Fail: Pick<Members, "fail" | "failBecauseExceptionWasNotThrown" | "shouldHaveThrown"> = Assertions;
