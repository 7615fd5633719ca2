import { ok, rejects, strictEqual, throws } from "node:assert/strict";
import { describe, it } from "specular";
import { assertEquals, Checkpoint, cancel, fail, withCheckpoint } from "./mod.ts";
import { failsWith, failureOf } from "./test-support.ts";

const HERE = "(in Checkpoint) at checkpoint.test.ts:N";

describe("Checkpoint", () => {
  it("counts a block that returns false, as inspectors do", () => {
    const cp = new Checkpoint();
    cp.check(() => 1 > 2);
    cp.check(() => 2 > 1);
    failsWith(() => cp.reportAll(), `The block returned false ${HERE}`);
  });

  it("reports each failure once", () => {
    const cp = new Checkpoint();
    cp.check(() => assertEquals(1, 2));
    cp.check(() => assertEquals(1, 1));
    cp.check(() => fail("no"));
    failsWith(() => cp.reportAll(), `2 did not equal 1 ${HERE}`, `no ${HERE}`);
    cp.reportAll();
  });

  it("gives the line of the assertion, not of the check", () => {
    const { message } = failureOf(() =>
      withCheckpoint((cp) => {
        const first = () => fail();
        const second = () => fail();
        for (const block of [first, second]) cp.check(block);
      }),
    );
    const [first, second] = message.split("\n").map((line) => Number(line.split(":").at(-1)));
    strictEqual(second, first + 1);
  });

  it("keeps the failures of other assertion libraries", () => {
    strictEqual(
      failureOf(() => withCheckpoint((cp) => cp.check(() => ok(false, "no")))).errors[0].name,
      "AssertionError",
    );
  });

  it("throws any other error at once", () => {
    throws(() => new Checkpoint().check(() => cancel()), { name: "TestCanceledError" });
    throws(() => new Checkpoint().check(() => decodeURI("%")), URIError);
  });

  it("adds the failure that ends the block", () => {
    const block = (cp) => {
      cp.check(() => fail("a"));
      fail("b");
    };
    failsWith(() => withCheckpoint(block), `a ${HERE}`, `b ${HERE}`);
  });

  it("waits for async checks", async () => {
    await rejects(
      withCheckpoint(async (cp) => await cp.check(async () => fail("late"))),
      /late \(in Checkpoint\)/,
    );
  });
});
