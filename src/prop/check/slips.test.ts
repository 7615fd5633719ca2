import { argument, block, correct, except, slip, testSlips, value } from "../../assert/slip-test-support.ts";
import { forAll as forAllElements } from "../../matchers/mod.ts";
import { ints } from "../generators/integers.ts";
import * as checks from "./checks.ts";
import { table } from "./table.ts";
import { whenever } from "./whenever.ts";

const rows = table(["n"], [1]);
const ofTable = (check) => [
  block((given) => check(rows, given)),
  argument((given) => check(given, () => true), rows),
  slip("an empty table", () => check(table(["n"]), () => true)),
];
const ofGenerators = (check) => [
  block((given) => check(ints, given, { minSuccessful: 2 })),
  argument((given) => check(given, () => true), ints),
  correct("an empty collection", () => check(ints, () => forAllElements([], () => true))),
];

const names = Object.keys(await import("../mod.ts")).filter((name) => name in checks || name === "whenever");

testSlips("specular/prop", names, {
  check: ofGenerators(checks.check),
  forAll: [...ofGenerators(checks.forAll), ...ofTable(checks.forAll)],
  forEvery: ofTable(checks.forEvery),
  exists: ofTable(checks.exists),
  whenever: [
    value(whenever, true, false),
    // The block may be left out.
    except(
      block((given) => whenever(true, given)),
      "a result in place of the block",
    ),
  ],
});
