import assert from "node:assert/strict";
import { describe, it } from "specular";
import { areEqual } from "./are-equal.ts";
import { afterBeing, tolerantEquality } from "./decider.ts";
import { matchElements } from "./elements.ts";
import { hashOf } from "./hash.ts";
import { registerEquality } from "./registry.ts";
import { spread } from "./spread.ts";

const range = (length, make) => Array.from({ length }, (_, index) => make(index));

function haveSameElements(left, right, equality) {
  const { onlyLeft, onlyRight } = matchElements(left, right, equality);
  return onlyLeft.length + onlyRight.length === 0;
}

describe("matchElements", () => {
  it("normalizes each element, not each pair, and reports the elements as they were", () => {
    let calls = 0;
    const folded = afterBeing((text) => ++calls && String(text).toLowerCase());
    const left = [...range(500, (n) => `A${n}`), "X"];
    const right = ["Y", ...range(500, (n) => `a${499 - n}`)];
    assert.deepEqual(matchElements(left, right, folded), { onlyLeft: ["X"], onlyRight: ["Y"] });
    assert.ok(calls < 3000, `${calls} calls`);
    assert.ok(haveSameElements(["A", 1], [1, "a"], folded));
  });

  it("pairs numbers within a tolerance in one pass", () => {
    let calls = 0;
    const near = (a, b) => ++calls > 0 && Math.abs(a - b) < 0.1;
    assert.ok(
      haveSameElements(
        range(500, (n) => n + 0.01),
        range(500, (n) => 499 - n),
        near,
      ),
    );
    assert.equal(calls, 500);
  });

  it("counts repeats, and keeps the leftovers in order", () => {
    assert.deepEqual(matchElements([[1], 2, [1], 5], [4, 2, [1], 2]), { onlyLeft: [[1], 5], onlyRight: [4, 2] });
    assert.ok(haveSameElements([1, 1, [2]], [[2], 1, 1]));
    assert.ok(!haveSameElements([1, 1, 2], [1, 2, 2]) && !haveSameElements([1], [1, 1]));
  });

  it("moves earlier pairs when equality is not transitive", () => {
    assert.ok(haveSameElements([2, 3, 1], [2, 3, 4], tolerantEquality(1)));
    assert.ok(!haveSameElements([2, 1, 1], [2, 3, 3], tolerantEquality(1)));
    assert.ok(haveSameElements([2, 1], [spread(1.5, 1), spread(2, 0)]));
  });

  it("follows a registered equality inside Sets and Map keys", () => {
    const undo = registerEquality(Number, tolerantEquality(1));
    const results = [
      areEqual(new Set([2, 3, 1]), new Set([2, 3, 4])),
      areEqual(new Map([[1, "a"]]), new Map([[2, "a"]])),
      areEqual(new Set([[1], [5]]), new Set([[2], [7]])),
      hashOf({ n: 1 }) === hashOf({ n: 2 }),
    ];
    undo();
    assert.deepEqual(results, [true, true, false, true]);
  });

  it("does not compare a shared parent again for each element", () => {
    let reads = 0;
    function children() {
      const parent = {
        get name() {
          return reads++ < 0;
        },
      };
      return range(1000, (id) => ({ id, parent }));
    }
    assert.ok(haveSameElements(children(), children().reverse()));
    assert.ok(reads < 100, `${reads} reads`);
  });

  it("asks an equals method once for each element when the fields or hash codes agree", () => {
    let calls = 0;
    class Id {
      constructor(id, noise) {
        Object.assign(this, { id, noise });
      }
      equals(other) {
        calls++;
        return this.id === other.id;
      }
    }
    class Hashed extends Id {
      hashCode() {
        return this.id;
      }
    }
    const ids = (Type, noise) => range(1000, (id) => new Type(id, noise));
    assert.ok(haveSameElements(ids(Id), ids(Id).reverse()));
    assert.ok(areEqual(new Set(ids(Hashed, "a")), new Set(ids(Hashed, "b").reverse())));
    assert.equal(calls, 2000);
  });
});

describe("hashOf", () => {
  it("spreads small objects", () => {
    const makers = [
      (n) => ({ x: n % 50, y: Math.floor(n / 50) }),
      (n) => [`${n}`],
      (n) => new Set([n, n + 1]),
      (n) => n / 7,
    ];
    for (const make of makers) assert.equal(new Set(range(2500, (n) => hashOf(make(n)))).size, 2500);
  });
});
