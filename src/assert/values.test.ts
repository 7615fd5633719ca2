import { deepStrictEqual } from "node:assert/strict";
import { describe, it } from "specular";
import { Bad, Failure, Good, Left, Right, Success } from "../or/mod.ts";
import {
  badValue,
  failureValue,
  goodValue,
  leftValue,
  loneElement,
  rightValue,
  successValue,
  valueAt,
  valueOf as valueIn,
} from "./mod.ts";
import { failsWith } from "./test-support.ts";

describe("value accessors", () => {
  // An accessor, an argument from which it gets 0, one on which it fails, and the message.
  const rows = [
    [valueIn, 0, null, "The value passed to valueOf was not defined; it was null"],
    [loneElement, new Set([0]), [], "Expected [] to contain exactly 1 element, but it has size 0"],
    [(map) => valueAt(map, [1]), new Map([[[1], 0]]), new Map(), "Map {} was not defined at [1]"],
    [(record) => valueAt(record, "toString"), { toString: 0 }, {}, '{} was not defined at "toString"'],
    [goodValue, Good(0), Bad(1), "The Or passed to goodValue was not a Good; it was Bad(1)"],
    [badValue, Bad(0), Good(1), "The Or passed to badValue was not a Bad; it was Good(1)"],
    [successValue, Success(0), Failure(1), "The Try passed to successValue was not a Success; it was Failure(1)"],
    [failureValue, Failure(0), Bad(1), "The Try passed to failureValue was not a Failure; it was Bad(1)"],
    [leftValue, Left(0), Right(1), "The Either passed to leftValue was not a Left; it was Right(1)"],
    [rightValue, Right(0), Left(1), "The Either passed to rightValue was not a Right; it was Left(1)"],
  ];
  for (const [accessor, present, absent, message] of rows)
    it(message, () => {
      deepStrictEqual(accessor(present), 0);
      failsWith(() => accessor(absent), message);
    });
});
