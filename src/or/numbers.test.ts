import assert from "node:assert/strict";
import { describe, it } from "specular";
import { Bad, Fail, Good, Pass, Success } from "./mod.ts";
import * as numbers from "./numbers.ts";

const { PosInt, PosLong, PosFloat, PosDouble, PosFiniteDouble, NegInt } = numbers;

describe("branded numbers", () => {
  const accepted = { Pos: [1], PosZ: [0, 1], Neg: [-1], NegZ: [-1, 0], NonZero: [-1, 1], "": [-1, 0, 1] };

  for (const [name, type] of Object.entries({ ...numbers }))
    it(`${name} accepts its sign and its own bounds, and no other type`, () => {
      const convert = name.endsWith("Long") ? BigInt : Number;
      const sign = name.replace(/(Finite)?(Int|Long|Float|Double)$/, "");
      assert.deepEqual(
        [-1, 0, 1].filter((n) => type.isValid(convert(n))),
        accepted[sign],
      );
      assert.ok(type.isValid(type.MinValue) && type.isValid(type.MaxValue));
      const foreign = convert === BigInt ? [1, -1] : [1n, -1n];
      assert.deepEqual([Number.NaN, "1", null, ...foreign].filter(type.isValid), []);
    });

  it("keep to the range of their width", () => {
    assert.deepEqual([1.5, 2 ** 31 - 1, 2 ** 31, Infinity].filter(PosInt.isValid), [2 ** 31 - 1]);
    assert.deepEqual([-(2 ** 31), -(2 ** 31) - 1, -0].filter(NegInt.isValid), [-(2 ** 31)]);
    assert.deepEqual([2n ** 63n - 1n, 2n ** 63n].filter(PosLong.isValid), [2n ** 63n - 1n]);
    assert.deepEqual([0.1, 1e39, 1e-50, Infinity].filter(PosFloat.isValid), [0.1, Infinity]);
    assert.deepEqual([PosDouble.isValid(Infinity), PosFiniteDouble.isValid(Infinity)], [true, false]);
  });

  it("report an invalid value in each style", () => {
    const both = (convert) => [convert(1), convert(0)];
    assert.deepEqual(both(PosInt.from), [1, undefined]);
    assert.deepEqual(
      both((n) => PosInt.fromOrElse(n, 5)),
      [1, 5],
    );
    assert.deepEqual(
      both((n) => PosInt.goodOrElse(n, String)),
      [Good(1), Bad("0")],
    );
    assert.deepEqual(
      both((n) => PosInt.passOrElse(n, String)),
      [Pass, Fail("0")],
    );
    assert.deepEqual([PosInt.tryingValid(1), PosInt.tryingValid(0).isFailure], [Success(1), true]);
    assert.throws(
      () => PosInt.ensuringValid(0),
      new RangeError("0 was not a valid PosInt: a 32-bit integer above zero"),
    );
  });
});
