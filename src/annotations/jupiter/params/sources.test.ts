import assert from "node:assert/strict";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { afterAll, describe, it } from "specular";
import type { Outcome } from "../../../model/events.ts";
import { TestFolder } from "../../../platform/test-support.ts";
import { runClasses } from "../../test-support.ts";
import {
  Arguments,
  BeforeEach,
  CsvFileSource,
  CsvSource,
  lazyRow,
  MethodSource,
  named,
  ParameterizedTest,
  ValueSource,
} from "../mod.ts";

enum Size {
  SMALL,
}

describe("Sources", () => {
  it("take several values without brackets", async () => {
    class Sample {
      static more() {
        return [Arguments.arguments(3)];
      }
      @ParameterizedTest @CsvSource("1", "2") @MethodSource("more", () => [4]) test(_n: number) {}
    }
    const { outcomes } = await runClasses([Sample]);
    assert.deepEqual(
      outcomes,
      [1, 2, 3, 4].map((n) => `test[${n}](${n}): succeeded`),
    );
  });

  it("keep a list whole for a test that takes only a list", async () => {
    const lists = [];
    class Sample {
      @ParameterizedTest
      @MethodSource(() => [[1, 2], [], [[3]], [named("four", [4])], [null]])
      test(list: number[] | null) {
        lists.push(list);
      }
    }
    await runClasses([Sample]);
    assert.deepEqual(lists, [[1, 2], [], [3], [4], null]);
  });

  it("build a lazy row after set-up, on the test's instance", async () => {
    class Sample {
      track = {};
      @BeforeEach setUp() {
        this.track = {};
      }
      @ParameterizedTest
      @MethodSource(() => [lazyRow((self) => [self.track, "1"]), lazyRow(async (self) => [self.track, 1])])
      test(track: object, laps: number) {
        assert.equal(track, this.track);
        assert.equal(laps, 1);
      }
    }
    assert.deepEqual((await runClasses([Sample])).outcomes, ["test[1]: succeeded", "test[2]: succeeded"]);
  });

  it("convert the name of a constant to the declared enum", async () => {
    const seen = [];
    class Sample {
      @ParameterizedTest @CsvSource("SMALL", "HUGE") cells(size: Size) {
        seen.push(size);
      }
      @ParameterizedTest @ValueSource({ strings: "SMALL" }) strings(size: Size) {
        seen.push(size);
      }
    }
    const { warnings, messages } = await runClasses([Sample]);
    assert.deepEqual([seen, warnings, messages.length], [[Size.SMALL, Size.SMALL], [], 1]);
    assert.match(messages[0], /"HUGE" is not one of SMALL/);
  });

  it("warn once where the name of a constant stays text", async () => {
    type Local = "GET" | "PUT";
    class Sample {
      @ParameterizedTest @CsvSource("SMALL", "SMALL") cells(size: Outcome) {
        assert.equal(size, "SMALL");
      }
      @ParameterizedTest @ValueSource({ strings: "SMALL" }) strings(_size: Outcome) {}
      @ParameterizedTest @CsvSource("SMALL, GET", { types: [Size] }) typed(size: Size, _verb: Local) {
        assert.equal(size, Size.SMALL);
      }
    }
    const { warnings, messages } = await runClasses([Sample]);
    assert.deepEqual(messages, []);
    assert.equal(warnings.length, 2);
    assert.match(warnings[0], /"size" of cells gets the text "SMALL", which is not converted to Outcome.*option types/);
    assert.match(warnings[1], /of strings .* @ValueSource\(\[…\]\)/);
  });
});

describe("@CsvFileSource", () => {
  const folder = new TestFolder();
  afterAll(() => folder.remove());

  async function read(content, options = {}) {
    const files = join(folder.path, "rows.csv");
    writeFileSync(files, content);
    const firsts = [];
    class Sample {
      @ParameterizedTest @CsvFileSource({ files, ...options }) test(code: string, _name: string) {
        firsts.push(code);
      }
    }
    return { firsts, warnings: (await runClasses([Sample])).warnings };
  }

  it("takes cells by position with header: false, while useHeadersInDisplayName names them", async () => {
    const files = join(folder.path, "headed.csv");
    async function run(heading, options) {
      writeFileSync(files, `${heading}\n1,2,3\n`);
      const rows = [];
      class Sample {
        @ParameterizedTest({ name: "{arguments}" })
        @CsvFileSource({ files, useHeadersInDisplayName: true, ...options })
        test(from: number, to: number, step: number) {
          rows.push(from, to, step);
        }
      }
      const { results, warnings } = await runClasses([Sample]);
      return [rows, results.map(({ title }) => title), warnings];
    }
    assert.deepEqual(await run("to,from,step"), [[2, 1, 3], ["test from = 2, to = 1, step = 3"], []]);
    for (const last of ["step", "size"])
      assert.deepEqual(await run(`to,from,${last}`, { header: false }), [
        [1, 2, 3],
        [`test to = 1, from = 2, ${last} = 3`],
        [],
      ]);
  });

  it("warns of a row that is skipped as a comment, until commentCharacter settles it", async () => {
    const content = "#f00,red\nnone,clear\n";
    const { firsts, warnings } = await read(content);
    assert.deepEqual(firsts, ["none"]);
    assert.match(warnings.join(), /rows\.csv, line 1: .* skipped as a comment\. .*commentCharacter: ""/);
    assert.deepEqual(await read(content, { commentCharacter: "" }), { firsts: ["#f00", "none"], warnings: [] });
    assert.deepEqual(await read(content, { commentCharacter: "#" }), { firsts: ["none"], warnings: [] });
  });

  it.each(["#,Title", "# No,Title"])("warns that numLinesToSkip takes a row in place of %s", async (header) => {
    const { warnings } = await read(`${header}\n1,Ann\n2,Bo\n`, { numLinesToSkip: 1 });
    assert.match(warnings.join(), /line 1: .* numLinesToSkip takes line 2 in its place/);
  });

  it.each([
    "# Colours\nA,B\nx,y\n",
    "# Colours, by code\nCode,Name\nx,y\n",
    "A,B\n# old, and unused\n#\n#note\nx,y\n",
    'A,B\nx,"one\n#two,three"\n',
  ])("says nothing of %s", async (content) => {
    assert.deepEqual(await read(content, { numLinesToSkip: 1 }), { firsts: ["x"], warnings: [] });
  });

  it("takes a first line of text as data, as JUnit does", async () => {
    assert.deepEqual((await read("code,name\nx,y\n")).firsts, ["code", "x"]);
  });
});
