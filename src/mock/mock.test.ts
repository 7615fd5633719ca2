import assert from "node:assert/strict";
import { inspect } from "node:util";
import { areEqual, describe, it, pretty } from "specular";
import { mock, mockFunction, reset, verify, verifyNoInteractions, when } from "./mod.ts";

class Base {
  inherited() {
    return "real";
  }
}

class UserStore extends Base {
  #rows = [];
  constructor() {
    super();
    throw new Error("must not run");
  }
  get size() {
    return this.#rows.length;
  }
  async load() {}
  *[Symbol.iterator]() {}
  equals() {
    return true;
  }
}

describe("A mock", () => {
  it("is an instance of its class that runs none of its code", async () => {
    const store = mock(UserStore);
    assert.ok(store instanceof UserStore);
    assert.equal(store.constructor, UserStore);
    assert.deepEqual([store.inherited(), store.size, [...store]], [undefined, undefined, []]);
    assert.equal(await store.load().then(() => "a promise"), "a promise");
  });

  it("has any method when it stands for an interface, also detached", () => {
    const clock = mock();
    when(clock.now()).thenReturn(5);
    const { now } = clock;
    assert.equal(now(), 5);
    assert.equal(now, clock.now);
  });

  it("can be awaited, printed and compared without an interaction", async () => {
    for (const [one, other, name] of [
      [mock(UserStore), mock(UserStore), "mock(UserStore)"],
      [mock("clock"), mock("clock"), "clock"],
    ]) {
      assert.equal(await one, one);
      assert.deepEqual([pretty(one), `${one}`, inspect(one), JSON.stringify(one)], [name, name, name, `"${name}"`]);
      assert.deepEqual([areEqual([one], [one]), areEqual([one], [other])], [true, false]);
      assert.notDeepEqual(one, other);
      verifyNoInteractions(one, other);
    }
  });

  it("has getters and fields that can be stubbed and verified", () => {
    const store = mock(UserStore);
    when(store.size).thenReturn(1, 2);
    when(store.label).thenReturn("old");
    when(store.label).thenReturn("new");
    assert.deepEqual([store.size, store.label], [1, "new"]);
    verify(store).size;
    verify(store).label;
  });

  it("keeps what is assigned to it until it is reset", () => {
    const store = mock(UserStore);
    store.size = 3;
    store.label = "users";
    when(store.inherited()).thenReturn("stubbed");
    assert.deepEqual([store.size, store.label], [3, "users"]);
    verify(store).label = "users";
    reset(store);
    verifyNoInteractions(store);
    assert.deepEqual([store.size, store.inherited()], [undefined, undefined]);
  });

  it("can be a function", () => {
    const double = mockFunction("double");
    when(double(2)).thenReturn(4);
    assert.deepEqual([double(2), double(3), pretty(double)], [4, undefined, "double"]);
    verify(double)(3);
  });

  it("is made only of a class or a name", () => {
    assert.throws(() => mock(undefined), /circular import/);
    assert.throws(() => mock({}), /use spy/);
    assert.throws(() => mock(UserStore, { size: 1 }), /takes a name/);
  });
});
