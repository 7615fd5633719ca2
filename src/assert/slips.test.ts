import nodeAssert from "node:assert";
import { be } from "../matchers/be.ts";
import { TestFailedError } from "../model/errors.ts";
import { assert, assume } from "./assert.ts";
import { inside, withAppendedClue, withClue } from "./clues.ts";
import { junitRows, rowOfThrows } from "./junit-test-support.ts";
import * as s from "./mod.ts";
import { argument, block, correct, doubtful, except, failing, slip, testSlips, value } from "./slip-test-support.ts";

const find = async () => null;
const cart = { size: () => 0, isEmpty: () => false, add: (_item) => {} };
const rejected = (error) => async () => Promise.reject(error);

/** A block that ends an async call is judged when the call is awaited, which a statement can do. */
const dropping = (call, awaitCall) => (given) => (/^async/.test(String(given)) ? awaitCall(given) : call(given));
const ofClue = (call, awaitCall) => except(block(dropping(call, awaitCall)), "an async block that is not awaited");

const ofRecovery = (recover) => [
  argument((given) => recover(given, rejected(new RangeError())), RangeError),
  failing("an awaited value", () => recover(RangeError, 1)),
  failing("no await", () => void recover(RangeError, rejected(new RangeError()))),
  doubtful("a failed assertion", () => recover(Error, rejected(new TestFailedError("no")))),
];

const ofAccessor = (read, side) => [value(read, { [side]: true }, {})];

testSlips("specular", Object.keys(s), {
  ...junitRows(s),
  assert: [
    value((given) => assert(given), 1, 0),
    doubtful("a promise in an inequality", () => assert(find() !== null)),
    doubtful("a promise in a conjunction", () => assert(find() && cart.size() === 0)),
    doubtful("a function in an inequality", () => assert(cart.size !== 0)),
    doubtful("a block", () => assert(() => 1 > 2)),
    doubtful("a matcher", () => assert(be.empty)),
    doubtful("the clue first", () => assert("the cart is empty", cart.isEmpty())),
    doubtful("two numbers", () => assert(cart.size() + 1, 2)),
    correct("a class, or a function with parameters", () => [Map, cart.add, fetch].map((each) => assert(each))),
    correct("a guarded call", () => assert(cart.size && cart.size() === 0)),
    correct("a promise that may be missing", () => {
      const pending = find();
      assert(pending !== undefined && pending instanceof Promise);
    }),
  ],
  assume: [
    value((given) => assume(given), 1, 0),
    doubtful("a promise in an inequality", () => assume(find() !== null)),
  ],
  assertResult: [value((given) => s.assertResult(1, given), 1, 2), slip("one value", () => s.assertResult(undefined))],
  Checkpoint: [
    block((given) => new s.Checkpoint().check(given)),
    failing("no report", () => new s.Checkpoint().check(() => s.fail())),
  ],
  withCheckpoint: [block(s.withCheckpoint)],
  eventually: [
    block((given) => s.eventually(given, { timeout: 20 })),
    slip("a timeout of NaN", () => s.eventually(() => {}, { timeout: Number.NaN })),
    correct("an attempt that fails", () => {
      let attempts = 0;
      return s.eventually(() => s.assertEquals(2, ++attempts), { interval: 0 });
    }),
  ],
  inside: [
    ofClue(
      (given) => {
        inside(1, given);
      },
      async (given) => {
        await inside(1, given);
      },
    ),
    failing("no await", () => void inside(1, async () => {})),
    correct("a result that is used", () => s.assertFalse(inside(1, (n) => n > 1))),
  ],
  withClue: [
    ofClue(
      (given) => {
        withClue("clue", given);
      },
      async (given) => {
        await withClue("clue", given);
      },
    ),
    failing("swapped arguments", () => withClue(() => {}, "clue")),
  ],
  withAppendedClue: [
    ofClue(
      (given) => {
        withAppendedClue("clue", given);
      },
      async (given) => {
        await withAppendedClue("clue", given);
      },
    ),
    failing("swapped arguments", () => withAppendedClue(() => {}, "clue")),
  ],
  intercept: [
    ...rowOfThrows(s.intercept),
    doubtful("a pattern for the message", () => s.intercept(RangeError, () => "a".repeat(-1), /other/)),
    doubtful("a failure of node:assert", () => s.intercept(Error, () => nodeAssert.equal(1, 2))),
  ],
  recoverToExceptionIf: ofRecovery(s.recoverToExceptionIf),
  recoverToSucceededIf: ofRecovery(s.recoverToSucceededIf),
  // A function is fetched in order to be called.
  valueOf: [except(value(s.valueOf, 0, null), "missing brackets")],
  valueAt: [
    value((given) => s.valueAt(given, "a"), { a: 1 }, {}),
    argument((given) => s.valueAt({ a: 1 }, given), "a"),
  ],
  loneElement: [value(s.loneElement, [1], [])],
  goodValue: ofAccessor(s.goodValue, "isGood"),
  badValue: ofAccessor(s.badValue, "isBad"),
  successValue: ofAccessor(s.successValue, "isSuccess"),
  failureValue: ofAccessor(s.failureValue, "isFailure"),
  leftValue: ofAccessor(s.leftValue, "isLeft"),
  rightValue: ofAccessor(s.rightValue, "isRight"),
  cancel: "It always throws.",
  succeed: "It is meant to check nothing.",
});
