import assert from "node:assert/strict";
import { join } from "node:path";
import { describe, it } from "specular";
import { withFiles } from "../platform/test-support.ts";
import { registrationIn } from "./registration.ts";

const read = (text) => withFiles({ "setup.js": text }, (folder) => registrationIn(join(folder, "setup.js"), folder));

describe("A set-up module", () => {
  it("is known to load a compiler whose name says nothing of registering", () => {
    for (const name of ["esm", "esno", "tsimp", "ts-mocha", "@esbuild-kit/cjs-loader"])
      assert.equal(read(`require("${name}");`)?.doesNothingElse, true, name);
  });

  it("is known to set each variable that a compiler reads", () => {
    for (const name of ["TS_NODE_PROJECT", "TSX_TSCONFIG_PATH", "SWC_NODE_PROJECT", "BABEL_ENV", "NODE_ENV"])
      assert.deepEqual(read(`process.env.${name} = "a";`)?.env, { [name]: "a" });
  });

  it("loads no compiler by a comment or a string", () => {
    assert.deepEqual(read('// require("ts-node/register");\nconsole.log("tsx");').hooks, []);
  });
});
