import type { BlockWord, Hooks, HookWord, IgnoreWord, TestWord } from "./types.ts";
import { blockWord, hookWord, ignoreWord, testWord } from "./words.ts";

/** Groups tests. An outermost block is a suite. Its body runs at once and must not be async. */
export const describe: BlockWord = blockWord();

/**
 * Declares a test.
 * @example
 * it("pops", { tags: ["fast"] }, () => assert([1].pop() === 1));
 */
export const it: TestWord = testWord();

/** Another word for `it`. */
export const test: TestWord = it;

/** Declares a test that is reported as ignored. */
export const ignore: IgnoreWord = ignoreWord();

/** Runs once before the tests of the enclosing block, or of the file. */
export const beforeAll: HookWord = hookWord("beforeAll");

/** Runs once after the tests of the enclosing block, or of the file, whatever failed. */
export const afterAll: HookWord = hookWord("afterAll");

/** Runs before each test of the enclosing block, or of the file. */
export const beforeEach: HookWord = hookWord("beforeEach");

/** Runs after each test of the enclosing block, or of the file, whatever failed. */
export const afterEach: HookWord = hookWord("afterEach");

export const hooks: Hooks = { beforeAll, afterAll, beforeEach, afterEach };
