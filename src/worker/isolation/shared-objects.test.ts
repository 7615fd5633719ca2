import { deepStrictEqual, strictEqual } from "node:assert/strict";
import { describe, it } from "specular";
import { SharedObjects } from "./shared-objects.ts";

describe("shared objects", () => {
  it("get back what was changed, added or deleted, also in the classes that they hold", () => {
    class Clock {
      now() {}
    }
    const { now } = Clock.prototype;
    const owner = Object.defineProperty({ Clock, a: Number.NaN, b: 2 }, "lazy", {
      get: () => 1 / 0,
      configurable: true,
    });
    const before = Object.getOwnPropertyDescriptors(owner);
    const objects = new SharedObjects();
    objects.watchWithClasses(owner);

    Object.defineProperty(Object.assign(owner, { a: 1, [Symbol("added")]: 1 }), "lazy", { value: 3 });
    Reflect.deleteProperty(owner, "b");
    Clock.prototype.now = () => {};
    strictEqual(objects.restore(), true);
    deepStrictEqual([Object.getOwnPropertyDescriptors(owner), Clock.prototype.now], [before, now]);
  });

  it("keep only the changes that were made while keeping, and those that do not count", () => {
    const owner = { a: 0, b: 0, c: 0, _own: 0 };
    const objects = new SharedObjects();
    objects.watch(owner, (key) => key !== "_own");
    owner.a = owner._own = 1;
    const keep = objects.startKeeping();
    owner.b = 1;
    Reflect.deleteProperty(owner, "c");
    keep();
    owner.b = 2;
    objects.restore();
    deepStrictEqual(owner, { a: 0, b: 1, _own: 1 });
  });

  it("say when a change cannot be undone", () => {
    const owner = { a: 0 };
    const objects = new SharedObjects();
    objects.watch(owner);
    Object.freeze(owner);
    strictEqual(objects.restore(), false);
  });
});
