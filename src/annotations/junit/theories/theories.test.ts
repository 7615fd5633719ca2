import assert from "node:assert/strict";
import { describe, it } from "specular";
import { runClasses } from "../../test-support.ts";
import {
  assertEquals,
  assumeTrue,
  DataPoint,
  DataPoints,
  FromDataPoints,
  RunWith,
  TestedOn,
  Theories,
  Theory,
} from "../mod.ts";

describe("Theories", () => {
  it("tells data points apart by class, declared type and element type", async () => {
    interface Shape {
      sides: number;
    }
    enum Size {
      SMALL,
      LARGE,
    }
    class Animal {}
    class Cat extends Animal {}
    const seen = { shapes: [], animals: [], sizes: [], numbers: [], lists: [] };
    @RunWith(Theories)
    class Sample {
      @DataPoints static shapes: Shape[] = [{ sides: 3 }];
      @DataPoints static things = new Set([new Cat(), 7, [1], ["a"]]);
      @DataPoint static size: Size = Size.LARGE;
      @Theory a(shape: Shape) {
        seen.shapes.push(shape);
      }
      @Theory b(animal: Animal) {
        seen.animals.push(animal);
      }
      @Theory c(size: Size) {
        seen.sizes.push(size);
      }
      @Theory d(n: number) {
        seen.numbers.push(n);
      }
      @Theory e(list: number[]) {
        seen.lists.push(list);
      }
    }
    assert.deepEqual((await runClasses([Sample])).messages, []);
    assert.deepEqual(seen, { shapes: [{ sides: 3 }], animals: [new Cat()], sizes: [1], numbers: [7], lists: [[1]] });
  });

  it("explains each way in which a theory fails", async () => {
    @RunWith(Theories)
    class Sample {
      @DataPoints static async numbers() {
        return [1, 2];
      }
      @Theory wrong(n: number) {
        assertEquals(1, n);
      }
      @Theory never(n: number) {
        assumeTrue("too small", n > 5);
      }
      @Theory unfilled(_word: string) {}
    }
    const { messages } = await runClasses([Sample]);
    assert.match(messages[0], /^wrong\(2 <from numbers\[1\]>\): 2 did not equal 1$/);
    assert.match(messages[1], /tried with 2 combinations.*too small/);
    assert.match(messages[2], /No data point fits the parameter "_word: string"/);
  });

  it("names the mistakes in a class", async () => {
    class NoRunner {
      @Theory a() {}
    }
    @RunWith(Theories)
    class Sample {
      @DataPoint one = 1;
      @Theory @FromDataPoints("x") vague(_a: number, _b: number) {}
      @Theory @TestedOn({ ints: 1, parameter: "_cuont" }) misspelled(_count: number) {}
      @Theory @TestedOn({ ints: 1 }) @TestedOn({ ints: 2 }) twice(_n: number) {}
    }
    const text = (await runClasses([NoRunner, Sample])).messages.join("\n");
    for (const part of [
      "needs @RunWith(Theories)",
      "needs a static field",
      "must say which",
      'mean "_count"',
      "twice for",
    ]) {
      assert.ok(text.includes(part), `${part} is not in ${text}`);
    }
  });
});
