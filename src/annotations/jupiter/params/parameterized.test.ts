import assert from "node:assert/strict";
import { beforeEach, describe, it } from "specular";
import { runClasses } from "../../test-support.ts";
import {
  Arguments,
  type ArgumentsAccessor,
  ArgumentsSource,
  BeforeEach,
  CsvFileSource,
  CsvSource,
  EmptySource,
  EnumSource,
  MethodSource,
  NullAndEmptySource,
  NullSource,
  named,
  ParameterizedTest,
  type TestInfo,
  ValueSource,
} from "../mod.ts";

let rows = [];
const keep = (...args) => void rows.push(args);
beforeEach(() => {
  rows = [];
});

enum Size {
  SMALL,
  MEDIUM,
  LARGE,
}

describe("@ParameterizedTest", () => {
  it("converts text to the declared types, and keeps an array value whole", async () => {
    class Sample {
      @ParameterizedTest @ValueSource({ strings: "007" }) text(value: string) {
        keep(value);
      }
      @ParameterizedTest @ValueSource({ strings: ["007"] }) number(value: number) {
        keep(value);
      }
      @ParameterizedTest @ValueSource({ longs: [7] }) long(value: bigint) {
        keep(value);
      }
      @ParameterizedTest @ValueSource([[1, 2]]) list(value: number[]) {
        keep(value);
      }
    }
    await runClasses([Sample]);
    assert.deepEqual(rows, [["007"], [7], [7n], [[1, 2]]]);
  });

  it("gives null and empty values by the declared type", async () => {
    class Sample {
      @ParameterizedTest @NullAndEmptySource list(value: string[] | null) {
        keep(value);
      }
      @ParameterizedTest @EmptySource map(value: ReadonlyMap<string, number>) {
        keep(value);
      }
      @ParameterizedTest @NullSource primitive(_value: number) {}
      @ParameterizedTest @EmptySource count(_value: number) {}
    }
    const { messages } = await runClasses([Sample]);
    assert.deepEqual(rows, [[null], [[]], [new Map()]]);
    assert.match(messages[0], /declare it number \| null/);
    assert.match(messages[1], /@EmptySource has no empty value/);
  });

  it("selects the constants of an enum, and shows their names", async () => {
    class Sample {
      @ParameterizedTest @EnumSource(Size) all(size: Size) {
        keep(size);
      }
      @ParameterizedTest @EnumSource(Size, { names: "SMALL", mode: EnumSource.Mode.EXCLUDE }) big(_size: Size) {}
      @ParameterizedTest @EnumSource({ value: Size, names: [".*M.*", ".*L"], mode: "MATCH_ALL" }) both(_size: Size) {}
      @ParameterizedTest @EnumSource(Size, { names: "LARG" }) wrong(_size: Size) {}
    }
    const { results, messages } = await runClasses([Sample]);
    assert.deepEqual(rows, [[0], [1], [2]]);
    assert.deepEqual(
      results.slice(3, 6).map(({ title }) => title),
      ["big [1] _size=MEDIUM", "big [2] _size=LARGE", "both [1] _size=SMALL"],
    );
    assert.match(messages[0], /no constant "LARG". Did you mean "LARGE"\?/);
  });

  it("takes rows from namesakes, functions, generators and providers", async () => {
    class Provider {
      provideArguments(context) {
        return [Arguments.of(context.getRequiredTestMethod().getName(), 4)];
      }
    }
    class Sample {
      static pairs() {
        return [["a", 1, "extra"]];
      }
      static async *more() {
        yield [named("the letter", "b"), 2];
      }
      @ParameterizedTest
      @MethodSource
      @MethodSource(["more", () => [["c", 3]]])
      @ArgumentsSource(Provider)
      pairs(word: string, n: number) {
        keep(word, n);
      }
    }
    const { outcomes } = await runClasses([Sample]);
    assert.deepEqual(rows, [
      ["a", 1],
      ["b", 2],
      ["c", 3],
      ["pairs", 4],
    ]);
    assert.deepEqual(outcomes.slice(0, 2), ['pairs[1]("a", 1): succeeded', 'pairs[2]("the letter", 2): succeeded']);
  });

  it("fails only the row whose cell does not convert, after its set-up", async () => {
    class Sample {
      @BeforeEach setUp() {
        keep("set-up");
      }
      @ParameterizedTest @CsvSource(["x", "2"]) test(n: number, info: TestInfo) {
        keep(n, info.getDisplayName());
      }
    }
    const { outcomes, messages } = await runClasses([Sample]);
    assert.deepEqual(outcomes, ['test[1]("x"): failed', "test[2](2): succeeded"]);
    assert.deepEqual(rows, [["set-up"], ["set-up"], [2, "[2] n=2"]]);
    assert.match(messages[0], /@CsvSource of test, line 1, column 1: "x" is not a number/);
  });

  it("fills in name patterns, with headers, and never reads an argument as a pattern", async () => {
    class Sample {
      @ParameterizedTest({ name: "{displayName} it''s '{0}' {0} {2} #{index}" })
      @CsvSource(["{index}, 1"])
      quoted(_a: string, _b: number) {}
      @ParameterizedTest
      @CsvSource({ useHeadersInDisplayName: true, delimiterString: "|", textBlock: "FRUIT | RANK\n# none\nfig | 1" })
      headed(_a: string, _b: number) {}
    }
    const { results } = await runClasses([Sample]);
    assert.deepEqual(
      results.map(({ title }) => title),
      ["quoted(string, number) it's {0} {index} {2} #1", "headed [1] FRUIT = fig, RANK = 1"],
    );
  });

  it("hands the whole row to an ArgumentsAccessor", async () => {
    class Sample {
      @ParameterizedTest
      @CsvSource(["1, Ada, true"])
      test(id: number, row: ArgumentsAccessor, info: TestInfo) {
        keep(id, row.size(), row.getLong(0), row.getString(1), row.getBoolean(2), info.getTestMethod().name);
      }
    }
    await runClasses([Sample]);
    assert.deepEqual(rows, [[1, 3, 1n, "Ada", true, "test"]]);
  });

  it("disposes of arguments unless it is told not to", async () => {
    const resource = (name) => [{ [Symbol.dispose]: () => keep(name) }];
    class Sample {
      @ParameterizedTest @ValueSource(resource("first")) first(_resource: object) {
        keep("test");
      }
      @ParameterizedTest({ autoCloseArguments: false }) @ValueSource(resource("second")) second(_resource: object) {}
    }
    await runClasses([Sample]);
    assert.deepEqual(rows, [["test"], ["first"]]);
  });

  it("explains each way of having no arguments", async () => {
    class Sample {
      words() {
        return ["a"];
      }
      @ParameterizedTest sourceless(_word: string) {}
      @ParameterizedTest @MethodSource("words") notStatic(_word: string) {}
      @ParameterizedTest @ValueSource(["a"]) short(_word: string, _n: number) {}
      @ParameterizedTest @ValueSource({ ints: [1], strings: ["a"] }) two(_word: string) {}
      @ParameterizedTest @CsvFileSource({ numLinesToSkip: 1 }) fileless(_word: string) {}
    }
    const { messages } = await runClasses([Sample]);
    const expected = [
      /needs a source/,
      /Add "static", or put @TestInstance/,
      /parameter "_n: number" of short/,
      /exactly one of/,
      /needs "files" or "resources"/,
    ];
    for (const [index, pattern] of expected.entries()) assert.match(messages[index], pattern);
  });
});
