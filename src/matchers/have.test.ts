import { describe, it } from "specular";
import { be, have } from "./mod.ts";
import { matcherTest } from "./test-support.ts";

const anyCase = (a, b) => a.toLowerCase() === b.toLowerCase();

describe("have", () => {
  it(
    "length",
    matcherTest(
      have.length(1),
      ["a", '"a" had length 1'],
      [[], "[] had length 0 instead of expected length 1"],
      [1, "1 had no length or size"],
    ),
  );
  it(
    "size",
    matcherTest(
      have.size(1),
      [[7], "[7] had size 1"],
      [new Set(), "Set {} had size 0 instead of expected size 1"],
      [anyCase, "[Function anyCase] had no length or size"],
    ),
  );
  it(
    "message",
    matcherTest(
      have.message("a"),
      [new Error("a"), 'Error("a") had message "a"'],
      [new Error("ab"), 'Error("ab") had message "ab" instead of expected message "a"'],
      ["a", '"a" had no message'],
    ),
  );
  it(
    "property",
    matcherTest(
      have.property("a", 1),
      [{ a: 1 }, "The a property had its expected value 1, on object { a: 1 }"],
      [{ a: 2 }, "The a property had value 2, instead of its expected value 1, on object { a: 2 }"],
      [{}, "{} had no property a"],
    ),
  );
  it(
    "property with a matcher",
    matcherTest(
      have.property("a", be.defined),
      [{ a: 1 }, "In the a property, 1 was defined, on object { a: 1 }"],
      [{ a: null }, "In the a property, null was not defined, on object { a: null }"],
      [null, "null was not an object"],
    ),
  );
  it(
    "property alone",
    matcherTest(
      have.property("a"),
      [{ a: undefined }, "{ a: undefined } had property a"],
      [{}, "{} had no property a"],
    ),
  );
});
