import assert from "node:assert/strict";
import { it } from "specular";
import { between, check } from "specular/prop";

it("between gives and shrinks values of the user's own type, with both bounds", () => {
  const money = between(
    { cents: 5 },
    { cents: 900 },
    { positionOf: ({ cents }) => cents, valueAt: (cents) => ({ cents }) },
  );
  const seen = [];
  check(money, ({ cents }) => void seen.push(cents), { seed: 1 });
  assert.deepEqual([Math.min(...seen), Math.max(...seen)], [5, 900]);
  assert.throws(() => check(money, ({ cents }) => cents < 70, { seed: 1 }), { args: [{ cents: 70 }] });
  assert.throws(() => between({}, {}), /add \{ positionOf, valueAt \}/);
});
