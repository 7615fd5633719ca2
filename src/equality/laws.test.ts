import assert from "node:assert/strict";
import { describe, it } from "specular";
import { areEqual } from "./are-equal.ts";
import { firstDifference } from "./difference.ts";
import { hashOf } from "./hash.ts";
import { prettyLines } from "./pretty.ts";

const SYMBOLS = [Symbol("a"), Symbol("b")];

class Box {
  constructor(value) {
    this.value = value;
  }
}

/** Builds a value from a list of choices, so that changing one choice gives a value that is nearly the same. */
function build(choices, reversed = false) {
  let at = 0;
  const pick = (options) => options[choices[at++ % choices.length] % options.length];
  const small = () => pick([0, 1, 2]);
  const several = (make) => Array.from({ length: small() + 1 }, make);
  const unordered = (make) => (reversed ? several(make).reverse() : several(make));
  const distinctKeys = (keys, depth) => unordered((_, index) => [keys[index], value(depth)]);
  const leaves = [
    () => pick([undefined, null, true, 0, 1.5, Number.NaN, "", "a", 1n, ...SYMBOLS]),
    () => new Date(small()),
    () => new RegExp(pick(["a", "b"]), pick(["", "g"])),
    () => Object(pick([1, "a", true, 1n])),
    () => pick([Uint8Array, Int8Array, Float32Array]).from(several(small)),
    () => Uint8Array.from(several(small)).buffer,
    () => new DataView(Uint8Array.from(several(small)).buffer),
    () => new URL(`https://example.com/${small()}`),
  ];
  const branches = [
    (depth) => several(() => value(depth)),
    (depth) => Object.assign([], { [small()]: value(depth) }),
    (depth) => Object.fromEntries(distinctKeys([pick(["a", "c"]), "b", pick(SYMBOLS)], depth)),
    (depth) => new Set(unordered(() => value(depth))),
    (depth) => new Map(distinctKeys([small(), [value(depth)], [value(depth)]], depth)),
    (depth) => new Box(value(depth)),
    (depth) => new (pick([Error, TypeError]))(pick(["a", "b"]), { cause: value(depth) }),
  ];
  const value = (depth) => pick(depth === 0 ? leaves : [leaves[0], ...branches])(depth - 1);
  return value(3);
}

function* pairs(seed, count) {
  let state = seed;
  const next = () => {
    state = (state * 48271) % 2147483647;
    return state;
  };
  for (let index = 0; index < count; index++) {
    const choices = Array.from({ length: 40 }, next);
    const changed = choices.with(next() % 20, next());
    yield { a: build(choices), twin: build(choices, true), near: build(changed, true), choices: String(choices) };
  }
}

function nodeSaysEqual(a, b) {
  try {
    assert.deepStrictEqual(a, b);
    return true;
  } catch {
    return false;
  }
}

describe("default equality, on generated values", () => {
  it("is reflexive, whatever the order of insertion", () => {
    for (const { a, twin, choices } of pairs(1, 400)) {
      assert.ok(areEqual(a, twin), choices);
      assert.deepEqual(prettyLines(a), prettyLines(twin), choices);
    }
  });

  it("is symmetric and transitive, and agrees with hashOf and firstDifference", () => {
    for (const { a, twin, near, choices } of pairs(2, 400)) {
      const equal = areEqual(a, near);
      const others = [areEqual(near, a), areEqual(twin, near), firstDifference(a, near) === undefined];
      assert.deepEqual(others, [equal, equal, equal], choices);
      assert.equal(hashOf(a), hashOf(equal ? near : twin), choices);
    }
  });

  it("agrees with node:assert's deepStrictEqual", () => {
    const results = { true: 0, false: 0 };
    for (const { a, near, choices } of pairs(3, 600)) {
      const equal = areEqual(a, near);
      assert.equal(equal, nodeSaysEqual(a, near), choices);
      results[equal]++;
    }
    assert.ok(results.true > 100 && results.false > 100, JSON.stringify(results));
  });
});
