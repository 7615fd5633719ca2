import assert from "node:assert/strict";
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { before, describe, it } from "node:test";
import { CHECKOUT, onEachRuntime, project, runTests } from "./support.mjs";

// Cases with the same arguments share a run, unless `alone` matches their source: it says what would make one case
// act on another, as a hook that runs once for the whole run does.
const DIALECTS = [
  // One line for each folder of fixtures/conformance.
  { name: "junit" },
  { name: "jupiter" },
  { name: "testng", alone: /(Before|After)(Suite|Test|Groups)|dependsOnGroups/ },
];

const MODES = { "standard decorators": false, experimentalDecorators: true };

function casesOf(dialect) {
  const folder = join(CHECKOUT, "fixtures/conformance", dialect);
  const files = readdirSync(folder).filter((file) => file.endsWith(".test.ts"));
  return files.map((file) => ({
    file,
    source: readFileSync(join(folder, file), "utf8"),
    recorded: JSON.parse(readFileSync(join(folder, file.replace(".test.ts", ".expected.json")), "utf8")),
  }));
}

function batchesOf(cases, alone) {
  const batches = new Map();
  for (const each of cases) {
    const key = alone?.test(each.source) ? each.file : each.recorded.args.join(" ");
    batches.set(key, [...(batches.get(key) ?? []), each]);
  }
  return [...batches.values()];
}

/** Each case is given a trace file of its own, so that several can share a process. */
function projectOf(cases, experimentalDecorators) {
  const sources = cases.map(({ file, source }) => [
    file,
    source.replaceAll("process.env.TRACE_FILE!", `"${file}.trace"`),
  ]);
  return project({ ...Object.fromEntries(sources), "tsconfig.json": { compilerOptions: { experimentalDecorators } } });
}

/** Runs a batch, and returns what each case did. */
async function observe(runtime, folder, batch) {
  const run = await runTests(runtime, folder, [...batch.map(({ file }) => file), ...batch[0].recorded.args]);
  return batch.map(({ file }) => {
    const path = join(folder, `${file}.trace`);
    const trace = existsSync(path) ? readFileSync(path, "utf8").split("\n").filter(Boolean) : [];
    return [file, { trace, cases: run.cases.filter((result) => result.file === file), status: run.status }];
  });
}

function countsOf(cases, method) {
  const own = cases.filter(({ scopes, name }) => [...scopes, name].join(" ").split(/[[(]/)[0] === method);
  const count = (...outcomes) => own.filter(({ outcome }) => outcomes.includes(outcome)).length;
  return { passed: count("succeeded"), failed: count("failed"), skipped: count("canceled", "ignored", "pending") };
}

function compare(recorded, { trace, cases, status }) {
  const arranged = (lines) => (recorded.order === "any" ? lines.toSorted() : lines);
  assert.deepEqual(arranged(trace), arranged(recorded.trace));
  for (const method of recorded.methods) {
    const counts = countsOf(cases, method);
    // What Java did not report may be absent or skipped.
    const wanted = recorded.outcomes[method] ?? { passed: 0, failed: 0, skipped: counts.skipped };
    assert.deepEqual({ method, ...counts }, { method, ...wanted });
  }
  const failures = cases.flatMap((result) => result.failures);
  assert.equal(failures.length === 0, recorded.ok, failures[0]?.message);
  assert.equal(status, recorded.ok ? 0 : 1);
}

for (const { name, alone } of DIALECTS) {
  const cases = casesOf(name);
  onEachRuntime(`the cases recorded from ${name}`, (runtime) => {
    for (const [mode, experimentalDecorators] of Object.entries(MODES)) {
      describe(mode, () => {
        const observed = new Map();
        before(async () => {
          const folder = projectOf(cases, experimentalDecorators);
          // Green cases run apart from red ones, so that the exit status is checked for both.
          const batches = [true, false].flatMap((ok) =>
            batchesOf(
              cases.filter(({ recorded }) => recorded.ok === ok),
              alone,
            ),
          );
          for (const batch of batches) {
            for (const [file, seen] of await observe(runtime, folder, batch)) observed.set(file, seen);
          }
        });
        for (const { file, recorded } of cases) it(file, () => compare(recorded, observed.get(file)));
      });
    }
  });
}
