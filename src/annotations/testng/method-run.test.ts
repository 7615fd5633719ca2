import assert from "node:assert/strict";
import { describe, it } from "specular";
import { runClasses } from "../test-support.ts";
import {
  AfterGroups,
  AfterMethod,
  BeforeMethod,
  DataProvider,
  fail,
  type ITestResult,
  lazyRow,
  type Method,
  SkipException,
  Test,
} from "./mod.ts";

describe("A repeated test", () => {
  it("skips the rest after a failure with skipFailedInvocations", async () => {
    let calls = 0;
    class Sample {
      @Test({ invocationCount: 4, skipFailedInvocations: true }) only() {
        if (++calls === 2) fail("no");
      }
    }
    const { outcomes } = await runClasses([Sample]);
    assert.deepEqual(outcomes, ["only[0]: succeeded", "only[1]: failed", "only[2]: canceled", "only[3]: canceled"]);
  });

  it("is one case under invocationTimeOut", async () => {
    let calls = 0;
    class Sample {
      @Test({ invocationCount: 3, invocationTimeOut: 5000 }) quick() {
        calls++;
      }
      @Test({ invocationCount: 1000, invocationTimeOut: 20 }) slow() {
        return new Promise((done) => setTimeout(done, 5));
      }
    }
    assert.deepEqual((await runClasses([Sample])).outcomes, ["quick: succeeded", "slow: failed"]);
    assert.equal(calls, 3);
  });

  it("notes a failure that successPercentage tolerates", async () => {
    class Sample {
      @Test({ invocationCount: 2, successPercentage: 50 }) only() {
        fail("no");
      }
    }
    const { results } = await runClasses([Sample]);
    assert.deepEqual(
      results.map(({ outcome, notes }) => [outcome, ...notes]),
      [["succeeded", "Failed, within successPercentage: no"], ["failed"]],
    );
  });

  it("warns when its count is 0", async () => {
    class Sample {
      @Test({ invocationCount: 0 }) only() {}
    }
    assert.deepEqual((await runClasses([Sample])).warnings, ["Sample.only did not run. Its invocationCount is 0."]);
  });
});

describe("A retry", () => {
  class Once {
    asked = 0;
    async retry(result: ITestResult) {
      return result.getThrowable() instanceof Error && this.asked++ === 0;
    }
  }

  it("keeps the failure of the earlier attempt", async () => {
    let calls = 0;
    class Sample {
      @Test({ retryAnalyzer: Once }) only() {
        if (calls++ === 0) fail("first");
      }
    }
    const [{ outcome, retried }] = (await runClasses([Sample])).results;
    assert.deepEqual([outcome, retried.flat().map(({ message }) => message)], ["succeeded", ["first"]]);
  });

  it("follows --retries only without an analyzer", async () => {
    const calls = { plain: 0, analyzed: 0 };
    class Sample {
      @Test plain() {
        fail(`${++calls.plain}`);
      }
      @Test({ retryAnalyzer: Once }) analyzed() {
        fail(`${++calls.analyzed}`);
      }
    }
    await runClasses([Sample], { retries: 3 });
    assert.deepEqual(calls, { plain: 4, analyzed: 2 });
  });

  it("makes TestNG repeat each later invocation that fails", async () => {
    class Sample {
      @Test({ retryAnalyzer: Once, invocationCount: 2 }) only() {
        fail("no");
      }
    }
    assert.deepEqual((await runClasses([Sample])).outcomes, [
      "only[0]: failed",
      "only[1]: failed",
      "only[1][again]: failed",
    ]);
  });

  it("reports an analyzer that throws beside the failure", async () => {
    class Broken {
      retry(): boolean {
        throw new Error("analyzer");
      }
    }
    class Sample {
      @Test({ retryAnalyzer: Broken }) only() {
        fail("test");
      }
    }
    assert.deepEqual((await runClasses([Sample])).messages, ["test", "analyzer"]);
  });

  it("asks the provider again when its data is not to be cached", async () => {
    let calls = 0;
    class Sample {
      @DataProvider({ cacheDataForTestRetries: false }) rows() {
        return [++calls];
      }
      @Test({ dataProvider: "rows", retryAnalyzer: Once }) only(n: number) {
        assert.equal(n, 2);
      }
    }
    assert.deepEqual((await runClasses([Sample])).outcomes, ["only[0](1): succeeded"]);
  });
});

