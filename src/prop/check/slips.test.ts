import {
  argument,
  block,
  collection,
  correct,
  except,
  slip,
  testSlips,
  value,
} from "../../assert/slip-test-support.ts";
import { forAll as forAllElements } from "../../matchers/mod.ts";
import { action, checkActions } from "../actions.ts";
import { ints } from "../generators/integers.ts";
import { stringsMatching } from "../generators/patterns.ts";
import * as checks from "./checks.ts";
import { Prop } from "./prop.ts";
import { table } from "./table.ts";
import { target } from "./target.ts";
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

const others = { whenever, action, checkActions, target, Prop, stringsMatching };
const FEW = { minSuccessful: 2 };
const idle = action("idle", () => {});
const names = Object.keys(await import("../mod.ts")).filter((name) => name in checks || name in others);

testSlips("specular/prop", names, {
  check: ofGenerators(checks.check),
  forAll: [...ofGenerators(checks.forAll), ...ofTable(checks.forAll)],
  forEvery: ofTable(checks.forEvery),
  exists: ofTable(checks.exists),
  action: [block((given) => checkActions(Object, [action("act", given)], FEW))],
  checkActions: [
    collection((given) => checkActions(Object, given, FEW), [idle]),
    argument((given) => checkActions(given, [idle], FEW), Object),
    slip("no action that may run", () => checkActions(Object, [idle.when(() => false)], FEW)),
  ],
  target: [argument((given) => checks.check(ints, () => target(given), FEW), 1), slip("no check", () => target(1))],
  Prop: [
    block((given) => checks.check(Prop.forAll(ints, given), FEW)),
    argument(
      (given) => checks.check(Prop.all(given), FEW),
      Prop.forAll(ints, () => true),
    ),
  ],
  stringsMatching: [argument(stringsMatching, /a/)],
  whenever: [
    value(whenever, true, false),
    // The block may be left out.
    except(
      block((given) => whenever(true, given)),
      "a result in place of the block",
    ),
  ],
});
