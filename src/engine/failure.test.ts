import assert from "node:assert/strict";
import { describe, it } from "specular";
import { TestFailedError } from "../model/errors.ts";
import { describeFailure } from "./failure.ts";

const describeIt = (thrown) => describeFailure(thrown, { root: "/project", framework: "/specular/" });
const withStack = (error, ...frames) =>
  Object.assign(error, { stack: [`Error: ${error.message}`, ...frames.map((frame) => `    at ${frame}`)].join("\n") });

describe("A failure", () => {
  it("keeps the user's frames, and points at the innermost in the project", () => {
    const { frames, location } = describeIt(
      withStack(
        new Error("no"),
        "check (/specular/mod.js:1:1)",
        "parse (/project/node_modules/lib/index.js:2:2)",
        "file:///project/my%20tests/a.ts:3:4",
        "async run (node:internal/x:5:5)",
      ),
    );
    assert.deepEqual(frames, ["at parse (node_modules/lib/index.js:2:2)", "at <anonymous> (my tests/a.ts:3:4)"]);
    assert.deepEqual(location, { file: "my tests/a.ts", line: 3, column: 4 });
  });

  it("takes no frame from its message", () => {
    const error = withStack(new Error("quoted:\n    at other (/project/b.ts:1:1)"), "own (/project/a.ts:2:2)");
    assert.deepEqual(describeIt(error).frames, ["at own (a.ts:2:2)"]);
  });

  it("tells assertions from errors, and names a subclass", () => {
    class StateError extends Error {}
    const kinds = [new TestFailedError(""), new StateError(), null, "text"].map(describeIt);
    assert.deepEqual(
      kinds.map(({ kind, type }) => `${kind} ${type}`),
      ["failure TestFailedError", "error StateError", "error null", "error String"],
    );
  });

  it("follows causes and members, but no cycle", () => {
    const root = new Error("root");
    root.cause = new AggregateError([new Error("member"), root], "all");
    const [all] = describeIt(root).causes;
    assert.deepEqual([all.message, all.causes.map(({ message }) => message)], ["all", ["member"]]);
  });

  it("is bounded", () => {
    let error = new Error("x".repeat(1_000_000));
    assert.match(describeIt(error).message, /800000 characters left out/);
    for (let depth = 0; depth < 20_000; depth++) error = { cause: error, message: "m", stack: "" };
    assert.ok(JSON.stringify(describeIt(error)).length < 10_000);
  });
});
