import { requireBlock } from "../../../assert/block.ts";
import { pretty } from "../../../equality/pretty.ts";
import { UsageError } from "../../../model/errors.ts";
import type { Rows } from "../../../model/rows.ts";
import { Named } from "./arguments.ts";

/** The argument after the name, or the one after a source's address. */
function lastOf([second, third]: readonly unknown[]): unknown {
  return third !== undefined && (second === null || typeof second === "string" || second instanceof URL)
    ? third
    : second;
}

/** A dynamic test or container. A `@TestFactory` returns one, or an iterable of them. */
export abstract class DynamicNode {
  readonly #displayName: string;

  protected constructor(displayName: string) {
    if (typeof displayName !== "string" || displayName.trim() === "") {
      throw new UsageError(`A dynamic test or container needs a name, but got ${pretty(displayName)}.`);
    }
    this.#displayName = displayName;
  }

  /** Returns the name that reports show. */
  getDisplayName(): string {
    return this.#displayName;
  }
}

/**
 * A test that a `@TestFactory` makes at run time. As in Java, hooks run once for the factory, not for each dynamic
 * test.
 */
export class DynamicTest extends DynamicNode {
  readonly #executable: () => unknown;

  private constructor(displayName: string, executable: () => unknown) {
    super(displayName);
    requireBlock("dynamicTest(…)", executable);
    this.#executable = executable;
  }

  /** Makes a test for a `@TestFactory` to return. `executable` may be async. */
  static dynamicTest(displayName: string, executable: () => unknown): DynamicTest;
  /** Makes a test for a `@TestFactory` to return. Its source is ignored. */
  static dynamicTest(displayName: string, testSourceUri: URL | string | null, executable: () => unknown): DynamicTest;
  static dynamicTest(displayName: string, ...rest: unknown[]): DynamicTest {
    return new DynamicTest(displayName, lastOf(rest) as () => unknown);
  }

  /**
   * Makes a test for each input. If the inputs are `Named`, you need no function to name them. Where Java returns a
   * `Stream`, this returns an iterable.
   */
  static stream<T>(inputs: Iterable<Named<T>>, test: (input: T) => unknown): Iterable<DynamicTest>;
  /**
   * Makes a test for each input. If the inputs are `Named`, you need no function to name them. Where Java returns a
   * `Stream`, this returns an iterable.
   */
  static stream<T>(inputs: Iterable<T>, name: (input: T) => string, test: (input: T) => unknown): Iterable<DynamicTest>;
  static *stream(
    inputs: Iterable<unknown>,
    first: (input: unknown) => unknown,
    test?: (input: unknown) => unknown,
  ): Iterable<DynamicTest> {
    for (const input of inputs) {
      if (test) yield new DynamicTest(first(input) as string, () => test(input));
      else if (input instanceof Named) yield new DynamicTest(input.getName(), () => first(input.getPayload()));
      else throw new UsageError("DynamicTest.stream needs Named inputs, or a function that names them.");
    }
  }

  /** Returns the function that the test runs. */
  getExecutable(): () => unknown {
    return this.#executable;
  }
}

/** A named group of dynamic tests and containers. */
export class DynamicContainer extends DynamicNode {
  readonly #children: Rows<DynamicNode>;

  private constructor(displayName: string, children: Rows<DynamicNode>) {
    super(displayName);
    this.#children = children;
  }

  /** Groups dynamic tests and containers under a name. */
  static dynamicContainer(displayName: string, children: Rows<DynamicNode>): DynamicContainer;
  /** Groups dynamic tests and containers under a name. Its source is ignored. */
  static dynamicContainer(
    displayName: string,
    testSourceUri: URL | string | null,
    children: Rows<DynamicNode>,
  ): DynamicContainer;
  static dynamicContainer(displayName: string, ...rest: unknown[]): DynamicContainer {
    return new DynamicContainer(displayName, lastOf(rest) as Rows<DynamicNode>);
  }

  /** Returns the tests and containers inside this one. */
  getChildren(): Rows<DynamicNode> {
    return this.#children;
  }
}

/**
 * Makes a test for a `@TestFactory` to return. Its function may be async.
 * @example
 * export class SquareTest {
 *   \@TestFactory squares() {
 *     return [2, 3].map((n) => dynamicTest(`${n} squared`, () => assertTrue(n * n > n)));
 *   }
 * }
 */
export const dynamicTest: typeof DynamicTest.dynamicTest = DynamicTest.dynamicTest;

/** Groups dynamic tests under a name. */
export const dynamicContainer: typeof DynamicContainer.dynamicContainer = DynamicContainer.dynamicContainer;
