import assert from "node:assert/strict";
import { describe, it } from "specular";
import {
  attempt,
  Bad,
  Fail,
  Failure,
  Good,
  Left,
  Pass,
  Right,
  Success,
  Try,
  ValidationFailedError,
  validating,
} from "./mod.ts";

const oops = new Error("oops");
const divisibleBy = (divisor) => (n) => (n % divisor === 0 ? Pass : Fail(`${n} was not divisible by ${divisor}`));

function raise() {
  throw oops;
}

describe("Try and attempt", () => {
  it("keep what a block returns or throws", () => {
    assert.deepEqual(
      [Try(() => 1), Try(raise), attempt(() => 1), attempt(raise)],
      [Success(1), Failure(oops), Good(1), Bad(oops)],
    );
  });

  it("give a promise for an async block", async () => {
    const results = [Try(async () => 1), Try(async () => raise()), attempt(() => Promise.reject(undefined))];
    assert.deepEqual(await Promise.all(results), [Success(1), Failure(oops), Bad(undefined)]);
  });

  it("do not hide their own misuse in a Failure", () => {
    assert.throws(() => Try(42), /Try\(\) needs a function, but got 42/);
    assert.throws(() => Success(1).flatMap(String), /needs a Success or a Failure/);
  });
});

describe("a Try", () => {
  const methods = {
    map: [(it) => it.map((n) => n + 1), Success(4), Failure("no")],
    "a map that throws": [(it) => it.map(raise), Failure(oops), Failure("no")],
    flatMap: [(it) => it.flatMap(Failure), Failure(3), Failure("no")],
    filter: [(it) => it.filter((n) => n === 3), Success(3), Failure("no")],
    recover: [(it) => it.recover((error) => error.length), Success(3), Success(2)],
    recoverWith: [(it) => it.recoverWith(raise), Success(3), Failure(oops)],
    orElse: [(it) => it.orElse(Success(0)), Success(3), Success(0)],
    getOrElse: [(it) => it.getOrElse(0), 3, 0],
    fold: [(it) => it.fold(Array.of, String), "3", ["no"]],
    toOption: [(it) => it.toOption(), 3, undefined],
    toOr: [(it) => it.toOr(), Good(3), Bad("no")],
    toEither: [(it) => it.toEither(), Right(3), Left("no")],
  };
  for (const [name, [call, ...expected]] of Object.entries(methods))
    it(`has ${name}`, () => assert.deepEqual([call(Success(3)), call(Failure("no"))], expected));

  it("throws again on get", () => {
    assert.throws(() => Failure(oops).get(), oops);
    assert.throws(
      () =>
        Success(3)
          .filter((n) => n > 3)
          .get(),
      /The predicate did not hold for 3/,
    );
  });
});

describe("validating", () => {
  const validations = [divisibleBy(10), divisibleBy(3), assert.fail];

  it("fails a Try at the first validation that does not pass", () => {
    assert.deepEqual(Success(100).validating(divisibleBy(10)), Success(100));
    assert.deepEqual(
      validating(Success(100), ...validations),
      Failure(new ValidationFailedError("100 was not divisible by 3")),
    );
    assert.deepEqual(Failure(oops).validating(...validations), Failure(oops));
  });

  it("rejects a promise likewise, with validations that may be async", async () => {
    assert.equal(await validating(Promise.resolve(100), async () => Pass), 100);
    await assert.rejects(
      validating(Promise.resolve(100), ...validations),
      new ValidationFailedError("100 was not divisible by 3"),
    );
    await assert.rejects(validating(Promise.reject(oops), ...validations), oops);
  });

  it("keeps an error that is not text as the cause", async () => {
    await assert.rejects(
      validating(Promise.resolve(1), async () => Fail({ code: 7 })),
      { message: "{ code: 7 }", cause: { code: 7 } },
    );
  });
});
