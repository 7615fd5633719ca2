import assert from "node:assert/strict";
import { describe, it } from "specular";
import { check, jsonValues, stringsMatching } from "../mod.ts";
import { assertMisuse, failureOf } from "../test-support.ts";

const valuesOf = (pattern) => [...new Set(stringsMatching(pattern).sample(100, 1))].sort();

describe("stringsMatching", () => {
  it("gives only whole matches, also while it shrinks", () => {
    const patterns = [
      /[\w.]+@\w+\.(com|org)/,
      /[^,\s]{2,}\W?/,
      /\p{Lu}\p{Ll}*😀+/u,
      /.{3}/s,
      /(?<quote>['"]).*?\k<quote>/,
      /(?=.*\d)(?=.*[a-z])\w{8,12}/,
      /(?!0)\d+\b/,
      /((a|b)+,)*/i,
    ];
    for (const pattern of patterns) {
      const whole = new RegExp(`^(?:${pattern.source})$`, pattern.flags);
      const seen = stringsMatching(pattern).sample(100, 1);
      failureOf(() => check(stringsMatching(pattern), (text) => seen.push(text) < 130, { seed: 1 }));
      assert.deepEqual(
        seen.filter((text) => !whole.test(text) || !text.isWellFormed()),
        [],
        String(pattern),
      );
    }
  });

  it("gives every string of a small pattern", () => {
    assert.deepEqual(valuesOf(/^(a|b)c?\1$/gy), ["aa", "aca", "bb", "bcb"]);
    assert.deepEqual(valuesOf(/^ok$|^$/i), ["", "OK", "Ok", "oK", "ok"]);
    assert.deepEqual(valuesOf(/[^\s\S]|x[^\s\S]*/), ["x"]);
    assert.deepEqual(valuesOf(/[[a-d]--[bc]]/v), ["a", "d"]);
    assert.equal(valuesOf(/\d\d/).length, 100);
  });

  it("shrinks to the simplest match that fails", () => {
    const error = failureOf(() => check(stringsMatching(/^(INV|CRN)-\d{2,5}$/), (text) => text.length < 8));
    assert.deepEqual(error.args, ["INV-0000"]);
  });

  it("refuses at once what it cannot serve", () => {
    assertMisuse(() => stringsMatching("a+"), /needs a regular expression/);
    assertMisuse(() => stringsMatching(/a[^\s\S]/), /no string matches it/);
    assertMisuse(() => stringsMatching(/(?=secret)\W+/), /hardly any string meets \(\?=secret\)/);
    assertMisuse(() => stringsMatching(/a^b/), /cannot serve/);
    assertMisuse(() => stringsMatching(/a{1000000}/), /more than 100000 repetitions/);
    assertMisuse(() => stringsMatching(new RegExp(String.raw`[\q{${"ab"}}]`, "v")), /class of strings/);
  });
});

describe("jsonValues", () => {
  it("survive JSON, with awkward keys", () => {
    const values = jsonValues.sample(500, 1);
    const text = JSON.stringify(values);
    assert.deepEqual(JSON.parse(text), values);
    for (const part of ['"__proto__":', '"constructor":', "😀", "[[", "{}", "null", "true", "e-"])
      assert.ok(text.includes(part), part);
  });

  it("shrink", () => {
    const isFlat = (value) => !Array.isArray(value) || !value.some(Array.isArray);
    assert.deepEqual(failureOf(() => check(jsonValues, isFlat, { seed: 1 })).args, [[[]]]);
  });
});
