import type { BlockWord, Hooks, HookWord, IgnoreWord, TestWord } from "./types.ts";
import { blockWord, hookWord, ignoreWord, testWord } from "./words.ts";

/**
 * Groups tests in a block. An outermost block is a suite. The body runs at once and must not be async.
 * @example
 * describe("A stack", () => {
 *   let stack: number[];
 *   beforeEach(() => {
 *     stack = [1, 2];
 *   });
 *
 *   it("pops the last value", () => assertEquals(2, stack.pop()));
 * });
 */
export const describe: BlockWord = blockWord();

/**
 * Declares a test. Pass its name, then any options, then its body.
 * @example
 * it("pops", { tags: ["fast"] }, () => assert([1].pop() === 1));
 */
export const it: TestWord = testWord();

/** Another name for `it`. */
export const test: TestWord = it;

/** Declares a test that does not run and is reported as ignored. */
export const ignore: IgnoreWord = ignoreWord();

/** Runs once before the tests of the enclosing block, or of the file. */
export const beforeAll: HookWord = hookWord("beforeAll");

/** Runs once after the tests of the enclosing block, or of the file. It also runs after a failure. */
export const afterAll: HookWord = hookWord("afterAll");

/** Runs before each test of the enclosing block, or of the file. */
export const beforeEach: HookWord = hookWord("beforeEach");

/** Runs after each test of the enclosing block, or of the file. It also runs after a failure. */
export const afterEach: HookWord = hookWord("afterEach");

export const hooks: Hooks = { beforeAll, afterAll, beforeEach, afterEach };
