import assert from "node:assert/strict";
import { describe, it } from "specular";
import { divide } from "./assign-files.ts";

/** Each file is named for its author. */
function division(theirs, ours, more = {}) {
  const found = divide({
    runner: "mocha",
    project: { folder: "/nowhere", manifest: {} },
    theirs,
    ours,
    named: new Set(),
    isSaid: false,
    ownsGlobals: true,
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

describe("The division of files", () => {
  it("keeps the other runner's order, and leaves other runners' files to specular", () => {
    assert.deepEqual(
      division(files("unknown.js globals.js runtime.js specular.js"), files("mocha.test.js vitest.test.js")),
      {
        ours: "runtime.js specular.js vitest.test.js",
        theirs: "unknown.js globals.js mocha.test.js",
      },
    );
  });

  it("beside specular's tests takes what only the other runner finds when it is asked to", () => {
    const [theirs, ours] = [
      files("globals.js globals.test.js unknown.test.js"),
      files("globals.test.js specular.test.js unknown.test.js"),
    ];
    assert.deepEqual(division(theirs, ours), {
      ours: "specular.test.js unknown.test.js",
      theirs: "globals.test.js",
      unasked: "globals.js",
    });
    assert.deepEqual(division(theirs, ours, { isSaid: true }), {
      ours: "specular.test.js",
      theirs: "globals.js globals.test.js unknown.test.js",
    });
  });

  it("applies the runner's ignore neither to specular's tests nor to named files", () => {
    const more = { isIgnored: () => true, named: new Set(files("mocha.js")) };
    assert.deepEqual(division([], files("globals.test.js mocha.js specular.test.js"), more), {
      ours: "specular.test.js",
      theirs: "mocha.js",
      ignored: "globals.test.js",
    });
  });

  it("runs a source or what is compiled from it, but not both", () => {
    assert.deepEqual(division(files("globals.test.ts"), files("globals.test.js globals.test.ts")), {
      theirs: "globals.test.ts",
      ignored: "globals.test.js",
    });
  });
});
