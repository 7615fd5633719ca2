import assert from "node:assert/strict";
import { describe, it } from "specular";
import { runClasses } from "../../test-support.ts";
import * as jupiter from "../mod.ts";
import {
  AfterAll,
  AggregateWith,
  type ArgumentsAccessor,
  argumentSet,
  BeforeAll,
  BeforeEach,
  ClassTemplate,
  ConvertWith,
  CsvSource,
  Disabled,
  dynamicTest,
  ExtendWith,
  FieldSource,
  MethodSource,
  Nested,
  Parameter,
  ParameterizedClass,
  ParameterizedTest,
  Test,
  TestFactory,
  type TestInfo,
  TestInstance,
  ValueSource,
} from "../mod.ts";

const { AfterParameterizedClassInvocation: AfterRow, BeforeParameterizedClassInvocation: BeforeRow } = jupiter;

describe("@ParameterizedClass", () => {
  it("runs the class hooks once, and the invocation hooks around each row", async () => {
    const calls = [];
    @ParameterizedClass
    @CsvSource(["fig, 3", "pear, 4"])
    class Sample {
      constructor(
        readonly word: string,
        readonly size: number,
        info: TestInfo,
      ) {
        calls.push(info.getDisplayName());
      }
      @BeforeAll static open() {
        calls.push("open");
      }
      @BeforeRow static before(word: string, row: ArgumentsAccessor) {
        calls.push(`before ${word} ${row.getInvocationIndex()}`);
      }
      @AfterRow({ injectArguments: false }) static after(info: TestInfo) {
        calls.push(`after ${info.getDisplayName()}`);
      }
      @AfterAll static close() {
        calls.push("close");
      }
      @Test counts() {
        assert.equal(this.word.length, this.size);
      }
    }
    const { outcomes, results } = await runClasses([Sample]);
    assert.deepEqual(outcomes, ['counts[1]("fig", 3): succeeded', 'counts[2]("pear", 4): succeeded']);
    assert.equal(results[0].title, "[1] word=fig, size=3 > counts");
    const row = (word, size, index) => [
      `before ${word} ${index}`,
      `[${index}] word=${word}, size=${size}`,
      `after [${index}] word=${word}, size=${size}`,
    ];
    assert.deepEqual(calls, ["open", ...row("fig", 3, 1), ...row("pear", 4, 2), "close"]);
  });

  it("fills fields, with conversion and aggregation, in either lifecycle", async () => {
    enum Size {
      SMALL,
      LARGE,
    }
    class Joined {
      aggregateArguments(row) {
        return row.size();
      }
    }
    for (const lifecycle of ["PER_METHOD", "PER_CLASS"]) {
      const seen = [];
      @ParameterizedClass
      @TestInstance(lifecycle)
      @CsvSource(["LARGE, 07, a", "SMALL, 8, b"])
      class Sample {
        @Parameter(1) count: number;
        @Parameter(0) size: Size;
        @Parameter(2) @ConvertWith((text) => text + text) twice: string;
        @Parameter @AggregateWith(Joined) cells: number;
        @BeforeEach note() {
          seen.push([this.size, this.count, this.twice, this.cells]);
        }
        @Test runs() {}
      }
      assert.deepEqual((await runClasses([Sample])).messages, []);
      assert.deepEqual(seen, [
        [1, 7, "aa", 3],
        [0, 8, "bb", 3],
      ]);
    }
  });

  it("repeats every kind of test, and nested classes that have rows of their own", async () => {
    @ParameterizedClass
    @FieldSource("rows")
    class Outer {
      static rows = [argumentSet("one", 1), argumentSet("two", 2)];
      @Parameter n;
      @ParameterizedTest @ValueSource(["x"]) row(_text) {}
      @TestFactory made() {
        return dynamicTest("t", () => {});
      }
      @Test @Disabled off() {}
    }
    @Nested(Outer)
    @ParameterizedClass
    @ValueSource([1, 2])
    class _Inner {
      constructor(
        readonly outer: Outer,
        readonly m: number,
      ) {}
      @Test same() {
        assert.equal(this.outer.n, this.m);
      }
    }
    const row = (at, first, second) => [
      `row${at}[1]("x"): succeeded`,
      `made${at}[1](t): succeeded`,
      `off${at}: ignored`,
      `same${at}[1](1): ${first}`,
      `same${at}[2](2): ${second}`,
    ];
    assert.deepEqual((await runClasses([Outer])).outcomes, [
      ...row("[1](one)", "succeeded", "failed"),
      ...row("[2](two)", "failed", "succeeded"),
    ]);
  });

  it("fails only the row whose value or hook fails", async () => {
    @ParameterizedClass
    @CsvSource(["x", "2", "3"])
    class Sample {
      constructor(readonly n: number) {}
      @BeforeRow static check(n: number) {
        assert.notEqual(n, 2);
      }
      @Test runs() {}
    }
    assert.deepEqual((await runClasses([Sample])).outcomes, [
      '(arguments)[1]("x"): failed',
      "@BeforeParameterizedClassInvocation check[2](2): failed",
      "runs[3](3): succeeded",
    ]);
  });

  it("warns of a row that an assumption leaves out", async () => {
    @ParameterizedClass
    @ValueSource([1, 2])
    class Sample {
      @Parameter n;
      @BeforeRow static check(n) {
        jupiter.assumeTrue(n > 1, "too small");
      }
      @Test runs() {}
    }
    const { outcomes, warnings } = await runClasses([Sample]);
    assert.deepEqual(outcomes, ["runs[2](2): succeeded"]);
    assert.match(warnings.join(), /did not run for \[1\] n=1: .*too small/);
  });

  it("is never green without rows, unless that is allowed", async () => {
    const outcomesWith = async (options, rows) => {
      @ParameterizedClass(options)
      @MethodSource(rows)
      class Sample {
        @Test runs() {}
      }
      return (await runClasses([Sample])).outcomes;
    };
    assert.deepEqual(await outcomesWith({}, () => []), ["initializationError: failed", "runs: canceled"]);
    assert.deepEqual(await outcomesWith({}, () => assert.fail()), ["@MethodSource: failed", "runs: canceled"]);
    assert.deepEqual(await outcomesWith({ allowZeroInvocations: true }, () => []), ["runs: ignored"]);
  });

  it("names the mistakes in a class", async () => {
    @ValueSource([1])
    class Unmarked {
      @Test runs() {}
    }
    @ParameterizedClass
    @TestInstance("PER_CLASS")
    class NoSource {
      @Test runs() {}
    }
    @ParameterizedClass
    @CsvSource({ delimiter: ";" })
    @FieldSource
    class Gap {
      @Parameter(0) a;
      @Parameter(2) b;
      @Test runs() {}
    }
    const text = (await runClasses([Unmarked, NoSource, Gap])).messages.join("\n");
    for (const part of [
      "needs @ParameterizedClass",
      "needs a source",
      "Use @Parameter fields",
      "exactly one of",
      "@FieldSource needs a name",
      "from 0 to 1",
    ]) {
      assert.ok(text.includes(part), `${part} is not in ${text}`);
    }
  });
});

