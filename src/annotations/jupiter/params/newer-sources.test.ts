import assert from "node:assert/strict";
import { describe, it } from "specular";
import { runClasses } from "../../test-support.ts";
import {
  Arguments,
  ArgumentsSource,
  ConvertWith,
  CsvSource,
  EnumSource,
  FieldSource,
  ParameterizedTest,
  SimpleArgumentConverter,
  TestInstance,
} from "../mod.ts";
import { parseByPattern } from "./date-pattern.ts";

describe("@FieldSource", () => {
  it("reads named, inherited, same-named and supplying fields, in order", async () => {
    class Base {
      static inherited = new Set(["b"]);
      size = 0;
    }
    @TestInstance("PER_CLASS")
    class Sample extends Base {
      static same = [Arguments.argumentSet("a set", "s")];
      static supplier = () => ["c"].values();
      own = ["a"];
      @ParameterizedTest @FieldSource("own", "inherited") @FieldSource(["supplier", () => ["d"]]) named(_word) {}
      @ParameterizedTest @FieldSource same(_word) {}
    }
    const { results } = await runClasses([Sample]);
    assert.deepEqual(
      results.map(({ name }) => name),
      ['named[1]("a")', 'named[2]("b")', 'named[3]("c")', 'named[4]("d")', "same[1](a set)"],
    );
  });

  it("explains a field that it cannot use", async () => {
    class Sample {
      static words = ["a"];
      static once = ["a"].values();
      own = ["a"];
      @ParameterizedTest @FieldSource("wrods") a(_word) {}
      @ParameterizedTest @FieldSource("own") b(_word) {}
      @ParameterizedTest @FieldSource("once") c(_word) {}
      @ParameterizedTest @FieldSource("com.acme.Words#all") d(_word) {}
    }
    const { messages } = await runClasses([Sample]);
    assert.match(
      messages.join("\n"),
      /mean "words".*\n.*Add "static".*\n.*a function that returns the rows.*\n.*Pass a function/,
    );
  });
});

describe("@EnumSource", () => {
  it("takes a range, and explains what it cannot take", async () => {
    enum Day {
      MON,
      TUE,
      WED,
      THU,
    }
    class Plain {}
    class Sample {
      @ParameterizedTest @EnumSource({ from: "TUE", names: "WED", mode: "EXCLUDE" }) range(_day: Day) {}
      @ParameterizedTest @EnumSource(Day, { from: "WED", to: "MON" }) backwards(_day) {}
      @ParameterizedTest @EnumSource(Day, { to: "TUE", names: "THU" }) outside(_day) {}
      @ParameterizedTest @EnumSource(Plain) plain(_day) {}
      @ParameterizedTest @EnumSource untyped(_day) {}
    }
    const { outcomes, messages } = await runClasses([Sample]);
    assert.deepEqual(outcomes.slice(0, 2), ['range[1]("TUE"): succeeded', 'range[2]("THU"): succeeded']);
    assert.match(
      messages.join("\n"),
      /comes after MON.*\n.*outside the range.*\n.*Plain has no such field.*\n.*cannot find the enum/,
    );
  });
});

describe("The options of @ParameterizedTest", () => {
  it("allow no rows, refuse extra values, and quote text", async () => {
    class Sample {
      @ParameterizedTest({ allowZeroInvocations: true }) @FieldSource(() => []) none(_word) {}
      @ParameterizedTest({ argumentCountValidation: "STRICT" })
      @CsvSource({ value: ["a", "b, c"], maxCharsPerColumn: 9 })
      strict(_word: string) {}
      @ParameterizedTest({ name: "{0}", quoteTextArguments: true }) @FieldSource(() => ["a\n"]) quoted(_word) {}
    }
    const { outcomes, messages } = await runClasses([Sample]);
    assert.deepEqual(outcomes, ['strict[1]("a"): succeeded', 'strict[2]("b"): failed', 'quoted[1]("a\\n"): succeeded']);
    assert.match(messages[0], /has 2 values, but strict takes 1/);
  });
});

describe("Providers and converters", () => {
  it("are told the declared types", async () => {
    class Declared {
      provideArguments(parameters, context) {
        return [[parameters.getFirst().getParameterType(), context.getDisplayName()]];
      }
    }
    class Typed extends SimpleArgumentConverter {
      convert(source, type) {
        return `${source} as ${type}`;
      }
    }
    let seen = null;
    class Sample {
      @ParameterizedTest
      @ArgumentsSource(Declared)
      @ConvertWith(Typed, { parameter: 1 })
      takes(first: string, second: Date) {
        seen = [first, second];
      }
    }
    await runClasses([Sample]);
    assert.deepEqual(seen, ["string", "takes(string, Date) as Date"]);
  });

  it("read a date by a pattern, or say why not", () => {
    assert.deepEqual(parseByPattern("1/2/24 at 7:05+01:00", "d/M/yy 'at' H:mmXXX"), new Date("2024-02-01T06:05:00Z"));
    assert.throws(() => parseByPattern("1 May", "d MMM"), /has no "MMM"/);
    assert.throws(() => parseByPattern("31.02.2024", "dd.MM.yyyy"), /31.02.2024/);
  });
});
