import {
  assertArrayEquals,
  assertEquals,
  assertNotNull,
  assertThrows,
  assertTrue,
  badValue,
  Checkpoint,
  type Either,
  eventually,
  fail,
  goodValue,
  inside,
  intercept,
  leftValue,
  loneElement,
  type Or,
  recoverToExceptionIf,
  successValue,
  type Try,
  valueAt,
  valueOf as valueIn,
  withCheckpoint,
  withClue,
} from "specular";

declare const name: string | undefined;
declare const parsed: Or<number, string>;
declare const tried: Try<Date>;
declare const either: Either<boolean, string>;

assertEquals("sum", 0.3, 0.1 + 0.2, 1e-9);
assertArrayEquals("bytes", [1], Uint8Array.of(1));
// @ts-expect-error the message goes first
assertEquals(1, 1, "sum");
// @ts-expect-error a string is not an array
assertArrayEquals("ab", "ab");
// @ts-expect-error a promise is not a condition
assertTrue(Promise.resolve(true));

assertThrows(RangeError, () => 1) satisfies RangeError;
assertThrows("why", SyntaxError, () => JSON.parse("")) satisfies SyntaxError;
intercept(RangeError, () => fail()) satisfies RangeError;
intercept(RangeError, async () => 1) satisfies Promise<RangeError>;
recoverToExceptionIf(RangeError, Promise.resolve()) satisfies Promise<RangeError>;
// @ts-expect-error the error of an async block has to be awaited
intercept(RangeError, async () => 1).message;
// @ts-expect-error the block is not a function
intercept(RangeError, 1);

withClue("clue", () => 1) satisfies number;
inside({ id: 1 }, async ({ id }) => id) satisfies Promise<number>;
eventually(async () => 1, { timeout: 10 }) satisfies Promise<number>;
new Checkpoint().check(async () => {}) satisfies Promise<void>;
withCheckpoint(async (cp) => cp.check(() => {})) satisfies Promise<void>;

valueIn(name) satisfies string;
loneElement(new Set([1])) satisfies number;
valueAt(new Map([["a", 1]]), "a") satisfies number;
valueAt({ a: 1 }, "a") satisfies number;
goodValue(parsed).toFixed();
badValue(parsed).trim();
successValue(tried).getTime();
leftValue(either) satisfies boolean;
// @ts-expect-error a Try has no good side
goodValue(tried);

assertNotNull(name);
name satisfies string;
