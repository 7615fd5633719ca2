import assert from "node:assert/strict";
import { describe, it } from "specular";
import { parseSurefirePattern } from "./surefire-pattern.ts";

const TESTS = {
  adds: { file: "test/shop/CartTest.ts", suite: "CartTest", scopes: [] },
  removes: { file: "test/shop/CartTest.ts", suite: "CartTest", scopes: [] },
  nested: { file: "test/shop/CartTest.ts", suite: "CartTest$Empty", scopes: [] },
  ships: { file: "test/post/order.test.ts", suite: "OrderTest", scopes: [] },
};

describe("Surefire's patterns", () => {
  it.each([
    ["CartTest", "adds removes nested"],
    ["Cart", ""],
    ["CartTest#adds", "adds"],
    ["CartTest#adds+rem*", "adds removes"],
    ["CartTest#adds[*]", "adds"],
    ["#s????", "ships"],
    ["CartTest$Empty, Order*", "nested ships"],
    ["????Test", "adds removes nested"],
    ["!CartTest", "ships"],
    ["*Test, !CartTest#adds", "removes nested ships"],
    ["shop.CartTest", "adds removes nested"],
    ["post.CartTest", ""],
    ["test.post.*", "ships"],
    ["test/**/Order*.java", "ships"],
    ["OrderTest.*", "ships"],
    ["test.shop.CartTest.CartTest#adds", "adds"],
    ["order.test.ts", "ships"],
    ["%regex[.*.Cart.*.class#a.*|n.*]", "adds nested"],
    ["!%regex[#.*s]", "nested"],
  ])("%s selects %p", (pattern, expected) => {
    const matches = parseSurefirePattern(pattern);
    const names = Object.keys(TESTS).filter((name) => matches(TESTS[name], name));
    assert.equal(names.join(" "), expected);
  });

  it("refuses a broken regular expression", () =>
    assert.throws(() => parseSurefirePattern("%regex[(]"), /not a regular expression/));
});