describe("A TestNG data provider", () => {
  abstract class SilentBase {
    @DataProvider empty() {
      return [];
    }
    @DataProvider broken() {
      throw new Error("boom");
    }
    @DataProvider declines() {
      throw new SkipException("not here");
    }
    @Test({ dataProvider: "empty" }) a(_row) {}
    @Test({ dataProvider: "broken" }) b(_row) {}
    @Test({ dataProvider: "declines" }) c(_row) {}
  }

  it("that is empty or throws is a warning, and a failure under --strict", async () => {
    class Silent extends SilentBase {}
    const { outcomes, warnings } = await runClasses([Silent]);
    assert.deepEqual(outcomes, ["a: ignored", "b: canceled", "c: canceled"]);
    assert.deepEqual(warnings, [
      'Silent.a did not run. The data provider "empty" yielded no rows.',
      'Silent.b did not run. The data provider "broken" failed: Error was thrown: boom',
    ]);
    assert.deepEqual((await runClasses([Silent], { strict: true })).messages, warnings);
  });

  it("can be retried, and can fail its test", async () => {
    let calls = 0;
    class Twice {
      retry() {
        return calls < 2;
      }
    }
    class Sample {
      @DataProvider({ retryUsing: Twice, propagateFailureAsTestFailure: true }) rows() {
        throw new Error(`call ${++calls}`);
      }
      @Test({ dataProvider: "rows" }) only(_row) {}
    }
    assert.deepEqual((await runClasses([Sample])).messages, ["call 2"]);
  });

  it("ends at a row that does not fit", async () => {
    class Sample {
      @DataProvider rows() {
        return [[1], [2, 3], [4]];
      }
      @Test({ dataProvider: "rows" }) only(_n: number) {}
    }
    const { outcomes, messages } = await runClasses([Sample]);
    assert.deepEqual(outcomes, ["only[0](1): succeeded", "only[1](2, 3): failed"]);
    assert.match(messages[0], /The row has 2 values, but only takes 1/);
  });

  it("is told the test, and may build a row after the set-up", async () => {
    const seen = [];
    class Sample {
      word = "stale";
      @BeforeMethod open() {
        this.word = "fresh";
      }
      @DataProvider rows(method: Method) {
        return [[method.getName()], lazyRow((self) => [self.word])];
      }
      @Test({ dataProvider: "rows" }) only(word: string) {
        seen.push(word);
      }
    }
    await runClasses([Sample]);
    assert.deepEqual(seen, ["only", "fresh"]);
  });

  it("that is lazy still has a last row", async () => {
    const log = [];
    class Sample {
      @AfterMethod({ lastTimeOnly: true }) last() {
        log.push("last");
      }
      @AfterGroups("db") after() {
        log.push("groups");
      }
      @DataProvider async *rows() {
        yield* [1, 2];
      }
      @Test({ dataProvider: "rows", groups: "db" }) only(n: number) {
        log.push(n);
      }
    }
    await runClasses([Sample]);
    assert.deepEqual(log, [1, 2, "last", "groups"]);
  });

  it("whose last row is left out keeps its group from ending, with a warning", async () => {
    class Sample {
      @AfterGroups("db") after() {
        fail("ran");
      }
      @DataProvider({ indices: 0 }) rows() {
        return [1, 2];
      }
      @Test({ dataProvider: "rows", groups: "db" }) only(_n: number) {}
    }
    const { messages, warnings } = await runClasses([Sample]);
    assert.deepEqual(messages, []);
    assert.match(warnings.join(), /@AfterGroups Sample.after did not run/);
  });
});
