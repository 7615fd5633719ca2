import assert from "node:assert/strict";
import { runInNewContext } from "node:vm";
import { describe, it } from "specular";
import { firstDifference } from "./difference.ts";
import { registerEquality } from "./registry.ts";
import { spread } from "./spread.ts";

const reason = (a, b) => firstDifference(a, b).reason;
const mock = () => ({ [Symbol.for("specular.mock")]: true, [Symbol.for("specular.mockName")]: "engine" });

describe("firstDifference", () => {
  it("spells the path as code", () => {
    const key = Symbol("key");
    const build = (n) => ({ users: [0, { "first name": new Map([["k", { [key]: n }]]) }] });
    const path = 'users[1]["first name"].get("k")[Symbol(key)]';
    assert.deepEqual(firstDifference(build(1), build(2)), { path, actual: 1, expected: 2 });
    assert.deepEqual(firstDifference(1, 2), { path: "", actual: 1, expected: 2 });
  });

  it("gives a changed element before a change of length", () => {
    assert.equal(firstDifference([1, 2, 3], [1, 9]).path, "[1]");
  });

  it("says which side lacks an element, a key or an entry", () => {
    const extra = { actual: 2, expected: undefined, reason: "only the actual value has it" };
    assert.deepEqual(firstDifference([1, 2], [1]), { path: "[1]", ...extra });
    assert.deepEqual(firstDifference(new Map([["k", 2]]), new Map()), { path: 'get("k")', ...extra });
    assert.equal(reason({}, { a: undefined }), "only the expected value has it");
    assert.equal(reason(new Set([1, [2]]), new Set([1, [3]])), "only the actual value holds [2]");
    assert.equal(reason(new Set([1]), new Set([1, 2])), "only the expected value holds 2");
  });

  it("shortens a long path", () => {
    const build = (n) => Array.from({ length: 1000 }).reduce((inner) => [inner], n);
    const end = "[0]".repeat(20);
    assert.equal(firstDifference(build(1), build(2)).path, `${end} … 960 more steps … ${end}`);
  });

  it("explains values that print alike", () => {
    const alike = "they print alike but are different objects, and";
    const closure = () => () => 0;
    assert.equal(reason([mock()], [mock()]), `${alike} a mock is equal only to itself`);
    assert.equal(reason(closure(), closure()), `${alike} a function is equal only to itself`);
    assert.equal(
      reason(new WeakMap(), new WeakMap()),
      `${alike} their state is hidden, so each is equal only to itself`,
    );
    assert.equal(reason(Symbol("a"), Symbol("a")), "they print alike but are different symbols");
    assert.match(reason([], runInNewContext("[]")), /^they have different prototypes, both named Array/);
    assert.equal(reason({}, Object.create(null)), "they have different prototypes: Object and null");
    assert.match(
      reason(new Set([mock()]), new Set([mock()])),
      /holds engine \(the other holds one like it, but .* mock/,
    );
    const long = "x".repeat(5000);
    assert.equal(reason(`${long}a`, `${long}b`), "they first differ at index 5000, past what is printed");
  });

  it("names the custom equality that decided", () => {
    class Never {
      equals() {
        return false;
      }
    }
    assert.equal(reason(new Never(), new Never()), "the equals method of Never says that they differ");
    const undo = registerEquality(Never, () => false);
    assert.equal(reason(new Never(), new Never()), "the equality registered for Never says that they differ");
    undo();
  });

  it("understands a spread", () => {
    assert.equal(firstDifference(1.1, spread(1, 0.1)), undefined);
    assert.equal(firstDifference(2, spread(1, 0.1)).actual, 2);
  });
});
