// Drives the built command line through the extension's own code, with a record in place of the editor.
import assert from "node:assert/strict";
import { readdirSync } from "node:fs";
import { join } from "node:path";
import { before, describe, it } from "node:test";
import { CLI, DENO, project, RUNTIMES, writeFiles } from "../../../cli/e2e/support.mjs";
import core from "./core.mjs";

const SETTINGS = { runtime: "auto", nodePath: process.execPath, denoPath: DENO.command[0], args: [], env: { CI: "" } };
const pathOf = (node) =>
  node
    .ancestry()
    .reverse()
    .slice(1)
    .map(({ label }) => label)
    .join(" > ");
const nodeAt = (root, path) => root.all().find((node) => pathOf(node) === path) ?? assert.fail(`No node is at ${path}`);
const list = (root, files, settings = SETTINGS) => core.listInto(root, settings, files, new AbortController().signal);

/** On Windows, VS Code gives the drive in lower case. */
function rootOf(files) {
  const folder = project(files, { packages: ["specular"] }).replace(/^[A-Z]:/, (drive) => drive.toLowerCase());
  return new core.TestNode("project", folder, "shop");
}

/** Resolves to the last state of each node by its path, and to its problems. `onShow` may cancel the run. */
async function run(root, paths, { settings = SETTINGS, onShow, onCoverage } = {}) {
  const record = { states: {}, problems: {}, output: "" };
  const cancellation = new AbortController();
  const display = {
    enqueue: (node) => Object.assign(record.states, { [pathOf(node)]: "queued" }),
    print: (text) => Object.assign(record, { output: `${record.output}${text}\n` }),
    show(node, state, problems) {
      record.states[pathOf(node)] = state;
      record.problems[pathOf(node)] = [...(record.problems[pathOf(node)] ?? []), ...problems];
      onShow?.(pathOf(node), () => cancellation.abort());
    },
  };
  const chosen = core.chosenNodes(
    paths.map((path) => nodeAt(root, path)),
    new Set(),
  );
  await core.runTests({ project: root, chosen, settings, display, signal: cancellation.signal, onCoverage });
  return record;
}

const SHOP = {
  "specular.config.js": 'process.stdout.write("no line end");\nexport default { bail: true, coverageThreshold: 100 };',
  "price.ts": "export function priceOf(grams: number) {\n  if (grams > 1000)\n    return 9;\n  return 4;\n}",
  "PriceTest.ts": `import { assertEquals, DataProvider, Test } from "specular";
import { priceOf } from "./price.ts";
export class PriceTest {
  @DataProvider weights() { return [[1, 4], [2, 5]]; }
  @Test({ dataProvider: "weights" }) costs(grams: number, price: number) {
    console.log("weighing\\u2028");
    assertEquals({ price }, { price: priceOf(grams) });
  }
  @Test exits() { process.kill(process.pid, "SIGKILL"); }
  @Test follows() {}
}`,
  "till.test.ts": `import { afterAll, beforeAll, describe, flatSpec, ignore, it, test } from "specular";
test("a*b, c", () => {});
describe("jammed", () => { beforeAll(() => { throw new Error("stuck"); }); it("opens", () => {}); });
describe("leaky", () => { afterAll(() => { throw new Error("drips"); }); it("opens", () => {}); });
flatSpec("TillSpec", ({ behaviorOf, it }) => { behaviorOf("A till"); it.should("ring").in(() => {}); });
ignore("off");
it.todo("later");`,
  "broken.test.ts": 'import "./missing.ts";',
};

