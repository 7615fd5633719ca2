import assert from "node:assert/strict";
import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterEach, beforeEach, describe, it } from "specular";
import { currentTest } from "../../model/context.ts";
import { currentTestWith, withContext } from "../../model/test-support.ts";
import { booleans, check, doubles, ints, intsBetween, lists, longs, options, strings } from "../mod.ts";

let root = "";
const folder = () => join(root, "node_modules/.cache/specular/falsified-v1");
const storedFiles = () => readdirSync(folder()).map((name) => join(folder(), name));

/** Runs `body` as a test of a run of its own, and returns its error. */
function runOf(body, { seed = 1, label = "test" } = {}) {
  const cleanUps = [];
  let error: unknown;
  const properties = { ...currentTest().properties, root, label, hasFailed: () => error !== undefined };
  const runningCase = { onEnd: (cleanUp) => void cleanUps.push(cleanUp) };
  withContext(currentTestWith({ seed, properties, runningCase }), () => {
    try {
      body();
    } catch (thrown) {
      error = thrown;
    }
    for (const cleanUp of cleanUps) cleanUp();
  });
  return error;
}

const failing = () => check(ints, (n) => n < 500);

function firstValue(generator = ints, options = undefined, run = undefined) {
  const seen = [];
  assert.equal(
    runOf(() => check(generator, (value) => void seen.push(value), options), run),
    undefined,
  );
  return seen[0];
}

describe("The store of falsified cases", () => {
  beforeEach(() => {
    root = mkdtempSync(join(tmpdir(), "specular-store-"));
    mkdirSync(join(root, "node_modules"));
  });
  afterEach(() => rmSync(root, { recursive: true }));

  it("has a case tried first until it holds", () => {
    const first = runOf(failing);
    const again = runOf(failing, { seed: 2 });
    assert.match(again.message, /^Property falsified again, as in an earlier run, by:\n {2}n = 500\n/);
    assert.equal(again.seed, first.seed);
    assert.deepEqual([firstValue(), firstValue(), storedFiles()], [500, 0, []]);
  });

  it("keeps the case that failed first, which a partial fix may miss", () => {
    const [original] = runOf(failing).originalArgs;
    assert.match(runOf(() => check(ints, (n) => n !== original), { seed: 2 }).message, /falsified again/);
  });

  it("gives the same report for the same seed, and still fails if that seed now misses the case", () => {
    assert.equal(runOf(failing).message, runOf(failing).message);
    assert.deepEqual(runOf(() => check(ints, (n) => n !== 500, { minSuccessful: 3 })).args, [500]);
  });

  it("keeps every kind of choice", () => {
    const isFine = (x, big, words) => !(Object.is(x, -0) && big > 0n && words.some((word) => word?.length > 0));
    const body = () => check(doubles, longs, lists(options(strings)), isFine, { minSuccessful: 5000 });
    runOf(body);
    const again = runOf(body, { seed: 2 });
    assert.deepEqual([again.originalArgs, /again/.test(again.message)], [[-0, 1n, ["a"]], true]);
  });

  it("keeps a stored case inside generators that have changed", () => {
    runOf(failing);
    assert.equal(firstValue(intsBetween(1, 9)), 9);
    runOf(failing);
    assert.equal(typeof firstValue(booleans), "boolean");
  });

  it("is left alone by a check with a seed, by a hook and by an expected failure", () => {
    runOf(() => assert.throws(failing));
    assert.equal(firstValue(), 0);
    runOf(failing);
    assert.deepEqual(
      [firstValue(ints, { seed: 1 }), firstValue(ints, {}, { label: "hook" }), firstValue()],
      [0, 0, 500],
    );
  });

  it("ignores a damaged file, and replaces it", () => {
    runOf(failing);
    const [file] = storedFiles();
    const text = readFileSync(file, "utf8");
    const withTrees = (trees) => JSON.stringify({ ...JSON.parse(text), trees });
    for (const damaged of ["", "null", text.slice(0, -9), withTrees(7), withTrees([["what"]]), withTrees(["xn"])]) {
      writeFileSync(file, damaged);
      assert.match(runOf(failing).message, /^Property falsified after/);
      assert.equal(readFileSync(file, "utf8"), text);
    }
  });

  it("does without a folder that it cannot write", () => {
    writeFileSync(join(root, "node_modules/.cache"), "");
    assert.deepEqual([runOf(failing).args, firstValue()], [[500], 0]);
  });
});
