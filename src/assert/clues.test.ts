import { ok, rejects, strictEqual, throws } from "node:assert/strict";
import { describe, it } from "specular";
import { assertEquals, cancel, fail, inside, withAppendedClue, withClue } from "./mod.ts";
import { failsWith, failureOf } from "./test-support.ts";

const wrong = () => assertEquals(3, 2);

describe("clues", () => {
  it("go before the message, outermost first, with a space where there is none", () => {
    failsWith(() => withClue("a:", () => withClue("b: ", wrong)), "a: b: 2 did not equal 3");
    failsWith(() => withClue({ id: 1 }, wrong), "{ id: 1 } 2 did not equal 3");
  });

  it("go after the sentence and before the diff", () => {
    failsWith(
      () => withAppendedClue(", sadly", () => withAppendedClue("today", wrong)),
      "2 did not equal 3 today, sadly",
    );
    const { message } = failureOf(() => withAppendedClue("today", () => assertEquals({ a: 1 }, { a: 2 })));
    ok(message.startsWith("{ a: 2 } did not equal { a: 1 } today\n\nFirst difference"), message);
  });

  it("keep the error's fields, and reach its stack", () => {
    const error = failureOf(() => withClue("$& costs", wrong));
    strictEqual(error.actual, 2);
    ok(error.stack.startsWith("TestFailedError: $& costs 2 did not equal 3\n"), error.stack);
  });

  it("are worked out only on failure", () => {
    strictEqual(
      withClue(
        () => fail(),
        () => 7,
      ),
      7,
    );
    failsWith(() => withClue(() => "late", wrong), "late 2 did not equal 3");
  });

  it("reach async failures and cancellations, but no other error", async () => {
    await rejects(
      withClue("a", async () => wrong()),
      { message: "a 2 did not equal 3" },
    );
    throws(() => withClue("a", () => cancel("b")), { name: "TestCanceledError", message: "a b" });
    throws(() => withClue("a", () => decodeURI("%")), { message: "URI malformed" });
  });

  it("show the values that inside went through", () => {
    failsWith(
      () => inside({ a: [2] }, ({ a }) => inside(a, wrong)),
      "2 did not equal 3,",
      "  inside [2],",
      "inside { a: [2] }",
    );
  });
});
