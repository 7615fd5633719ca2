import assert from "node:assert/strict";
import { describe, it } from "specular";
import { mock, verifyNoInteractions } from "specular/mock";
import { warningsOf } from "../model/test-support.ts";
import { Comparer } from "./comparer.ts";
import { arePlainValuesEqual } from "./plain-values.ts";

const key = Symbol("key");
const hide = (owner, name, value) => Object.defineProperty(owner, name, { value });

class Shown {
  constructor(held) {
    this.held = held;
  }
  get order() {
    const names = [];
    for (const name in this.held) names.push(name);
    return names;
  }
  get first() {
    return [...this.held][0];
  }
  get note() {
    return this.held.note;
  }
}

class Near {
  constructor(n) {
    this.n = n;
  }
  equals(other) {
    return [-1, 0, 1].includes(other.n - this.n);
  }
}

class Kept {
  #count;
  constructor(count) {
    this.name = "kept";
    this.#count = count;
  }
  following() {
    return this.#count + 1;
  }
}

function Old(n) {
  this.n = n;
}
Old.prototype.method = () => {};

const counter = () => ({
  last: 0,
  get next() {
    return ++this.last;
  },
});
const answering = (n) => new Proxy({ n: 0 }, { get: (target, name) => (name === "n" ? n : target[name]) });
const setOf = (...numbers) => new Set(numbers.map((n) => ({ n })));
const upTo = (length) => Array.from({ length }, (_, index) => index);

const EQUAL = {
  "keys in another order": () => [
    { a: 1, b: 2 },
    { b: 2, a: 1 },
  ],
  "instances with enumerable methods": () => [new Old(1), new Old(1)],
  "getters that would change their objects": () => [counter(), counter()],
  "a hidden property on one side": () => [{ a: 1 }, hide({ a: 1 }, "note", 1)],
  "invalid dates": () => [new Date(Number.NaN), new Date(Number.NaN)],
  "dates that their own equals accepts": () => [1, 2].map((n) => hide(new Date(n), "equals", () => true)),
  "members in another order": () => [setOf(1, 2, 3), setOf(3, 1, 2)],
  "too many members to guess": () => [setOf(...upTo(40)), setOf(...upTo(40).reverse())],
  "members whose first partner is needed for another": () => [
    new Set([[new Near(1)], [new Near(-1)]]),
    new Set([[new Near(0)], [new Near(2)]]),
  ],
  "object keys": () => [
    new Map([
      [{}, 1],
      [{}, 2],
    ]),
    new Map([
      [{}, 2],
      [{}, 1],
    ]),
  ],
};

const DIFFERENT = {
  "one key more": () => [{ a: 1 }, { a: 1, b: undefined }],
  "a symbol on one side": () => [{ a: 1 }, { a: 1, [key]: 1 }],
  "a key that is hidden on one side": () => [{ a: 1, b: 1 }, hide({ a: 1, c: 1 }, "b", 1)],
  "what two proxies answer": () => [answering(1), answering(2)],
  "a hole and undefined": () => [Object.assign([], { 1: 1, extra: 1 }), [undefined, 1]],
  "a property of a short array": () => [[1], Object.assign([1], { extra: 1 })],
  "a property of a long array": () => [upTo(9), Object.assign(upTo(9), { extra: 1 })],
  "a symbol of an array": () => [[1], Object.assign([1], { [key]: 1 })],
  "a property of a date": () => [new Date(1), Object.assign(new Date(1), { zone: 1 })],
  "a property of a Map": () => [new Map(), Object.assign(new Map(), { extra: 1 })],
  "a property of a Set": () => [new Set(), Object.assign(new Set(), { [key]: 1 })],
  "keys whose values are undefined": () => [new Map([["a", undefined]]), new Map([["b", undefined]])],
  "a member that is there twice": () => [setOf(1, 1, 2), setOf(1, 2, 2)],
  "an order of keys that a getter shows": () => [new Shown({ a: 1, b: 2 }), new Shown({ b: 2, a: 1 })],
  "an order of members that a getter shows": () => [new Shown(new Set([1, 2])), new Shown(new Set([2, 1]))],
  "a hidden property that a getter shows": () => [new Shown({ a: 1 }), new Shown(hide({ a: 1 }, "note", 1))],
  "a shared pair that a getter shows": () => {
    const [a, b] = [
      { a: upTo(99), b: 2 },
      { b: 2, a: upTo(99) },
    ];
    return [
      [a, new Shown(a)],
      [b, new Shown(b)],
    ];
  },
};

describe("plain values get the verdict of the general comparison", () => {
  for (const [expected, cases] of [
    [true, EQUAL],
    [false, DIFFERENT],
  ])
    for (const [name, make] of Object.entries(cases))
      it(`${expected ? "equal" : "different"}: ${name}`, () => {
        const verdicts = [arePlainValuesEqual(...make()), arePlainValuesEqual(...make().reverse())];
        assert.deepEqual([...verdicts, !new Comparer().compare(...make())], [expected, expected, expected]);
      });

  it("warns of hidden state wherever it lies", () => {
    const deep = (value) => upTo(150).reduce((inner) => ({ inner }), value);
    for (const wrap of [(value) => new Map([[1, value]]), (value) => new Set([{ value }]), deep]) {
      const warnings = warningsOf(() => assert.ok(arePlainValuesEqual(wrap(new Kept(1)), wrap(new Kept(2)))));
      assert.match(warnings.join("\n"), /^Two Kept objects count as equal, but differ in the hidden field #count.*$/);
    }
  });

  it("asks an equals method once, although its holder is set aside after it", () => {
    let calls = 0;
    class Counted {
      equals() {
        return ++calls > 0;
      }
    }
    const make = () => ({ held: new Counted(), [key]: 1 });
    assert.deepEqual([arePlainValuesEqual(make(), make()), calls], [true, 1]);
  });

  it("reads nothing of a mock", () => {
    for (const [type, real] of [
      [Map, new Map()],
      [Set, new Set()],
      [Date, new Date(0)],
    ]) {
      const fake = mock(type);
      assert.deepEqual([arePlainValuesEqual(fake, real), arePlainValuesEqual(real, fake)], [false, false]);
      verifyNoInteractions(fake);
    }
  });

  it("ends on layers that share their parts, even if each is set aside", () => {
    const layer = (parts) => [0, 1].map((n) => ({ n, parts: [...parts], [key]: 1 }));
    const make = () => upTo(45).reduce(layer, []);
    assert.ok(arePlainValuesEqual(make(), make()));
  });
});
