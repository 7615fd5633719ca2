import assert from "node:assert/strict";
import { cpSync } from "node:fs";
import { join } from "node:path";
import { it } from "node:test";
import { CHECKOUT, project, typeCheck } from "./support.mjs";

for (const experimentalDecorators of [false, true]) {
  it(`The public types accept use and refuse misuse (experimentalDecorators: ${experimentalDecorators})`, async () => {
    const folder = project({}, { packages: ["specular", "@types/node"] });
    cpSync(join(CHECKOUT, "cli/e2e/types"), join(folder, "types"), { recursive: true });
    cpSync(join(CHECKOUT, "fixtures"), join(folder, "fixtures"), {
      recursive: true,
      filter: (path) => !/conformance|node_modules/.test(path.slice(CHECKOUT.length)),
    });
    assert.equal(await typeCheck(folder, { experimentalDecorators }), "");
  });
}
