import assert from "node:assert/strict";
import { describe, it } from "specular";
import { assignFiles } from "./assign-files.ts";

/** Each file is named for its author. */
function assigned(compat, own, more = {}) {
  const found = assignFiles({
    runner: "mocha",
    project: { folder: "/nowhere", manifest: {} },
    compat,
    own,
    named: new Set(),
    isChosen: false,
    ownsGlobals: () => true,
    authorOf: (file) => /^\/nowhere\/([a-z]+)/.exec(file)[1],
    declaresNothing: () => false,
    isIgnored: () => false,
    isOutput: () => false,
    ...more,
  });
  const places = Object.entries(found).filter(([, files]) => files.length > 0);
  return Object.fromEntries(places.map(([place, files]) => [place, files.join(" ").replaceAll("/nowhere/", "")]));
}

const files = (names) => names.split(" ").map((name) => `/nowhere/${name}`);

describe("assignFiles", () => {
  it("keeps the other runner's order, and leaves other runners' files to specular", () => {
    assert.deepEqual(
      assigned(files("unknown.js globals.js runtime.js specular.js"), files("mocha.test.js vitest.test.js")),
      {
        own: "runtime.js specular.js vitest.test.js",
        compat: "unknown.js globals.js mocha.test.js",
      },
    );
  });

  it("beside specular's tests takes what only the other runner finds when it is asked to", () => {
    const [compat, own] = [
      files("globals.js globals.test.js unknown.test.js"),
      files("globals.test.js specular.test.js unknown.test.js"),
    ];
    assert.deepEqual(assigned(compat, own), {
      own: "specular.test.js unknown.test.js",
      compat: "globals.test.js",
      optIn: "globals.js",
    });
    assert.deepEqual(assigned(compat, own, { isChosen: true }), {
      own: "specular.test.js",
      compat: "globals.js globals.test.js unknown.test.js",
    });
  });

  it("applies the runner's ignore neither to specular's tests nor to named files", () => {
    const more = { isIgnored: () => true, named: new Set(files("mocha.js")) };
    assert.deepEqual(assigned([], files("globals.test.js mocha.js specular.test.js"), more), {
      own: "specular.test.js",
      compat: "mocha.js",
      ignored: "globals.test.js",
    });
  });

  it("runs a source or what is compiled from it, but not both", () => {
    assert.deepEqual(assigned(files("globals.test.ts"), files("globals.test.js globals.test.ts")), {
      compat: "globals.test.ts",
      ignored: "globals.test.js",
    });
  });
});
