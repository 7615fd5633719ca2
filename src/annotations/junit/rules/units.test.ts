import assert from "node:assert/strict";
import { describe, it } from "specular";
import { runClasses } from "../../test-support.ts";
import { DisableOnDebug, ExpectedException, Rule, Stopwatch, Test, Timeout, TimeUnit } from "../mod.ts";

describe("Rules that take a unit of time", () => {
  it("convert it in the constructor and in the builder", async () => {
    const built = Timeout.builder().withTimeout(5000, TimeUnit.MICROSECONDS).withLookingForStuckThread(true).build();
    for (const rule of [new Timeout(0.005, TimeUnit.SECONDS), built, new DisableOnDebug(built)]) {
      class Sample {
        @Rule limit = rule;
        @Test hangs() {
          return new Promise(() => {});
        }
      }
      assert.match((await runClasses([Sample])).messages[0], /after 5 ms/);
    }
  });

  it("refuse what is not a unit", () => {
    assert.throws(() => new Timeout(1, "seconds"), /"seconds" is not a unit of time/);
    assert.throws(() => new Stopwatch().runtime(TimeUnit.SECONDS), /has not started/);
  });
});

describe("ExpectedException", () => {
  it("reports a missing error with the message that it was given", async () => {
    class Sample {
      @Rule thrown = ExpectedException.none().reportMissingExceptionWithMessage("No %s");
      @Test returns() {
        assert.equal(this.thrown.isAnyExceptionExpected(), false);
        this.thrown.expect(RangeError);
      }
    }
    assert.deepEqual((await runClasses([Sample])).messages, ["No RangeError"]);
  });
});
