import assert from "node:assert/strict";
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, it } from "specular";
import { withFiles } from "../platform/test-support.ts";
import { markReportsBroken, openReporters } from "./mod.ts";
import { elementsIn, play, result, runOf } from "./samples.ts";
import { targetsOf } from "./targets.ts";

// With a reporter of the user's among them, nothing is written to the console.
function open(root, options, module = { report() {} }) {
  writeFileSync(join(root, "mine.ts"), "");
  const load = async () => (typeof module === "function" ? module() : module);
  return openReporters({ root, ...options, reporters: [...(options.reporters ?? []), "./mine.ts"] }, load);
}
const read = (...path) => readFileSync(join(...path), "utf8");
const refused = (promise, message) => assert.rejects(promise, { name: "UsageError", message });

describe("Report files", () => {
  const options = { junit: "a/b/r.xml", junitDir: "dir", html: "r.html", reporters: ["tap=r.tap", "json=r.json"] };
  const redness = (root) => [
    elementsIn(read(root, "a/b/r.xml"), "error").length > 0,
    readdirSync(join(root, "dir")).every((name) => elementsIn(read(root, "dir", name), "error").length > 0),
    read(root, "r.html").includes('<header class="failed">'),
    read(root, "r.tap").includes("not ok"),
    !JSON.parse(read(root, "r.json")).success,
  ];

  it("are red from their opening until the run has finished", () =>
    withFiles({}, async (root) => {
      await play(await open(root, options), runOf([result("a")]));
      assert.deepEqual(redness(root), Array(5).fill(false));
      assert.deepEqual(readdirSync(join(root, "dir")), ["TEST-math.sums_test.Sums.xml"]);
      await play(await open(root, options), runOf([result("a")]).slice(0, -1));
      assert.deepEqual(redness(root), Array(5).fill(true));
    }));

  it("say why a run could not start", () =>
    withFiles({}, async (root) => {
      await markReportsBroken({ root, ...options }, 'Bad <key> "a"\0');
      assert.deepEqual(redness(root), Array(5).fill(true));
      assert.equal(elementsIn(read(root, "a/b/r.xml"), "error")[0].attributes.message, 'Bad <key> "a"\\u0000');
    }));

  it("are red even when another option is refused", () =>
    withFiles({}, async (root) => {
      await refused(open(root, { reporters: ["tap=."], junit: "r.xml" }), /tap report .*: it is a folder/);
      assert.equal(elementsIn(read(root, "r.xml"), "error").length, 1);
    }));

  it("never replace a script or each other", () =>
    withFiles({}, async (root) => {
      await refused(open(root, { junit: "mine.ts" }), /that is the name of a script/);
      assert.equal(read(root, "mine.ts"), "");
      await refused(open(root, { junit: "r", html: "./r" }), /the junit report goes there too/);
      await refused(open(root, { junit: "mine.ts/r.xml" }), /a file stands where a folder is needed/);
      await refused(open(root, { junitDir: "mine.ts" }), /a file stands where a folder is needed/);
    }));

  it("get safe and distinct names in a folder, where other tools' files stay", () =>
    withFiles({}, async (root) => {
      mkdirSync(join(root, "dir"));
      writeFileSync(join(root, "dir/TEST-java.xml"), "<testsuite/>");
      const suites = ["a b", "a_b", "A B", "../x", "a:b", "a*b", "漢", "x".repeat(900)];
      await play(await open(root, { junitDir: "dir" }), runOf(suites.map((suite) => result("a", { suite }))));
      const names = readdirSync(join(root, "dir"));
      assert.equal(new Set(names.map((name) => name.toLowerCase())).size, suites.length + 1);
      for (const name of names) assert.match(name, /^TEST-[\w.-]{1,200}\.xml$/);
    }));
});

describe("The standard streams", () => {
  const streamsOf = (reporters, rest) =>
    targetsOf({ root: "/", reporters, ...rest }).targets.map(({ format, stream }) => `${format} ${stream ?? "file"}`);

  it("get spec unless something else shows results", () => {
    assert.deepEqual(streamsOf([]), ["spec stdout"]);
    assert.deepEqual(streamsOf(["github", "json=r.json"]), ["spec stdout", "github stdout", "json file"]);
    assert.deepEqual(streamsOf(["dot", "dot"]), ["dot stdout"]);
    assert.deepEqual(streamsOf(["./mine.ts"]), []);
  });

  it("are not shared by a format that programs parse", () => {
    assert.deepEqual(streamsOf(["spec", "tap", "json"]), ["spec stderr", "tap stdout", "json stderr"]);
    assert.deepEqual(streamsOf([], { junit: "/dev/stdout" }), ["spec stderr", "junit stdout"]);
  });
});

describe("A user's reporter", () => {
  it("may be an object, a class, a function that makes one, or the module itself", () =>
    withFiles({}, async (root) => {
      const seen = [];
      const report = (event) => void seen.push(event.type);
      class Mine {
        report = report;
      }
      // The source of this factory starts with the word "class".
      const factory = {
        class() {
          return { report };
        },
      }.class;
      const exports = [{ report }, Mine, async () => ({ report }), factory, { default: Mine }];
      for (const module of [...exports.map((value) => ({ default: value })), { report }]) {
        await play(await open(root, {}, module), runOf([]).slice(0, 1));
      }
      assert.deepEqual(seen, Array(6).fill("run-started"));
    }));

  it("is refused when it is unknown, missing, broken or no reporter", () =>
    withFiles({}, async (root) => {
      await refused(open(root, { reporters: ["spce"] }), 'Unknown reporter "spce". Did you mean "spec"?');
      await refused(open(root, { reporters: ["junit"] }), /Use --junit FILE/);
      await refused(open(root, { reporters: ["./gone.ts"] }), /there is no file .*gone\.ts/);
      await refused(open(root, {}, { default: {} }), /is not a reporter/);
      const broken = () => Promise.reject(new Error("boom"));
      await refused(open(root, {}, broken), 'Cannot load the reporter "./mine.ts": boom');
    }));
});
