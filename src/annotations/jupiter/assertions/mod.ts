export {
  assertAll,
  assertDoesNotThrow,
  assertThrows,
  assertThrowsExactly,
  assertTimeout,
  assertTimeoutPreemptively,
} from "./blocks.ts";
export { assertLinesMatch } from "./lines.ts";
export {
  assertArrayEquals,
  assertEquals,
  assertFalse,
  assertInstanceOf,
  assertIterableEquals,
  assertNotEquals,
  assertNotNull,
  assertNotSame,
  assertNull,
  assertSame,
  assertTrue,
  fail,
} from "./values.ts";
