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
} from "../../assert/junit.ts";
export { fail } from "../../assert/outcomes.ts";
export { assertThat } from "../../matchers/expect.ts";
