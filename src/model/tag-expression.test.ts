import assert from "node:assert/strict";
import { describe, it } from "specular";
import { parseTagExpression } from "./tag-expression.ts";

describe("A tag expression", () => {
  it.each([
    ["a", ["a"], true],
    ["!a", ["a"], false],
    ["a | b & c", ["a"], true],
    ["(a | b) & c", ["a"], false],
    ["!a & b", ["a"], false],
    ["!(a & b)", ["a"], true],
    ["!!a&&(b||c)", ["a", "c"], true],
    ["any()", [], false],
    ["none() | x", [], true],
    ["end-to-end.v2", ["end-to-end.v2"], true],
  ])("is evaluated with the usual precedence", (text, tags, expected) => {
    assert.equal(parseTagExpression(text).matches(tags), expected);
  });

  it("lists the tags it names", () => assert.deepEqual(parseTagExpression("a & !(b | any())").names, ["a", "b"]));

  it.each([
    [" ", /expected a tag, but it ends/],
    ["a b", /expected "&" or "\|", but found "b"/],
    ["(a", /expected "\)", but it ends/],
    ["a & | b", /expected a tag, but found "\|"/],
    ["a)", /found "\)"/],
  ])("says what is wrong with it", (text, message) => assert.throws(() => parseTagExpression(text), message));
});
