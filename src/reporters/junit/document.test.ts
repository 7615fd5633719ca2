import assert from "node:assert/strict";
import { Buffer } from "node:buffer";
import { describe, it } from "specular";
import { elementsIn } from "../samples.ts";
import { JunitDocument } from "./document.ts";
import { Elements } from "./elements.ts";

const MAX_BYTES = 500_000;
const verdict = { kind: "failure", type: "Error", message: "wrong", body: `wrong\n${"<".repeat(5000)}` };
const times = (count, record) => Array.from({ length: count }, () => record);

async function xmlOf(records) {
  const document = new JunitDocument(await Elements.load(), "testsuites", MAX_BYTES);
  const suite = { name: "s", startedAt: 0, properties: new Map(), stdout: "", stderr: "" };
  for (const record of records) {
    document.add(suite, { classname: "s", name: "a", time: 0, attempts: [], stdout: "", stderr: "", ...record });
  }
  let xml = "";
  const write = (text) => {
    xml += text;
  };
  document.writeAll({ write }, 0);
  assert.ok(Buffer.byteLength(xml) < MAX_BYTES + 200, `${Buffer.byteLength(xml)} bytes`);
  assert.equal(elementsIn(xml, "testcase").length, records.length);
  return xml;
}

describe("A JUnit document", () => {
  it("keeps room for a failure after any amount of output", async () => {
    const xml = await xmlOf([...times(1000, { stdout: "\0".repeat(20_000) }), { verdict }]);
    assert.ok(elementsIn(xml, "failure")[0].text.length > 4000);
  });

  it("gives every failure at least its message", async () => {
    const failures = elementsIn(await xmlOf(times(1000, { verdict, attempts: [verdict] })), "failure");
    assert.equal(failures.filter(({ text }) => text.startsWith("wrong")).length, 1000);
  });

  it("takes texts back when later cases need the room, last from the first failures", async () => {
    const xml = await xmlOf([
      ...times(50, { stdout: "x".repeat(5000) }),
      ...times(50, { verdict }),
      ...times(6000, {}),
    ]);
    const failures = elementsIn(xml, "failure");
    assert.equal(elementsIn(xml, "system-out").length, 0);
    assert.ok(failures[0].text.length > 4000);
    assert.equal(failures.at(-1).text, "wrong");
  });
});
