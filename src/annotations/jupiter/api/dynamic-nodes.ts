import { requireBlock } from "../../../assert/block.ts";
import { pretty } from "../../../equality/pretty.ts";
import { UsageError } from "../../../model/errors.ts";
import type { Rows } from "../../../model/rows.ts";
import { Named } from "./arguments.ts";

/** What a `@TestFactory` returns, alone or in any iterable. */
export abstract class DynamicNode {
  readonly #displayName: string;

  protected constructor(displayName: string) {
    if (typeof displayName !== "string" || displayName.trim() === "") {
      throw new UsageError(`A dynamic test or container needs a name, but got ${pretty(displayName)}.`);
    }
    this.#displayName = displayName;
  }

  getDisplayName(): string {
    return this.#displayName;
  }
}

/** A test that is made at run time. Hooks run round its factory, not round it. */
export class DynamicTest extends DynamicNode {
  readonly #executable: () => unknown;

  private constructor(displayName: string, executable: () => unknown) {
    super(displayName);
    requireBlock("dynamicTest(…)", executable);
    this.#executable = executable;
  }

  static dynamicTest(displayName: string, executable: () => unknown): DynamicTest {
    return new DynamicTest(displayName, executable);
  }

  /** A test for each input, made when it is needed. `Named` inputs need no function to name them. */
  static stream<T>(inputs: Iterable<Named<T>>, test: (input: T) => unknown): Iterable<DynamicTest>;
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

  static dynamicContainer(displayName: string, children: Rows<DynamicNode>): DynamicContainer {
    return new DynamicContainer(displayName, children);
  }

  getChildren(): Rows<DynamicNode> {
    return this.#children;
  }
}

/**
 * Makes a test for a `@TestFactory` to return.
 * @example
 * return ["a", "b"].map((word) => dynamicTest(word, () => assertEquals(1, word.length)));
 */
export const dynamicTest: typeof DynamicTest.dynamicTest = DynamicTest.dynamicTest;

/** Groups dynamic tests under a name. */
export const dynamicContainer: typeof DynamicContainer.dynamicContainer = DynamicContainer.dynamicContainer;
