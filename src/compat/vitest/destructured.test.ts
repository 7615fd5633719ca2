import assert from "node:assert/strict";
import { describe, it } from "specular";
import { destructuredNames } from "./destructured.ts";

const namesIn = (code, index = 0) => destructuredNames({ toString: () => code }, index);

describe("The fixtures that a function asks for", () => {
  it("are the names in its parameter", () => {
    assert.deepEqual(namesIn('async ({ a, b: { c, d }, /* e, */ f = g(1, ")"), "h": i }, use) => {}'), [
      "a",
      "b",
      "f",
      "h",
    ]);
    assert.deepEqual(namesIn("function named([a, b], { c } = {}) {}", 1), ["c"]);
  });

  it("are none without that parameter", () => {
    assert.deepEqual(
      [namesIn("() => f({ a })"), namesIn("row => f(row, { a })", 1), namesIn("({}) => {}")],
      [[], [], []],
    );
  });

  it("cannot be told from a plain or a rest parameter", () => {
    for (const code of ["(context) => {}", "context => f({ a })", "({ a, ...rest }) => {}"])
      assert.throws(() => namesIn(code), /must be destructured/);
  });
});
