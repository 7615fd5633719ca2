import assert from "node:assert/strict";
import { describe, it } from "specular";
import { check, ints, lists } from "specular/prop";
import { Bad, combined, Every, Failure, Good, One, Or, Success, validatedBy, withGood, zip } from "./mod.ts";

const options = { seed: 7 };

const monads = {
  Or: [Good, (n) => (n % 3 === 0 ? Bad(n) : Good(n))],
  Try: [Success, (n) => (n % 3 === 0 ? Failure(n) : Success(n))],
  Every: [One, (n) => (n % 3 === 0 ? Every(n) : Every(n, n >> 1))],
};

for (const [name, [unit, from]] of Object.entries(monads))
  describe(`the laws of ${name}`, () => {
    it("is a functor", () => {
      function law(n, i, j) {
        const [f, g] = [(x) => x ^ i, (x) => x + j];
        assert.deepEqual(
          from(n).map((x) => x),
          from(n),
        );
        assert.deepEqual(
          from(n).map(f).map(g),
          from(n).map((x) => g(f(x))),
        );
      }
      check(ints, ints, ints, law, options);
    });

    it("is a monad", () => {
      function law(n, i, j) {
        const [f, g] = [(x) => from(x ^ i), (x) => from(x + j)];
        assert.deepEqual(unit(n).flatMap(f), f(n));
        assert.deepEqual(from(n).flatMap(unit), from(n));
        assert.deepEqual(
          from(n).flatMap(f).flatMap(g),
          from(n).flatMap((x) => f(x).flatMap(g)),
        );
      }
      check(ints, ints, ints, law, options);
    });
  });

describe("the laws of accumulation", () => {
  const isBad = (n) => n % 2 !== 0;
  const validate = (n) => (isBad(n) ? Bad(One(n)) : Good(n));

  it("keeps every error in order, in each of its forms", () => {
    function law(numbers) {
      const expected = numbers.some(isBad) ? Bad(Every.from(numbers.filter(isBad))) : Good(numbers);
      const ors = numbers.map(validate);
      const folded = ors.reduce((all, or) => withGood(all, or, (values, value) => [...values, value]), Good([]));
      for (const result of [combined(ors), validatedBy(numbers, validate), zip(...ors), folded])
        assert.deepEqual(result, expected);
    }
    check(lists(ints), law, options);
  });

  it("makes Or.gen the same as flatMap", () => {
    function law(a, b) {
      const generated = Or.gen(function* () {
        return [yield* validate(a), yield* validate(b)];
      });
      assert.deepEqual(
        generated,
        validate(a).flatMap((x) => validate(b).map((y) => [x, y])),
      );
    }
    check(ints, ints, law, options);
  });
});
