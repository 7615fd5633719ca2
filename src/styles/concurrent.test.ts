import assert from "node:assert/strict";
import * as s from "specular";
import { describe, it } from "specular";
import { runClasses } from "../annotations/test-support.ts";
import { Overlaps } from "../engine/test-support.ts";
import { failuresOf } from "./test-support.ts";

async function wavesOf(define) {
  const overlaps = new Overlaps();
  const wait = (name) => overlaps.wait(name);
  assert.deepEqual(await failuresOf(() => define((name, options?) => s.it(name, options, () => wait(name)), wait)), []);
  return overlaps.waves;
}

describe("The option concurrent", () => {
  it("gives a block, its inner blocks and their rows one limit, between the block's hooks", async () => {
    const waves = await wavesOf((test, wait) => {
      s.describe("outer", { concurrent: 3 }, () => {
        s.beforeAll(() => wait("before"));
        s.afterAll(() => wait("after"));
        test("a");
        s.describe("inner", { concurrent: true }, () => s.it.each([..."bcd"])("row", wait));
      });
      test("z");
    });
    assert.deepEqual(waves, ["before", "a b c", "d", "after", "z"]);
  });

  it("lets the tests that have it overlap with their neighbours", async () => {
    const on = { concurrent: true };
    assert.deepEqual(await wavesOf((test) => [test("a", on), test("b", on), test("c"), test("d", on)]), [
      "a b",
      "c",
      "d",
    ]);
  });

  it("makes a test run alone if it is false, and keeps a block in order if it is 1", async () => {
    const waves = await wavesOf((test) =>
      s.describe("outer", { concurrent: true }, () => {
        s.describe("in order", { concurrent: 1 }, () => [test("a"), test("b")]);
        test("c");
        s.describe("off", { concurrent: false }, () => [test("d"), test("e")]);
        test("f");
      }),
    );
    assert.deepEqual(waves, ["a c", "b", "d", "e", "f"]);
  });

  it.each([0, 1.5, "2"])("cannot be %p", async (concurrent) => {
    const [message] = await failuresOf(() => s.it("t", { concurrent }, () => {}));
    assert.match(message, /as its "concurrent". Give true, false, or a whole number from 1 up/);
  });

  it("on a class keeps priorities and dependencies, and is inherited", async () => {
    const overlaps = new Overlaps();
    @s.Suite({ concurrent: true })
    abstract class Base {}
    class Sample extends Base {
      @s.Test({ priority: 1 }) last() {
        return overlaps.wait("last");
      }
      @s.Test({ dependsOnMethods: "a" }) next() {
        return overlaps.wait("next");
      }
      @s.Test a() {
        return overlaps.wait("a");
      }
      @s.Test b() {
        return overlaps.wait("b");
      }
    }
    await runClasses([Sample]);
    assert.deepEqual(overlaps.waves, ["a b", "next", "last"]);
  });

  it("on a provider lets only the rows overlap", async () => {
    const overlaps = new Overlaps();
    class Sample {
      @s.DataProvider({ concurrent: 2 }) rows() {
        return [..."abc"];
      }
      @s.Test({ dataProvider: "rows" }) row(name) {
        return overlaps.wait(name);
      }
      @s.Test z() {
        return overlaps.wait("z");
      }
    }
    await runClasses([Sample]);
    assert.deepEqual(overlaps.waves, ["a b", "c", "z"]);
  });
});
