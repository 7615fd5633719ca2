import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { resolve } from "node:path";
import { CHECKOUT, exec } from "./support.mjs";

const PYTHON = "/usr/bin/python3";
const SCHEMAS = process.env.JUNIT_SCHEMAS;

export const works = (program, ...args) => spawnSync(program, args).status === 0;

/** The options of a test that needs something from outside. On CI its absence fails the test instead. */
export function needing(what, isPresent) {
  return { skip: isPresent || process.env.CI ? false : `needs ${what}` };
}

export const WITH_SCHEMAS = needing(
  "xmllint, and the schemas' folder in JUNIT_SCHEMAS",
  SCHEMAS && works("xmllint", "--version"),
);
export const WITH_PARSER = needing("python3-junitparser", works(PYTHON, "-c", "import junitparser"));

export async function assertValid(schema, paths) {
  assert.ok(SCHEMAS, "JUNIT_SCHEMAS is not set");
  const { status, stderr } = await exec([
    "xmllint",
    "--noout",
    "--nonet",
    "--schema",
    resolve(CHECKOUT, SCHEMAS, schema),
    ...paths,
  ]);
  assert.equal(status, 0, stderr);
}

const READ = `
import json, sys
from junitparser import JUnitXml
print(json.dumps([
    {"classname": case.classname, "name": case.name, "stdout": case.system_out,
     "results": [{"kind": type(r).__name__, "message": r.message, "text": r.text} for r in case.result]}
    for suite in JUnitXml.fromfile(sys.argv[1]) for case in suite]))
`;

/** The cases of a report as a reader that shares no code with ours sees them. */
export async function readIndependently(path) {
  const { status, stdout, stderr } = await exec([PYTHON, "-c", READ, path]);
  assert.equal(status, 0, stderr);
  return JSON.parse(stdout);
}

/** A project's files with every outcome, a retry, rows, a failed hook, a file that does not load, and awkward text. */
export const MIXED = {
  "shop/cart.test.ts": String.raw`import { assertEquals, BeforeClass, cancel, describe, ignore, info, it, pending, Test } from "specular";
let attempts = 0;
describe("A cart", () => {
  it("adds", () => { info("two items"); console.log("added"); });
  it("isn't $wrong", () => {
    assertEquals({ total: 3, items: ["tea", "jam"], note: "x".repeat(60) }, { total: 4, items: ["tea", "jam"], note: "x".repeat(60) });
  });
  it("settles", { retries: 1 }, () => { if (attempts++ === 0) throw new Error("busy"); });
  it("ships", () => cancel("offline"));
  it("refunds", () => pending());
  ignore("wraps", () => {});
  it("\x1b[31m<img src=x onerror=alert(1)></script>\0\ud800]]>", () => {
    console.log("]]>\x07]]>");
    throw new TypeError("<b>]]>\udc00]]>");
  });
});
export class Prices {
  @Test({ dataProvider: [[1], [2], [3]], groups: ["money"] }) positive(n: number) { assertEquals(true, n > 0); }
}
export class Stock {
  @BeforeClass static connect() { throw new Error("no database"); }
  @Test counts() {}
}
`,
  "broken.test.ts": 'throw new Error("cannot load");',
};
