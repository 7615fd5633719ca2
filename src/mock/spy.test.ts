import assert from "node:assert/strict";
import { describe, it } from "specular";
import { anyNumber, doNothing, doReturn, mock, never, spy, times, verify, verifyNoInteractions, when } from "./mod.ts";

class Open {
  count = 0;
  get doubled() {
    return this.count * 2;
  }
  add(n) {
    this.count += n;
    return this.count;
  }
  async addTwice(n) {
    this.add(n);
    await null;
    return this.add(n);
  }
}

class Private extends Open {
  #count = 0;
  get doubled() {
    return this.#count * 2;
  }
  add(n) {
    this.#count += n;
    return this.#count;
  }
}

class Arrow extends Open {
  add = (n) => super.add(n);
}

describe("A spy", () => {
  for (const Type of [Open, Private, Arrow]) {
    it(`runs and records the real code of ${Type.name}, and its calls on this`, async () => {
      const counter = spy(new Type());
      assert.ok(counter instanceof Type);
      assert.deepEqual([await counter.addTwice(2), counter.doubled], [4, 8]);
      verify(counter, times(2)).add(2);
      verify(counter).doubled;
    });

    it(`is stubbed without running the real code of ${Type.name}`, async () => {
      const counter = spy(new Type());
      when(counter.add(anyNumber())).thenReturn(-1);
      doReturn(-2).when(counter).add(2);
      doNothing().when(counter).add(3);
      assert.deepEqual([counter.add(1), await counter.addTwice(2), counter.add(3)], [-1, -2, undefined]);
      assert.equal(counter.doubled, 0);
      doReturn(9).when(counter).doubled;
      assert.equal(counter.doubled, 9);
    });
  }

  it("leaves the original alone where it can be copied", () => {
    const real = Object.freeze({ greet: () => "real" });
    const copy = spy(real);
    when(copy.greet()).thenReturn("stubbed");
    assert.deepEqual([real.greet(), copy.greet(), Object.keys(copy)], ["real", "stubbed", ["greet"]]);
  });

  it("forgets the calls that naming a stubbing led to", () => {
    const counter = spy(new Open());
    when(counter.addTwice(1)).thenResolve(0);
    verifyNoInteractions(counter);
  });

  it("watches built-ins and functions", () => {
    const [map, list, parse] = [spy(new Map()), spy([1]), spy(Number.parseInt)];
    map.set("a", 1);
    list.push(2);
    assert.deepEqual([[...map], map.size, [...list], parse("7")], [[["a", 1]], 1, [1, 2], 7]);
    verify(map).set("a", 1);
    verify(list).push(2);
    verify(parse)("7");
  });

  it("starts afresh on an object that was a spy before", () => {
    const real = new Private();
    doReturn(-1).when(spy(real)).add(1);
    assert.equal(spy(real).add(1), 1);
  });

  it("refuses what it could not notice", () => {
    const counter = spy(new Open());
    assert.throws(() => verify(counter, never()).missing(), /open\.missing\(\) is not something that open records/);
    assert.throws(() => when(counter.count), /not stubbed but assigned/);
    class Sized {
      constructor(readonly size) {}
    }
    assert.throws(() => spy(Sized), /spy\(new Sized/);
    assert.throws(() => spy(mock()), /already a mock/);
    assert.throws(() => spy(Object.freeze(new Private())), /frozen/);
  });
});
