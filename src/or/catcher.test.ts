import assert from "node:assert/strict";
import { describe, it } from "specular";
import { catcher } from "./catcher.ts";

class Signal {}

describe("catcher", () => {
  const thrown = [new RangeError("busy"), new RangeError("gone"), new Error("busy"), new Signal(), "busy", null];
  const caught = (matches) => thrown.flatMap((value, index) => (matches(value) ? index : []));

  function isBusy(error) {
    return error.message === "busy";
  }

  it("matches by class, by condition or by both", () => {
    assert.deepEqual(
      [caught(catcher(RangeError)), caught(catcher(Signal)), caught(catcher(Error))],
      [[0, 1], [3], [0, 1, 2]],
    );
    assert.deepEqual(caught(catcher(isBusy)), [0, 2]);
    assert.deepEqual(caught(catcher(RangeError, isBusy)), [0]);
  });
});
