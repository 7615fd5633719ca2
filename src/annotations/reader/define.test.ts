import assert from "node:assert/strict";
import { describe, it } from "specular";
import * as junit from "../junit/mod.ts";
import { Before, Test } from "../mod.ts";
import { runClasses } from "../test-support.ts";
import { aClass, aCount, aName, oneOrMore } from "./checks.ts";
import { ClassModel } from "./class-model.ts";
import { defineAnnotation } from "./define.ts";

const Mark = defineAnnotation({
  name: "Mark",
  on: ["class", "method", "field"],
  repeatable: true,
  attributes: { value: oneOrMore(aName), count: aCount },
  positional: "value",
  variadic: true,
  unsupported: { threads: "There is one thread." },
});
const Uses = defineAnnotation({
  name: "Uses",
  on: ["class"],
  attributes: { value: aClass },
  required: ["value"],
  positional: "value",
});

const read = (type) => new ClassModel(type, "/sample.test.ts");
const mistakesOf = (type) => read(type).mistakes.map(({ message }) => message);

describe("an annotation", () => {
  it("takes its attributes in every spelling, and keeps source order", () => {
    @Mark
    @Mark()
    @Mark("a")
    @Mark("a", "b", "c")
    @Mark(["a", "b"], { count: 1 })
    @Mark({ value: "a", count: undefined })
    class Sample {}
    assert.deepEqual(read(Sample).levels[0].all(Mark), [
      {},
      {},
      { value: ["a"] },
      { value: ["a", "b", "c"] },
      { value: ["a", "b"], count: 1 },
      { value: "a" },
    ]);
  });

  it("tells a class that is its argument from one that it decorates", () => {
    class Sample {}
    Mark(Sample);
    Uses(Map)(Sample);
    const [level] = read(Sample).levels;
    assert.deepEqual([level.get(Mark), level.get(Uses)], [{}, { value: Map }]);
  });

  it("rejects wrong attributes by name", () => {
    @Uses()
    class Sample {
      @Mark({ cuont: 1, threads: 2, count: -1, toString: 1 }) method() {}
      @Mark("a", 3) other() {}
      @Before("x") hook() {}
      @Test @Test twice() {}
    }
    assert.deepEqual(mistakesOf(Sample), [
      "@Uses needs an argument: a class.",
      '@Mark has no attribute "cuont". Did you mean "count"?',
      'The attribute "threads" of @Mark is not supported. There is one thread.',
      'The attribute "count" of @Mark must be a whole number, 0 or more, but is -1.',
      '@Mark has no attribute "toString". It has: value, count.',
      'The argument of @Mark must be a string that is not blank, or an array of those, but is ["a", 3].',
      '@Before takes no arguments, but was given "x".',
      "@Test is given twice. Keep one.",
    ]);
  });

  it("works when called as experimentalDecorators calls it", () => {
    class Sample {
      method(_value) {}
      static shared() {}
    }
    const descriptor = (target, key) => Object.getOwnPropertyDescriptor(target, key);
    Mark(Sample.prototype, "method", descriptor(Sample.prototype, "method"));
    Mark("a")(Sample.prototype, "field", undefined);
    Mark(Sample, "shared", descriptor(Sample, "shared"));
    Mark(Sample.prototype, "method", 0);
    const members = read(Sample).annotated(Mark);
    assert.deepEqual(
      members.map(({ name, kind, isStatic }) => [name, kind, isStatic]),
      [
        ["method", "method", false],
        ["field", "field", false],
        ["shared", "method", true],
      ],
    );
    assert.deepEqual(mistakesOf(Sample), [
      "@Mark cannot go on a parameter. It goes on a class or a method or a field.",
    ]);
  });

  it("reaches #private and symbol-named members", async () => {
    const key = Symbol("keyed");
    const calls = [];
    class Base {
      // biome-ignore lint/correctness/noUnusedPrivateClassMembers: its decorator uses it
      @Before #setUp() {
        calls.push("base");
      }
    }
    class Sample extends Base {
      // biome-ignore lint/correctness/noUnusedPrivateClassMembers: its decorator uses it
      @Before #setUp() {
        calls.push("own");
      }
      // biome-ignore lint/correctness/noUnusedPrivateClassMembers: its decorator uses it
      @Test #hidden() {
        calls.push("hidden");
      }
      @Test [key]() {}
    }
    assert.deepEqual((await runClasses([Sample])).outcomes, ["#hidden: succeeded", "[keyed]: succeeded"]);
    assert.deepEqual(calls, ["base", "own", "hidden", "base", "own"]);
  });

  it("falls back on design:paramtypes", () => {
    // A function is a class for which the loader records nothing.
    function Compiled() {}
    Compiled.prototype.method = (_a, _b, _c = 1) => {};
    Reflect.defineMetadata("design:paramtypes", [Number, Date, Object], Compiled.prototype, "method");
    const [{ parameters }] = read(Compiled).methods();
    assert.deepEqual(
      parameters.map(({ type, optional }) => [type, optional]),
      [
        ["number", false],
        ["Date", false],
        [undefined, true],
      ],
    );
  });
});

describe("annotations of other entry points", () => {
  const Twice = defineAnnotation({
    name: "Twice",
    on: ["method"],
    invoke: (_attributes, method, instance) => [1, 2].map((value) => method.call(instance, [value])),
    verify: (_attributes, method) => (method.requiredParameters === 1 ? [] : ["Take one parameter."]),
  });
  const Fresh = defineAnnotation({
    name: "Fresh",
    on: ["field"],
    prepare: (_attributes, field, instance) => field.write(instance, []),
  });

  for (const [name, SetUp] of Object.entries({ default: Before, JUnit: junit.Before })) {
    it(`declare tests and prepare fields under the ${name} rules`, async () => {
      const lists = [];
      class Sample {
        @Fresh #list;
        @SetUp setUp() {
          lists.push(this.#list);
        }
        @Twice first(value) {
          this.#list.push(value);
        }
        @Test second() {}
      }
      assert.deepEqual((await runClasses([Sample])).outcomes, ["first: succeeded", "second: succeeded"]);
      assert.deepEqual(lists, [[1, 2], []]);
    });
  }

  it("make a suite by themselves, and can find mistakes", async () => {
    class Sample {
      @Twice sound(_value) {}
      @Twice broken() {}
    }
    const { outcomes, messages } = await runClasses([Sample]);
    assert.deepEqual(outcomes, ["sound: succeeded", "broken: failed"]);
    assert.match(messages[0], /Take one parameter\.$/);
  });
});
