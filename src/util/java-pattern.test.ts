import { deepStrictEqual, throws } from "node:assert/strict";
import { test } from "specular";
import { javaPattern } from "./java-pattern.ts";

test("reads what Java writes otherwise than JavaScript", () => {
  const rows = [
    ["(?i)a", "A"],
    ["\\p{Alpha}\\P{Digit}[\\p{Punct}x]", "ab!"],
    ["\\Qa.[\\E\\ \\-\\#", "a.[ -#"],
    ["[\\w-.]+[a\\-z]", "a-.-"],
    ["\\Aa\\R\\z", "a\r\n"],
    ["a}]\\{b{2}", "a}]{bb"],
    ["\\p{IsLu}.", "É😀"],
  ];
  const wrong = rows.filter(([pattern, text]) => javaPattern(pattern).exec(text)?.[0] !== text);
  deepStrictEqual(wrong, []);
});

test("refuses what would silently mean something else", () => {
  for (const pattern of ["[a-z&&[^b]]", "[a[bc]]", "\\Ga"]) throws(() => javaPattern(pattern), SyntaxError);
});
