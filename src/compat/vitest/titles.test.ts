import assert from "node:assert/strict";
import { format } from "node:util";
import { describe, it } from "specular";
import { titleOfRow } from "./titles.ts";

const titleOf = (template, values, formatsWhole = false) =>
  titleOfRow(template, values, 2, { formatsWhole, format, display: (value) => `<${value}>` });

describe("The title of a Vitest row", () => {
  it("takes values in turn, and the row's number", () => assert.equal(titleOf("%# %$ %s %d", ["a", 1, 5]), "2 3 a 1"));

  it("takes fields by path, and values by index", () => {
    assert.equal(titleOf("$a.b $c", [{ a: { b: 1 } }]), "<1> <undefined>");
    assert.equal(titleOf("$1 costs $price", ["tea", 2]), "<2> costs $price");
  });

  it("fills a value's own $ only before Vitest 4", () => {
    assert.deepEqual([titleOf("%s", ["$0"]), titleOf("%s", ["$0"], true)], ["$0", "<$0>"]);
  });
});
