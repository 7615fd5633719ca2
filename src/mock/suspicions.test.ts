import assert from "node:assert/strict";
import { Buffer } from "node:buffer";
import { describe, it } from "specular";
import { Test } from "../annotations/mod.ts";
import { runClasses } from "../annotations/test-support.ts";
import { any, anyInt, argThat, mock, never, same, verify, verifyNoInteractions } from "./mod.ts";
import { linesThrownBy } from "./test-support.ts";

/** The warnings of a passing test that runs `body` on a new mock. Some come only when the test ends. */
async function warningsOf(body, type?) {
  class Sample {
    @Test t() {
      return body(type ? mock(type) : mock("store"));
    }
  }
  const { messages, warnings } = await runClasses([Sample]);
  assert.deepEqual(messages, []);
  return warnings;
}

class User {
  #secret = 1;
  id = 0;
  get secret() {
    return this.#secret;
  }
}

/** Saves `value`, then changes it. */
const saved = (store, value, change) => {
  store.save(value);
  change(value);
  return store;
};
const withId = (user) => Object.assign(user, { id: 7 });

describe("An argument that changed after the call", () => {
  it.each([
    ["an array", () => [], (list) => list.push(1), () => [1]],
    ["a nested object", () => ({ user: { id: 0 } }), (row) => withId(row.user), () => ({ user: { id: 7 } })],
    ["a map", () => new Map([["a", [1]]]), (map) => map.get("a").pop(), () => new Map([["a", []]])],
    ["a set", () => new Set([1]), (set) => set.clear(), () => new Set()],
    ["a date", () => new Date(0), (date) => date.setTime(5), () => new Date(5)],
    ["bytes", () => Buffer.from("a"), (bytes) => bytes.fill("b"), () => Buffer.from("b")],
    ["a predicate", () => new User(), withId, () => argThat((user) => user.id === 7)],
    ["a value beside a matcher", () => ({ id: 0, n: 1 }), withId, () => ({ id: 7, n: anyInt() })],
  ])("is a warning for %s", async (_, make, change, wanted) => {
    const warnings = await warningsOf((store) => verify(saved(store, make(), change)).save(wanted()));
    assert.equal(warnings.length, 1);
    assert.match(
      warnings[0],
      /^The check of store\.save\(.*passes only because argument 1 was .* when the call was made/,
    );
  });

  it("is a warning when it lets never() pass, and explains a failure", async () => {
    const cleared = (store) => saved(store, ["tea"], (list) => list.pop());
    assert.equal((await warningsOf((store) => verify(cleared(store), never()).save(["tea"]))).length, 1);
    const lines = linesThrownBy(() => verify(cleared(mock("store"))).save(["tea"]));
    assert.equal(lines.at(-1), '    argument 1 was ["tea"] when the call was made, and changed afterwards');
  });

  it.each([
    ["the object itself", (user) => user],
    ["same()", (user) => same(user)],
    ["any()", () => any(User)],
    ["a predicate on its identity", (user) => argThat((each) => each === user)],
    ["a predicate on what did not change", () => argThat((each) => each.secret === 1)],
  ])("is no warning when the test names %s", async (_, wanted) => {
    const user = new User();
    assert.deepEqual(await warningsOf((store) => verify(saved(store, user, withId)).save(wanted(user))), []);
  });

  it("may be bytes that were transferred away", async () => {
    const transfer = (bytes) => structuredClone(bytes, { transfer: [bytes.buffer] });
    const warnings = await warningsOf((store) => {
      const bytes = new Uint8Array(2);
      saved(store, bytes, transfer).load(bytes);
      verify(store).save(any());
    });
    assert.deepEqual(warnings, []);
  });

  it("is no warning inside a wanted list, and runs no getter or predicate with an effect again", async () => {
    const seen = [];
    const user = Object.defineProperty({ id: 0 }, "lazy", { enumerable: true, get: () => seen.push("read") });
    const warnings = await warningsOf((store) => {
      saved(store, [user], () => withId(user));
      assert.deepEqual(seen, []);
      verify(store).save(argThat((list) => seen.push(list) > 0));
      assert.equal(seen.length, 1);
      verify(store).save([user]);
    });
    assert.deepEqual(warnings, []);
  });
});

describe("A method under never()", () => {
  const afterCalling = (called, checked) =>
    warningsOf((store) => {
      store[called]();
      verify(store, never())[checked]();
    });

  it.each([
    ["save", "svae"],
    ["saveAll", "saveall"],
    ["save", "savee"],
    ["delete", "delte"],
  ])("is taken for a misspelling of %s when it is %s", async (called, checked) => {
    assert.match((await afterCalling(called, checked))[0], new RegExp(`store\\.${checked} exists.*"${called}"`));
  });

  it.each([
    ["getName", "setName"],
    ["lock", "unlock"],
    ["findUserById", "findUsersById"],
    ["read", "ready"],
    ["set", "sent"],
    ["on", "off"],
  ])("may be called %s beside %s", async (called, checked) => {
    assert.deepEqual(await afterCalling(called, checked), []);
  });

  it("may be a function in a field, or abstract", async () => {
    abstract class Door {
      opened = () => {};
      abstract opens(): boolean;
      open() {}
    }
    const warnings = await warningsOf((door) => [verify(door, never()).opened(), verify(door, never()).opens()], Door);
    assert.deepEqual(warnings, []);
  });

  it("is doubtful without arguments, unless the test verifies the call that had some", async () => {
    const check = (store) => [store.close(true), verify(store, never()).close()];
    assert.match((await warningsOf(check))[0], /only a call without arguments, but there was store\.close\(true\)/);
    assert.deepEqual(await warningsOf((store) => [check(store), verify(store).close(true)]), []);
  });

  it("is doubtful with null where the call had undefined", async () => {
    const check = (wanted) => warningsOf((store) => [store.save(undefined), verify(store, never()).save(wanted())]);
    assert.match((await check(() => null))[0], /rules out null, but there was store\.save\(undefined\)/);
    assert.deepEqual(await check(() => same(null)), []);
  });

  it("is doubtful with an argument that was not awaited", async () => {
    const warnings = await warningsOf((store) => [store.save(1), verify(store, never()).save(Promise.resolve(1))]);
    assert.match(warnings[0], /^Argument 1 of this check is a promise/);
  });
});

describe("A call that comes just after the test has returned", () => {
  const saveSoon = (store) => Promise.resolve().then(() => store.save(1));

  it.each([
    ["never()", (store) => verify(store, never()).save(1)],
    ["verifyNoInteractions", verifyNoInteractions],
  ])("is a warning for %s, unless the test waits for it", async (_, check) => {
    const forgot = await warningsOf((store) => void [saveSoon(store), check(store)]);
    assert.match(forgot[0], /store\.save\(1\) came just after the test had returned/);
    assert.deepEqual(await warningsOf((store) => [saveSoon(store), check(store)][0]), []);
  });
});
