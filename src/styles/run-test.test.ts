import { deepStrictEqual, equal, match } from "node:assert/strict";
import { describe, it } from "specular";
import * as s from "./mod.ts";
import { failuresOf } from "./test-support.ts";

/** The compiler may reformat a function, so each body is made from its exact text. */
const failuresWithOneCell = (source) => failuresOf(() => s.it.each([1])("a", new Function(`return ${source}`)()));

describe("A body with more parameters than its row has cells", () => {
  for (const source of [
    "(n, extra) => { /* unlike (done) => {} */ }",
    '(n, extra) => "(done) => {}"',
    "(n, extra) => new Promise((done) => done())",
    "(n, extra) => [n].map(cb => cb)",
    "(n, $cb) => {}",
    "(callback, extra) => {}",
    "({ done }, extra) => {}",
    "((n, extra) => {}).bind(null)",
  ])
    it(`runs when none of the others is a callback: ${source}`, async () => {
      deepStrictEqual(await failuresWithOneCell(source), []);
    });

  for (const source of [
    "(n, done) => {}",
    "(n, done /* call it last */) => {}",
    "(n, done, limit = 5) => {}",
    "async function (n, cb) /* late */ {}",
    "({ check(n, callback) {} }).check",
  ])
    it(`fails when one of the others is a callback: ${source}`, async () => {
      const failures = await failuresWithOneCell(source);
      equal(failures.length, 1);
      match(failures[0], /no "done" callback/);
    });
});
