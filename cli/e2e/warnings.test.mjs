import assert from "node:assert/strict";
import { test } from "node:test";
import { onEachRuntime, project, runTests } from "./support.mjs";

onEachRuntime("--fail-on-warnings", (runtime) => {
  test("turns a green run with a warning into a failed one, and leaves one without warnings green", async () => {
    const folder = project({
      "a.test.ts": `import { test } from "specular";\ntest("healthy", () => {});`,
      "empty.test.ts": "",
    });
    const plain = await runTests(runtime, folder);
    assert.deepEqual([plain.status, plain.warnings.length], [0, 1]);
    const failing = await runTests(runtime, folder, ["--fail-on-warnings"]);
    assert.equal(failing.status, 1);
    assert.match(failing.find("(warnings)").failures[0].message, /gave 1 warning:\n.*empty\.test\.ts/);
    assert.equal((await runTests(runtime, folder, ["a.test.ts", "--fail-on-warnings"])).status, 0);
  });
});
