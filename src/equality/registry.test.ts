import assert from "node:assert/strict";
import { afterEach, beforeEach, describe, it } from "specular";
import { areEqual } from "./are-equal.ts";
import { afterBeing, tolerantEquality } from "./decider.ts";
import { lowerCased } from "./normalization.ts";
import { currentEqualities, registerEquality, saveEqualities, setEqualities } from "./registry.ts";

class User {
  constructor(id, name) {
    Object.assign(this, { id, name });
  }
}
class Admin extends User {}

const byId = (a, b) => a.id === b.id;
const applies = () => areEqual([new User(1, "a")], [new User(1, "b")]);

describe("registerEquality", () => {
  let restore: () => void;
  beforeEach(() => {
    restore = saveEqualities();
  });
  afterEach(() => restore());

  it("applies at any depth until it is undone", () => {
    const undo = registerEquality(User, byId);
    assert.ok(applies());
    assert.ok(!areEqual(new User(1), { id: 1 }) && !areEqual(new User(1), null));
    undo();
    assert.ok(!applies());
  });

  it("takes the nearest class that both values share", () => {
    registerEquality(Admin, () => false);
    registerEquality(User, byId);
    assert.ok(!areEqual(new Admin(1), new Admin(1)));
    assert.ok(areEqual(new Admin(1), new User(1)) && areEqual(new User(1), new Admin(1)));
  });

  it("takes the latest, and can be undone in any order", () => {
    const undoFirst = registerEquality(User, byId);
    const undoSecond = registerEquality(User, () => false);
    registerEquality(User, byId)();
    assert.ok(!applies());
    undoSecond();
    undoSecond();
    assert.ok(applies());
    undoFirst();
    assert.ok(!applies());
  });

  it("serves primitives, with equalities that are built on the default", () => {
    registerEquality(Number, tolerantEquality(0.01));
    registerEquality(String, afterBeing(lowerCased));
    const results = [areEqual({ n: 2.001, s: "A" }, { n: 2, s: "a" }), areEqual("a", "b"), areEqual(1, "1")];
    assert.deepEqual(results, [true, false, false]);
  });

  it("can be saved and restored, except for what was undone meanwhile", () => {
    const undo = registerEquality(User, byId);
    const loaded = currentEqualities();
    restore();
    assert.ok(!applies());
    setEqualities(loaded);
    assert.ok(applies());
    undo();
    setEqualities(loaded);
    assert.ok(!applies());
  });

  it("refuses what is not a class or not an equality", () => {
    assert.throws(() => registerEquality("User", byId), /takes a class first/);
    assert.throws(() => registerEquality(User, {}), /Expected an equality/);
  });
});