describe("@ClassTemplate", () => {
  it("runs the class with the extensions of each invocation", async () => {
    const calls = [];
    const invocation = (fruit) => ({
      getDisplayName: () => fruit,
      prepareInvocation: (context) => context.getStore().put("fruit", { fruit, close: () => calls.push("closed") }),
      getAdditionalExtensions: () => [{ postProcessTestInstance: (instance) => Object.assign(instance, { fruit }) }],
    });
    @ClassTemplate
    @ExtendWith({
      supportsClassTemplate: () => true,
      provideClassTemplateInvocationContexts: () => ["fig", "pear"].map(invocation),
      beforeClassTemplateInvocation: (context) => calls.push(`before ${context.getStore().get("fruit").fruit}`),
      afterClassTemplateInvocation: () => calls.push("after"),
    })
    class Sample {
      @Test eats() {
        calls.push(this.fruit);
      }
    }
    assert.deepEqual((await runClasses([Sample])).outcomes, ["eats[1](fig): succeeded", "eats[2](pear): succeeded"]);
    assert.deepEqual(calls, ["before fig", "fig", "after", "closed", "before pear", "pear", "after", "closed"]);
  });

  it("fails without a provider", async () => {
    @ClassTemplate
    class Sample {
      @Test eats() {}
    }
    assert.match((await runClasses([Sample])).messages[0], /needs a ClassTemplateInvocationContextProvider/);
  });
});
