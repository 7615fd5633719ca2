import { rejects, strictEqual, throws } from "node:assert/strict";
import { describe, it } from "specular";
import { TestCanceledError } from "../model/errors.ts";
import { assertThrows, cancel, intercept, recoverToExceptionIf, recoverToSucceededIf } from "./mod.ts";
import { failsWith, failureOf } from "./test-support.ts";
import { checkThrows } from "./throws.ts";

const error = new RangeError("boom");
const raise = (thrown) => () => {
  throw thrown;
};
const NOTHING = "Expected exception RangeError to be thrown, but no exception was thrown";

describe("expected errors", () => {
  it("returns an error of the class or of a subclass", () => {
    strictEqual(assertThrows(RangeError, raise(error)), error);
    strictEqual(intercept(Error, raise(error)), error);
  });

  it("fails on no error, and on another one, which becomes the cause", () => {
    failsWith(() => assertThrows("why", RangeError, () => 1), `why: ${NOTHING}`);
    failsWith(
      () => intercept(Error, raise(undefined)),
      "Expected exception Error to be thrown, but undefined was thrown",
    );
    strictEqual(failureOf(() => intercept(TypeError, raise(error))).cause, error);
  });

  it("can refuse a subclass", () => {
    failsWith(
      () => checkThrows("exactly", Error, raise(error), undefined, true),
      "Expected exception Error to be thrown, but RangeError was thrown",
    );
  });

  it("waits for an async block or a promise", async () => {
    strictEqual(await assertThrows(RangeError, () => Promise.reject(error)), error);
    strictEqual(await recoverToExceptionIf(RangeError, Promise.reject(error)), error);
    strictEqual(await recoverToSucceededIf(RangeError, Promise.reject(error)), undefined);
    await rejects(
      intercept(RangeError, async () => 1),
      { message: NOTHING },
    );
    await rejects(recoverToSucceededIf(RangeError, Promise.resolve()), { message: NOTHING });
  });

  it("catches a cancellation only when asked for one", () => {
    throws(() => intercept(Error, () => cancel()), TestCanceledError);
    strictEqual(intercept(TestCanceledError, () => cancel("later")).message, "later");
  });

  it("does not take its own TypeError for the expected one", () => {
    for (const misuse of [
      () => assertThrows(TypeError, 1),
      () => intercept(raise(error), TypeError),
      () => recoverToSucceededIf(TypeError, 1),
    ])
      throws(misuse, { name: "UsageError" });
  });
});