describe("In a project on Node, the extension", () => {
  const root = rootOf(SHOP);
  before(() => list(root));

  it("lists files, blocks and tests with their lines, and says why a file does not load", () => {
    const lines = root.all().map((node) => `${pathOf(node)}:${node.location?.line}`);
    for (const line of [
      "PriceTest.ts > PriceTest:3",
      "PriceTest.ts > PriceTest > follows:10",
      "till.test.ts > a*b, c:2",
    ])
      assert.ok(lines.includes(line), lines.join("\n"));
    assert.match(nodeAt(root, "broken.test.ts").problem, /missing\.ts/);
    assert.equal(root.problem, undefined);
  });

  it("shows every outcome where it belongs", async () => {
    const { states, problems, output } = await run(root, [""]);
    assert.deepEqual(states, {
      "PriceTest.ts > PriceTest > costs": "failed",
      "PriceTest.ts > PriceTest > costs > costs[0](1, 4)": "passed",
      "PriceTest.ts > PriceTest > costs > costs[1](2, 5)": "failed",
      "PriceTest.ts > PriceTest > exits": "errored",
      "PriceTest.ts > PriceTest > follows": "passed",
      "broken.test.ts": "errored",
      "till.test.ts > a*b, c": "passed",
      "till.test.ts > jammed": "errored",
      "till.test.ts > jammed > opens": "skipped",
      "till.test.ts > leaky": "errored",
      "till.test.ts > leaky > opens": "passed",
      "till.test.ts > TillSpec > A till > should ring": "passed",
      "till.test.ts > off": "skipped",
      "till.test.ts > later": "skipped",
    });
    const [{ location, diff, frames }] = problems["PriceTest.ts > PriceTest > costs > costs[1](2, 5)"];
    assert.deepEqual([location.file, location.line, frames[0].location.line], ["PriceTest.ts", 7, 7]);
    assert.deepEqual(diff, { expected: "{\n  price: 5,\n}", actual: "{\n  price: 4,\n}" });
    assert.match(output, /^no line end\n.*weighing\u2028.*later: pending/s);
  });

  it("runs only the chosen row, block and test, and measures their coverage", async () => {
    let covered;
    const chosen = ["PriceTest.ts > PriceTest > costs > costs[0](1, 4)", "till.test.ts > a*b, c"];
    const onCoverage = (files) => {
      covered = files;
    };
    const { states } = await run(root, [...chosen, "till.test.ts > TillSpec"], { onCoverage });
    const passed = [...chosen, "till.test.ts > TillSpec > A till > should ring"];
    assert.deepEqual(states, Object.fromEntries(passed.map((path) => [path, "passed"])));
    const lines = new Map([
      [2, { count: 1, branches: [0, 1] }],
      [3, { count: 0, branches: [] }],
      [4, { count: 1, branches: [] }],
    ]);
    assert.deepEqual(covered, [{ file: "price.ts", lines, functions: [{ name: "priceOf", line: 1, count: 1 }] }]);
    assert.deepEqual(
      readdirSync(root.key).filter((name) => name.includes("coverage")),
      [],
    );
  });

  it("follows a changed file, and forgets a row that is gone", async () => {
    writeFiles(root.key, { "PriceTest.ts": SHOP["PriceTest.ts"].replace(", [2, 5]", "").replace("exits", "ends") });
    await list(root, ["PriceTest.ts"]);
    const labelsIn = (path) => [...nodeAt(root, path).children.values()].map(({ label }) => label);
    assert.deepEqual(labelsIn("PriceTest.ts > PriceTest"), ["costs", "ends", "follows"]);
    assert.equal(labelsIn("till.test.ts").length, 6);
    assert.equal(labelsIn("PriceTest.ts > PriceTest > costs").length, 2);
    await run(root, ["PriceTest.ts > PriceTest > costs"]);
    assert.deepEqual(labelsIn("PriceTest.ts > PriceTest > costs"), ["costs[0](1, 4)"]);
  });

  it("passes nothing if specular cannot start", async () => {
    for (const [more, reason] of [
      [{ args: ["--timeout=soon"] }, /--timeout/],
      [{ nodePath: join(root.key, "no-node") }, /Cannot start .*no-node.*specular\.nodePath/],
    ]) {
      const { states, problems } = await run(root, ["till.test.ts > a*b, c"], { settings: { ...SETTINGS, ...more } });
      assert.deepEqual(states, { "": "errored", "till.test.ts": "errored", "till.test.ts > a*b, c": "skipped" });
      assert.match(problems[""][0].text, reason);
    }
  });
});

describe("When a run is cut short, the extension", () => {
  const root = rootOf({
    "queue.test.ts": `import { describe, it } from "specular";
import { existsSync } from "node:fs";
const wait = (time) => new Promise((resolve) => setTimeout(resolve, time));
describe("rows", () => it.each([0, 300, 0])("waits", wait));
describe("tests", () => {
  it("starts", () => {});
  it("ends specular", async () => {
    while (!existsSync("shown")) await wait(10);
    process.kill(process.ppid, "SIGKILL");
    await wait(5000);
  });
});`,
  });
  before(() => list(root));

  it("does not pass a method whose later rows were cancelled", async () => {
    const { states } = await run(root, ["queue.test.ts > rows"], { onShow: (_, cancel) => cancel() });
    assert.equal(states["queue.test.ts > rows > waits > waits[0](0)"], "passed");
    assert.equal(states["queue.test.ts > rows > waits"], "errored");
  });

  it("does not pass a block if specular dies in it", async () => {
    const onShow = () => writeFiles(root.key, { shown: "" });
    const { states, problems } = await run(root, ["queue.test.ts > tests"], { onShow });
    assert.deepEqual(states, {
      "": "errored",
      "queue.test.ts > tests": "errored",
      "queue.test.ts > tests > starts": "passed",
      "queue.test.ts > tests > ends specular": "skipped",
    });
    assert.match(problems[""][0].text, /ended with .* before its run did/);
  });
});

it("On Deno, the extension keeps the task's permissions and shows steps", {
  skip: !RUNTIMES.includes(DENO),
}, async () => {
  const root = rootOf({
    "deno.json": {
      tasks: { specular: `deno run -R -W=. -S -E --allow-run=deno --allow-ffi --deny-env=SECRET '${CLI}'` },
    },
    "cart_test.ts": `Deno.test("cart", async (t) => {
      await t.step("fills", () => {});
      await t.step("pries", () => void Deno.env.get("SECRET"));
    });`,
  });
  await list(root);
  const { states } = await run(root, ["cart_test.ts > cart"], { onCoverage: () => assert.fail("There is no source") });
  assert.deepEqual(states, {
    "cart_test.ts > cart": "failed",
    "cart_test.ts > cart > cart > fills": "passed",
    "cart_test.ts > cart > cart > pries": "errored",
  });
  const step = nodeAt(root, "cart_test.ts > cart > cart > fills");
  assert.deepEqual(core.chosenNodes([step], new Set()), [step.parent]);
});
