import { rejects, throws } from "node:assert/strict";
import { describe, it } from "specular";
import { cancel } from "../assert/outcomes.ts";
import { expect, not, throwA, throwAnything } from "./mod.ts";
import { matcherTest } from "./test-support.ts";

describe("throw matchers", () => {
  const boom = () => {
    throw new RangeError("boom");
  };
  const number = [1, '1 was not a function. Wrap the code in "() => …".'];
  it(
    "throwA",
    matcherTest(
      throwA(RangeError),
      [boom, "RangeError was thrown: boom"],
      [() => 1, "Expected exception RangeError to be thrown, but no exception was thrown"],
      number,
    ),
  );
  it(
    "throwA, on another error",
    matcherTest(
      throwA(URIError),
      [() => decodeURI("%"), "URIError was thrown: URI malformed"],
      [boom, "Expected exception URIError to be thrown, but RangeError was thrown"],
    ),
  );
  it(
    "throwAnything",
    matcherTest(throwAnything, [boom, "RangeError was thrown: boom"], [() => 1, "No exception was thrown"], number),
  );

  it("waits for an async function, through negation and combination", async () => {
    const late = async () => boom();
    await expect(late).should(not(throwA(TypeError)).and(throwAnything));
    await rejects(expect(late).shouldNot(throwAnything), { message: "RangeError was thrown: boom" });
  });

  it("lets a cancellation through", () => {
    for (const tested of [throwAnything, throwA(Error), throwA(TypeError)])
      throws(() => expect(() => cancel()).should(tested), { name: "TestCanceledError" });
  });
});
