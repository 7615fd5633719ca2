import assert from "node:assert/strict";
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { onEachRuntime, project, runTests, specular, writeFiles } from "./support.mjs";

const ORDER_TEST = `import { Test, describe, expect, it, matchInlineSnapshot, matchSnapshot, test } from "specular";
import { order } from "./order.ts";
describe("order", () => {
  it("renders", () => expect(order).should(matchSnapshot("whole")));
});
test("stands alone", () => expect("a\`b").should(matchSnapshot()));
export class OrderTest {
  @Test({ dataProvider: [1] }) counts(n: number) { expect(n).should(matchSnapshot()); }
  @Test inline() {
    expect(order).should(matchInlineSnapshot()); // stays
  }
}
`;

const STORED = `// Jest Snapshot v1, https://jestjs.io/docs/snapshot-testing

exports[\`OrderTest counts[0](1) 1\`] = \`1\`;

exports[\`order renders: whole 1\`] = \`
{
  "total": 41,
}
\`;

exports[\`stands alone 1\`] = \`"a\\\`b"\`;
`;

const PAGE_TEST = `import { assertEquals, test } from "specular";
import { body } from "./page.ts";
test("has an empty page", () => {
  assertEquals(["", 0, "", "/"], [document.body.innerHTML, localStorage.length, document.cookie, location.pathname]);
  assertEquals([true, true], [window === globalThis, body === document.body && body instanceof HTMLElement]);
  const heard = (globalThis.heard = []);
  addEventListener("picked", () => globalThis.heard.push("window"));
  document.addEventListener("picked", () => globalThis.heard.push("document"));
  body.appendChild(document.createElement("p")).dispatchEvent(new CustomEvent("picked", { bubbles: true }));
  assertEquals(["document", "window"], heard);
  localStorage.setItem("a", "1");
  document.cookie = "a=1";
  history.pushState(null, "", "/cart");
});`;

onEachRuntime("Snapshots", (runtime) => {
  test("are refused on a CI server, and else written, compared and updated", async () => {
    const folder = project({ "order.test.ts": ORDER_TEST, "order.ts": "export const order = { total: 41 };" });
    const snapshot = join(folder, "__snapshots__/order.test.ts.snap");
    const read = (path) => readFileSync(path, "utf8");
    const onCi = await runTests(runtime, folder, [], { env: { CI: "true" } });
    assert.deepEqual([onCi.summary.tests.failed, existsSync(snapshot)], [4, false]);

    assert.equal((await specular(runtime, folder)).status, 0);
    const inline = ORDER_TEST.replace(
      "InlineSnapshot()",
      'InlineSnapshot(`\n      {\n        "total": 41,\n      }\n    `)',
    );
    assert.deepEqual([read(snapshot), read(join(folder, "order.test.ts"))], [STORED, inline]);

    const obsolete = `${STORED}\nexports[\`was renamed 1\`] = \`1\`;\n`;
    writeFiles(folder, {
      "order.ts": "export const order = { total: 97 };",
      "__snapshots__/order.test.ts.snap": obsolete,
    });
    const changed = await runTests(runtime, folder);
    assert.deepEqual([changed.summary.tests.failed, read(snapshot)], [2, obsolete]);
    assert.match(changed.find("renders").failures[0].message, /- +"total": 41,\n\+ +"total": 97,/);
    assert.match(JSON.stringify(changed.warnings), /1 obsolete snapshot.*was renamed 1/);

    assert.equal((await specular(runtime, folder, ["-u"])).status, 0);
    const updated = [STORED, inline].map((text) => text.replace("41", "97"));
    assert.deepEqual([read(snapshot), read(join(folder, "order.test.ts"))], updated);
  });
});

onEachRuntime("--environment", (runtime) => {
  const files = { "page.ts": "export const { body } = document;", "a.test.ts": PAGE_TEST, "b.test.ts": PAGE_TEST };

  for (const name of ["jsdom", "happy-dom"]) {
    test(`${name} is there before the imports, and is emptied between files`, async () => {
      const run = await runTests(runtime, project(files, { packages: [name] }), [
        "--environment",
        name,
        "--workers",
        "1",
      ]);
      assert.deepEqual([run.status, run.summary.tests.succeeded, run.warnings], [0, 2, []], JSON.stringify(run.cases));
    });
  }

  test("says what to install", async () => {
    const run = await specular(runtime, project(files), ["--environment", "jsdom"]);
    assert.equal(run.status, 2);
    assert.match(run.stderr, /npm install --save-dev jsdom/);
  });
});
