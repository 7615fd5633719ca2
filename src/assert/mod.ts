export { assert, assume } from "./assert.ts";
export { Checkpoint, withCheckpoint } from "./checkpoint.ts";
export { inside, withAppendedClue, withClue } from "./clues.ts";
export { eventually, type Patience } from "./eventually.ts";
export {
  assertArrayEquals,
  assertEquals,
  assertFalse,
  assertNotEquals,
  assertNotNull,
  assertNotSame,
  assertNull,
  assertSame,
  assertThrows,
  assertTrue,
} from "./junit.ts";
export { badValue, failureValue, goodValue, leftValue, rightValue, successValue } from "./or-values.ts";
export { cancel, fail, succeed } from "./outcomes.ts";
export { assertResult } from "./result.ts";
export { intercept, recoverToExceptionIf, recoverToSucceededIf } from "./throws.ts";
export { loneElement, valueAt, valueOf } from "./values.ts";
