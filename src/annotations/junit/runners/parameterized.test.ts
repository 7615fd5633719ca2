import assert from "node:assert/strict";
import { describe, it } from "specular";
import { runClasses } from "../../test-support.ts";
import {
  AfterParam,
  assumeTrue,
  BeforeClass,
  BeforeParam,
  lazyRow,
  Parameter,
  Parameterized,
  Parameters,
  RunWith,
  Test,
} from "../mod.ts";
import { rowName } from "./parameterized.ts";

describe("Parameterized", () => {
  it("fills fields, names rows, and runs hooks around each row", async () => {
    const calls = [];
    @RunWith(Parameterized)
    class Sample {
      @Parameter(1) size;
      @Parameterized.Parameter word;
      @Parameters({ name: "{index}: {0}" }) static async *rows() {
        yield* [
          ["a", 1],
          ["b", 2],
          ["c", 3],
        ];
      }
      @BeforeParam static open(word) {
        if (word === "b") throw new Error("not b");
      }
      @AfterParam static close() {
        calls.push("close");
      }
      @Test test() {
        calls.push(this.word + this.size);
      }
    }
    const { outcomes } = await runClasses([Sample]);
    assert.deepEqual(outcomes, ["test[0: a]: succeeded", "@BeforeParam open[1: b]: failed", "test[2: c]: succeeded"]);
    assert.deepEqual(calls, ["a1", "close", "close", "c3", "close"]);
  });

  it("runs a subclass's @BeforeParam before its base's", async () => {
    const calls = [];
    class Base extends twoRows([]) {
      @BeforeParam static base() {
        calls.push("base");
      }
    }
    class Sample extends Base {
      @BeforeParam static own() {
        calls.push("own");
      }
    }
    await runClasses([Sample]);
    assert.deepEqual(calls, ["own", "base", "own", "base"]);
  });

  function twoRows(calls) {
    @RunWith(Parameterized)
    class Sample {
      constructor(readonly word: string) {}
      @Parameters static rows() {
        return ["a", "b"];
      }
      @Test({ dependsOnMethods: "first" }) second() {
        calls.push(`second ${this.word}`);
      }
      @Test first() {
        calls.push(`first ${this.word}`);
      }
    }
    return Sample;
  }

  it("runs only the selected tests on each row", async () => {
    const { outcomes } = await runClasses([twoRows([])], { selection: { tests: ["Sample#first"] } });
    assert.deepEqual(outcomes, ["first[0]: succeeded", "first[1]: succeeded"]);
  });

  it("resumes after a crash without running a case twice", async () => {
    const calls = [];
    const outcomes = { 1: ["succeeded"], 2: ["succeeded", "succeeded"] };
    await runClasses([twoRows(calls)], { progress: { finished: [], broken: [], outcomes } });
    assert.deepEqual(calls, ["second b"]);
  });

  it("warns of no rows, and fails when strict", async () => {
    @RunWith(Parameterized)
    class Sample {
      @Parameters static rows() {
        return [];
      }
      @Test test() {}
    }
    const { warnings, outcomes } = await runClasses([Sample]);
    assert.deepEqual(
      [warnings, outcomes],
      [["@Parameters rows returned no rows, so no test of Sample ran."], ["test: ignored"]],
    );
    assert.deepEqual((await runClasses([Sample], { strict: true })).messages, warnings);
  });

  it("runs the class hooks but no test after an assumption fails in @Parameters", async () => {
    const calls = [];
    @RunWith(Parameterized)
    class Sample {
      @Parameters static rows() {
        assumeTrue("no data here", false);
      }
      @BeforeClass static open() {
        calls.push("open");
      }
      @Test test() {}
    }
    const [{ outcome, reason }] = (await runClasses([Sample])).results;
    assert.deepEqual([outcome, reason, calls], ["canceled", "no data here", ["open"]]);
  });

  it("fails a row of the wrong length", async () => {
    @RunWith(Parameterized)
    class Sample {
      constructor(
        readonly a: number,
        readonly b = 0,
      ) {}
      @Parameters static rows() {
        return [[], [1], [1, 2, 3]];
      }
      @Test test() {}
    }
    const { outcomes, messages } = await runClasses([Sample]);
    assert.deepEqual(outcomes, ["test[0]: failed", "test[1]: succeeded", "test[2]: failed"]);
    assert.equal(messages[1], "Wrong number of arguments: the row has 3, but the constructor takes 2.");
  });

  it("rejects a lazy row", async () => {
    @RunWith(Parameterized)
    class Sample {
      @Parameter word;
      @Parameters static rows() {
        return [lazyRow(() => ["a"])];
      }
      @Test test() {}
    }
    assert.match((await runClasses([Sample])).messages[0], /cannot be a lazyRow.*dataProvider/);
  });

  it("finds the mistakes in its annotations", async () => {
    @RunWith(Parameterized)
    class Sample {
      @Parameter first;
      @Parameter(0) again;
      @Parameter(3) beyond;
      @Test test() {}
    }
    class Runnerless {
      constructor(readonly word: string) {}
      @Parameters static rows() {}
      @Test test() {}
    }
    const messages = (await runClasses([Sample, Runnerless])).messages.join("\n");
    assert.match(messages, /has no static method with @Parameters/);
    assert.match(messages, /Sample\.again .*@Parameter\(0\) is used more than once/);
    assert.match(messages, /Sample\.beyond .*@Parameter\(3\) is out of range/);
    assert.match(messages, /no effect without @RunWith\(Parameterized\)/);
  });

  it("reads name patterns as MessageFormat does", () => {
    assert.equal(rowName("{index}: it''s {0} '{0}' {1,number} {2}", 4, ["$&{1}", 5n]), "4: it's $&{1} {0} 5 {2}");
  });
});
