import assert from "node:assert/strict";
import { describe, it } from "specular";
import { parseFunction } from "./parse-function.ts";

const parameterNames = (fn) => parseFunction(fn).params.map(({ name }) => name);

describe("parseFunction", () => {
  for (const source of [
    "a => (b) => b",
    "async function* named(a) { yield await ((b) => b); }",
    'function (a) { with (a) return "😀" + 010; }',
    "({ method(a) { return super.method(); } }).method",
    "({ [((b) => 'key')()](a) {} }).key",
    "Object.getOwnPropertyDescriptor({ set size(a) {} }, 'size').set",
    "new (class { #own(a) { return this.#own; } own = this.#own; })().own",
    "new (class { #count; read = (a) => this.#count + super.size + new.target; })().read",
  ])
    it(`finds the outermost function of ${source}`, () => {
      assert.deepEqual(parameterNames(new Function(`return ${source}`)()), ["a"]);
    });

  it("reads a function of an ES module", () => {
    assert.deepEqual(
      parameterNames((a) => a + import.meta.url),
      ["a"],
    );
  });

  it("reads a class that replaces toString", () => {
    const type = new Function('return class Named { static toString() { return "("; } }')();
    assert.equal(parseFunction(type).id.name, "Named");
  });

  it("gives nothing for native code", () => {
    assert.deepEqual([Map, Math.max, parameterNames.bind(null)].map(parseFunction), [undefined, undefined, undefined]);
  });
});
