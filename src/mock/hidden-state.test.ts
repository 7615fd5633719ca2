import assert from "node:assert/strict";
import { describe, it } from "specular";
import { spy, verify } from "./mod.ts";

/** The compiler may reformat a class, so each value is made from its exact text. */
const evaluate = (source) => new Function(source)();

describe("A spy is a copy of an object whose class only seems to hide state", () => {
  for (const member of [
    "read() { return 1; /* not this.#count */ }",
    'read() { return "see docs.html.#top" && 1; }',
    'read() { return "cache.get(this)" && "[native code]" && 1; }',
    "__privateKey = 1; read() { return this.__privateKey; }",
    "__privateGet() { return 1; } read() { return this.__privateGet(); }",
    'async *[Symbol.asyncIterator]() { yield super.toString() + "#"; } get size() { return "#"; } read() { return 1; }',
  ])
    it(member, () => {
      const real = evaluate(`return new (class { ${member} })();`);
      const copy = spy(real);
      assert.notEqual(copy, real);
      assert.equal(copy.read(), 1);
    });
});

describe("A spy reaches the state that is tied to an object's identity", () => {
  const withWeakMap = (read) => `
    const state = new WeakMap();
    const __privateGet = (object, map) => map.get(object);
    const tslib = { __classPrivateFieldGet: __privateGet }, _class_private_field_get = { _: __privateGet };
    function Counter() { state.set(this, 1); }
    Counter.prototype.read = function () { return ${read}; };
    return new Counter();`;

  for (const [name, source] of [
    ["a private field", "return new (class { #count = 1; read() { return this. #count; } })();"],
    ["a check for a private name", "return new (class { #own; read() { return Number(#own in this); } })();"],
    ["a WeakMap", withWeakMap("state.get( this )")],
    ["a WeakMap that may be missing", withWeakMap("state?.get(/* key */ this)")],
    ["esbuild's helper", withWeakMap("__privateGet(this, state)")],
    ["tsc's helper", withWeakMap("(0, tslib.__classPrivateFieldGet)(this, state)")],
    ["swc's helper", withWeakMap("_class_private_field_get._(this, state)")],
  ])
    it(`through ${name}`, () => assert.equal(spy(evaluate(source)).read(), 1));
});

describe("A spy takes for no class", () => {
  it("a method that is named class", () => {
    const real = evaluate("return { class() { return 1; } };");
    const [object, method] = [spy(real), spy(real.class)];
    assert.deepEqual([object.class(), method()], [1, 1]);
    verify(object).class();
    verify(method)();
  });
});
