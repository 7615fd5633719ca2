import assert from "node:assert/strict";
import { describe, it } from "specular";
import { check, specificValues, stringsOf, tuples } from "specular/prop";
import { parseSelector, parseSelectors, rowOf, selectorOf } from "./selector.ts";

const placeOf = (suite, ...scopes) => ({ file: "/a.test.ts", suite, scopes });

describe("A selector", () => {
  it.each([
    ["Cart", true],
    ["Car", false],
    ["C*t", true],
    ["Cart#adds", true],
    ["Cart#when empty adds", true],
    ["#adds", true],
    ["*#a*s", true],
    ["*adds", false],
    ["Cart#add", false],
    ["Cart#removes+adds", true],
    ["Till, Cart", true],
    ["Cart#ad*ds*s", false],
  ])("matches by suite, method and stars", (text, expected) => {
    assert.equal(parseSelector(text)(placeOf("Cart", "when empty"), "adds"), expected);
  });

  it("matches an accent however it is composed", () => {
    assert.ok(parseSelector("Cafe\u0301")(placeOf("Caf\u00e9"), "opens"));
  });

  it("takes nested classes with their outer class", () => {
    const matches = (text) => parseSelector(text)(placeOf("Outer$Inner"), "runs");
    assert.deepEqual(["Outer", "Outer$Inner#runs", "Outer#runs"].map(matches), [true, true, false]);
  });

  it("made for a test selects it, and no test with a longer name", () => {
    const names = stringsOf(specificValues(..."a*\\#,+ ."));
    check(
      tuples(names, names),
      ([suite, name]) => {
        const matches = parseSelector(selectorOf(placeOf(`S${suite}`), name));
        return matches(placeOf(`S${suite}`), name) && !matches(placeOf(`S${suite}x`), `${name}x`);
      },
      { seed: 1, sizeRange: 6 },
    );
  });
});

describe("A selector of a row", () => {
  const rowsOf = (texts, name, single = false) => parseSelectors(texts)({ place: placeOf("Cart"), name, single });

  it("gives the rows of a test, unless another selector takes it whole", () => {
    assert.deepEqual(rowsOf(["Cart#adds[2]", "#a*[0][1]", "Cart#removes[3]"], "adds"), ["[2]", "[0][1]"]);
    assert.equal(rowsOf(["Cart#adds[2]", "Cart"], "adds"), true);
  });

  it("still selects a test whose own name ends in brackets, and no test without rows", () => {
    assert.equal(rowsOf(["Cart#adds[2]"], "adds[2]", true), true);
    assert.deepEqual(rowsOf(["Cart#adds[2]"], "adds", true), []);
  });

  it("reads the row from a suffix, and never from the row's values", () => {
    const suffixes = ["[2]([7])", "[Smoke][0][12]", "[1][again]", " step", undefined];
    assert.deepEqual(suffixes.map(rowOf), ["[2]", "[0][12]", "[1]", undefined, undefined]);
  });
});
