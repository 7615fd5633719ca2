import assert from "node:assert/strict";
import { join } from "node:path";
import { it } from "specular";
import { withFiles } from "../platform/test-support.ts";
import { takenParameters } from "./taken-parameters.ts";

const isTaken = (script, suite = "") =>
  withFiles({ "a.ts": script, "s.xml": suite }, (folder) =>
    takenParameters([join(folder, "a.ts")], [join(folder, "s.xml")])("test"),
  );

it.each([
  ['class A { @Parameters("test") a() {} }', true],
  ['class A { @testng.Parameters(["url", "test"]) a() {} }', true],
  ['class A { @EnabledIfSystemProperty({ named: "test", matches: /x/ }) a() {} }', true],
  ['context.getCurrentXmlTest().getParameter("test");', true],
  ['context.getCurrentXmlTest().getAllParameters().get("test");', true],
  ['const KEY = "test"; class A { @Parameters(KEY) a() {} }', true],
  ['class A { @Parameters("url") @Test({ groups: ["test"] }) a() {} }', false],
  ['class A { @Parameters({ name: "test" }) static rows() {} }', false],
  ['// @Parameters("test")', false],
  ['@Parameters("test" is broken', false],
])("%s takes the parameter: %p", (script, expected) => assert.equal(isTaken(script), expected));

it("a suite file may refer to the parameter", () => assert.ok(isTaken("", `<parameter name="a" value="\${test}"/>`)));
