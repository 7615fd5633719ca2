import { deepStrictEqual, match } from "node:assert/strict";
import { test } from "./mod.ts";
import { RowSlips } from "./row-slips.ts";

function slipsIn(rows, body, supplied = 0) {
  const slips = new RowSlips(body, supplied);
  return rows.flatMap((row) => slips.of(row) ?? []);
}

test("a row with fewer values than the body has parameters is a slip", () => {
  const rows = [["France", "Paris"], ["Peru"]];
  match(slipsIn(rows, (_country, _capital) => {}).join(), /^The row \["Peru"\] has 1 value for 2 parameters/);
  deepStrictEqual(
    slipsIn(rows, (_country, _capital = "") => {}),
    [],
  );
  deepStrictEqual(
    slipsIn(rows, (_country, _fixture) => {}, 1),
    [],
  );
});

test("an array among plain values is a slip, unless it wraps another", () => {
  const body = (_value) => {};
  match(slipsIn([[7], null, "7", [8]], body).join("\n"), /^These rows mix .* write \[\[7\]\]\.[^\n]*$/);
  deepStrictEqual(slipsIn([null, [[7]], [[]]], body), []);
});
