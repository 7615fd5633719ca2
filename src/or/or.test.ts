import assert from "node:assert/strict";
import { inspect } from "node:util";
import { describe, it } from "specular";
import { areEqual } from "../equality/are-equal.ts";
import {
  Bad,
  Chain,
  Fail,
  Failure,
  Good,
  Left,
  Many,
  NoSuchElementError,
  One,
  Or,
  Pass,
  Right,
  Success,
} from "./mod.ts";

const isRound = (n) => (n % 10 === 0 ? Pass : Fail(`${n} was not round`));

function unreachable() {
  throw new Error("must not be called");
}

describe("Or", () => {
  const methods = {
    map: [(or) => or.map((n) => n + 1), Good(4), Bad("no")],
    badMap: [(or) => or.badMap((error) => error.length), Good(3), Bad(2)],
    flatMap: [(or) => or.flatMap(Bad), Bad(3), Bad("no")],
    filter: [(or) => or.filter(isRound), Bad("3 was not round"), Bad("no")],
    withFilter: [(or) => or.withFilter(() => Pass), Good(3), Bad("no")],
    fold: [(or) => or.fold(String, Array.of), "3", ["no"]],
    transform: [(or) => or.transform(Bad, Good), Bad(3), Good("no")],
    recover: [(or) => or.recover((error) => error.length), Good(3), Good(2)],
    recoverWith: [(or) => or.recoverWith((error) => Bad([error])), Good(3), Bad(["no"])],
    orElse: [(or) => or.orElse(Good(0)), Good(3), Good(0)],
    getOrElse: [(or) => or.getOrElse(() => 0), 3, 0],
    exists: [(or) => or.exists(() => true), true, false],
    forall: [(or) => or.forall(() => false), false, true],
    swap: [(or) => or.swap(), Bad(3), Good("no")],
    accumulating: [(or) => or.accumulating(), Good(3), Bad(One("no"))],
    asOr: [(or) => or.asOr(), Good(3), Bad("no")],
    toOption: [(or) => or.toOption(), 3, undefined],
    toSeq: [(or) => or.toSeq(), [3], []],
    toEither: [(or) => or.toEither(), Right(3), Left("no")],
    toTry: [(or) => or.toTry(), Success(3), Failure("no")],
  };
  for (const [name, [call, ...expected]] of Object.entries(methods))
    it(`has ${name}`, () => assert.deepEqual([call(Good(3)), call(Bad("no"))], expected));

  it("runs foreach on a Good only, and no fallback on it", () => {
    const seen = [];
    for (const or of [Good(1), Bad(2)]) or.foreach((value) => seen.push(value));
    assert.deepEqual([seen, Good(1).getOrElse(unreachable), Good(1).orElse(unreachable)], [[1], 1, Good(1)]);
  });

  it("has no value to get from a Bad", () => {
    assert.equal(Good(1).get(), 1);
    assert.throws(() => Bad("no").get(), NoSuchElementError);
    assert.throws(() => Bad("no").get(), { message: 'Bad("no") has no good value', cause: "no" });
  });

  it("refuses a result of the wrong kind", () => {
    assert.throws(() => Good(1).flatMap(String), /flatMap\(\) needs a Good or a Bad, but got "1"/);
    assert.throws(() => Good(1).filter(() => false), /needs Pass or Fail/);
    assert.throws(() => Good(1).filter(async () => Fail("no")), /Await it first/);
  });

  it("converts from nullables, Either, Try and promises", async () => {
    const nullables = [0, null, undefined].map((value) => Or.fromNullable(value, () => "none"));
    assert.deepEqual(nullables, [Good(0), Bad("none"), Bad("none")]);
    assert.deepEqual([Right(1), Left(2), Left(3).swap()].map(Or.fromEither), [Good(1), Bad(2), Good(3)]);
    assert.deepEqual([Success(1), Failure(2)].map(Or.fromTry), [Good(1), Bad(2)]);
    const promised = [Or.fromPromise(Promise.resolve(1)), Or.fromPromise(Promise.reject(2), String)];
    assert.deepEqual(await Promise.all(promised), [Good(1), Bad("2")]);
  });
});

describe("Validation", () => {
  it("stops at the first failure", () => {
    assert.deepEqual([Pass.and(Pass), Pass.and(() => Fail(1)), Fail(2).and(unreachable)], [Pass, Fail(1), Fail(2)]);
  });
});

describe("each case", () => {
  const factories = { Good, Bad, One, Chain, Fail, Success, Failure, Left, Right };

  it("prints as the call that builds it", () => {
    for (const [name, create] of Object.entries(factories)) assert.equal(String(create("a")), `${name}("a")`);
    assert.equal(`${Bad(Many("a", "b"))} ${Pass} ${inspect(Good([1]))}`, 'Bad(Many("a", "b")) Pass Good([1])');
  });

  it("is frozen, and is an instance of and equal to its own kind only", () => {
    for (const create of Object.values(factories)) {
      assert.ok(Object.isFrozen(create(1)) && !areEqual(create([1]), create([2])));
      for (const other of Object.values(factories))
        assert.deepEqual(
          [create(1) instanceof other, areEqual(create([1]), other([1]))],
          [create === other, create === other],
        );
    }
  });
});
