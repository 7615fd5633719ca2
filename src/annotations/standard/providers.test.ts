import assert from "node:assert/strict";
import { describe, it } from "specular";
import { Before, DataProvider, lazyRow, Test } from "../mod.ts";
import { runClasses } from "../test-support.ts";

describe("data providers", () => {
  it("may be named, static, inherited, in another class, or given directly", async () => {
    class Holder {
      word = "held";
      @DataProvider words() {
        return [this.word];
      }
    }
    class Base {
      @Before setUp() {}
      @DataProvider({ name: "names" }) static async anything() {
        return new Set([["Heart", 5]]);
      }
    }
    class Sample extends Base {
      @Test({ dataProvider: "names" }) lengthOf(_name, _length) {}
      @Test({ dataProvider: "words", dataProviderClass: Holder }) held(_word) {}
      @Test({ dataProvider: [1, [[2]]] }) rows(_value) {}
      @Test({ dataProvider: () => [null] }) called(_value) {}
    }
    assert.deepEqual((await runClasses([Sample])).outcomes, [
      'lengthOf[0]("Heart", 5): succeeded',
      'held[0]("held"): succeeded',
      "rows[0](1): succeeded",
      "rows[1]([2]): succeeded",
      "called[0](null): succeeded",
    ]);
  });

  it("are pulled one row at a time, and a row is named before it runs", async () => {
    const calls = [];
    class Sample {
      @DataProvider async *lists() {
        for (const value of [1, 2]) {
          calls.push(`yield ${value}`);
          yield [[value]];
        }
        throw new Error("no more");
      }
      @Test({ dataProvider: "lists" }) pops(list) {
        calls.push(`pop ${list.pop()}`);
      }
    }
    const { outcomes } = await runClasses([Sample]);
    assert.deepEqual(calls, ["yield 1", "pop 1", "yield 2", "pop 2"]);
    assert.deepEqual(outcomes, ["pops[0]([1]): succeeded", "pops[1]([2]): succeeded", "pops: failed"]);
  });

  it("build a lazy row after @Before, on the test's own instance", async () => {
    class Sample {
      position;
      @Before setUp() {
        this.position = {};
      }
      @DataProvider rows() {
        return [
          lazyRow((self) => [self.position]),
          lazyRow(async (self) => self.position),
          lazyRow((self) => self.a.b),
        ];
      }
      @Test({ dataProvider: "rows" }) same(position) {
        assert.equal(position, this.position);
      }
    }
    const { outcomes } = await runClasses([Sample]);
    assert.deepEqual(outcomes, ["same[0]: succeeded", "same[1]: succeeded", "same[2]: failed"]);
  });

  it("fail their test when they yield nothing, no rows at all, or a short row", async () => {
    class Sample {
      @Test({ dataProvider: [] }) empty(_value) {}
      @Test({ dataProvider: () => "text" }) text(_value) {}
      @Test({ dataProvider: [[1]] }) short(_a, _b, _c?: number) {}
    }
    const { messages } = await runClasses([Sample]);
    assert.equal(messages[0], "The data provider of empty yielded no rows, so empty never ran.");
    assert.match(messages[1], /returned "text"/);
    assert.match(messages[2], /^The row has 1 value, but short needs 2\./);
  });

  it("are found or explained", async () => {
    class Sample {
      @DataProvider names() {}
      @DataProvider("twin") left() {}
      @DataProvider("twin") right() {}
      @DataProvider needy(_value) {}
      bare() {}
      @Test({ dataProvider: "nmaes" }) misspelt(_value) {}
      @Test({ dataProvider: "bare" }) unmarked(_value) {}
      @Test({ dataProvider: "twin" }) ambiguous(_value) {}
      @Test({ dataProvider: "needy" }) unsupplied(_value) {}
      @Test({ dataProviderClass: Map }) unnamed() {}
    }
    const { messages } = await runClasses([Sample]);
    assert.deepEqual(
      messages.map((message) => message.replace(/^.*?\): /, "")),
      [
        'Sample has no data provider named "nmaes". Did you mean "names"?',
        'Sample has no data provider named "bare". Put @DataProvider on the method bare.',
        'Both left and right are data providers named "twin". Rename one.',
        'The data provider "needy" must not have parameters.',
        '"dataProviderClass" needs a "dataProvider" that names its provider.',
      ],
    );
  });
});
