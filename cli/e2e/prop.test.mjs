import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { before, it } from "node:test";
import { exec, NODE, onEachRuntime, project, runTests, specular } from "./support.mjs";

const FAILURES = `import { assertEquals, assume, test } from "specular";
import { check, ints, lists, whenever } from "specular/prop";

test("falsified", () => {
  check(lists(ints), (xs) => {
    assertEquals(xs, xs.toReversed());
  });
});
const refuse = () => assertEquals(1, 2);
test("two bugs", () => {
  check(ints, (n) => {
    if (n > 1000) refuse();
    if (n > 10) refuse();
  });
});
test("slow", { timeout: 1500 }, () => {
  check(lists(ints).havingLength(200), (xs) => {
    for (const end = performance.now() + 40; performance.now() < end; );
    return new Set(xs).size < 50;
  });
});
test("hangs while shrinking", { timeout: 1000 }, () =>
  check(ints, (n) => (n > 1 && n < 1000 ? new Promise(() => {}) : Promise.resolve(n < 1000))));
test("hangs while searching", { timeout: 200 }, () => check(ints, (n) => (n < 0 ? new Promise(() => {}) : true)));
test("too many cases", { timeout: 200 }, () => check(ints, () => true, { minSuccessful: 1e12 }));
test("not awaited", () => {
  check(ints, async () => true);
});
test("gives up", () => check(ints, () => whenever(false)));
test("canceled", () => check(ints, () => assume(false)));
`;

const valuesFile = (name) => `import { test } from "specular";
import { check, dates, doubles, functions, longs, records, sets, strings } from "specular/prop";

const things = records({ x: doubles, id: longs, at: dates, words: sets(strings), f: functions(longs) });
for (const title of ["${name} one", "${name} two"]) {
  test(title, () => {
    for (let round = 0; round < 2; round++) {
      let last = "";
      check(things, ({ x, id, at, words, f }) => (last = JSON.stringify([x, id + "", at, [...words], f(at) + ""])));
      console.log(last);
    }
  });
}
`;

const classFile = (entry, setUp) => `import type { PosInt } from "specular";
import { ${setUp}, Test } from "${entry}";
import { ints, Property, strings } from "specular/prop";

export class Laws {
  ready = false;
  @${setUp} setUp() { this.ready = true; }
  @Test plain() {}
  @Property(ints, ints) commutes(a: number, b: number) { return this.ready && a + b === b + a; }
  @Property bare(n: number, big: bigint, flag: boolean, words: string[], at: Date, count: PosInt) {
    return Number.isInteger(n) && typeof big === "bigint" && typeof flag === "boolean" && count > 0 &&
      words.every((word) => typeof word === "string") && at instanceof Date;
  }
  @Property({ minSize: 2 }) bareFails(text: string, maybe: number | null) { return maybe !== null || text === ""; }
  @Property(strings, { workers: 3 }) async asyncFails(text: string) { return text.length < 2; }
}
`;

const MISTAKES = `import { ints, lists, Property } from "specular/prop";

export class Mistakes {
  @Property unknownType(table: Map<string, number>) {}
  @Property(ints) tooFew(a: number, b: number) {}
  @Property(lists as never) notCalled(xs: number[]) {}
  @Property(ints, { minSucessful: 5 } as never) misspelt(n: number) {}
  @Property noParameters() {}
}
`;

const DIALECTS = [
  ["specular", "Before"],
  ["specular/junit", "Before"],
  ["specular/jupiter", "BeforeEach"],
  ["specular/testng", "BeforeMethod"],
];
const withSpecular = (files) => project(files, { packages: ["specular"] });
const messagesOf = ({ failures }) => failures.map(({ message }) => message).join("\n");

const valuesFolder = withSpecular({ "a.test.ts": valuesFile("a"), "b.test.ts": valuesFile("b") });
async function valuesIn(runtime, args) {
  const { cases, status, output } = await runTests(runtime, valuesFolder, args);
  assert.equal(status, 0, output);
  return Object.fromEntries(cases.map(({ name, stdout }) => [name, stdout.trim().split("\n")]));
}
let reference;

onEachRuntime("Properties", (runtime) => {
  const folder = withSpecular({ "failures.test.ts": FAILURES });
  let run;
  before(async () => {
    run = await runTests(runtime, folder, ["--seed", "5", "--junit", "report.xml"]);
  });

  it("report the smallest case, the line and the seed, in the XML too", () => {
    const message = messagesOf(run.find("falsified"));
    assert.match(message, /by:\n {2}xs = \[0, 1\]\n.*TestFailedError at failures\.test\.ts:6: /s);
    assert.equal(run.find("falsified").failures[0].location.line, 5);
    const [replay] = /\{ seed: \d+ \}/.exec(message);
    assert.ok(readFileSync(join(folder, "report.xml"), "utf8").includes(replay));
  });

  it("hold to one failure", () => {
    assert.match(messagesOf(run.find("two bugs")), /by:\n {2}n = 1001\n/);
  });

  it("report the best case so far when time runs out", () => {
    for (const name of ["slow", "hangs while shrinking"]) {
      assert.match(messagesOf(run.find(name)), /Property falsified.*Shrinking ran out of time/s);
    }
    assert.match(messagesOf(run.find("hangs while searching")), /timed out.*was running on:\n {2}n = -1\n.*seed/s);
    assert.match(messagesOf(run.find("too many cases")), /The time ran out after \d+ successful/);
  });

  it("are never green without having run", () => {
    assert.match(messagesOf(run.find("not awaited")), /check\(…\) returned a promise that was not awaited/);
    assert.match(messagesOf(run.find("gives up")), /discarded 501 cases/);
    assert.equal(run.find("canceled").outcome, "canceled");
  });

  it("get the same values for a seed whatever the runtime, order, filter or worker count", async () => {
    reference ??= valuesIn(NODE, ["--seed", "5", "--workers", "1"]);
    const expected = await reference;
    assert.equal(new Set(Object.values(expected).flat()).size, 8);
    assert.deepEqual(await valuesIn(runtime, ["--seed", "5", "--workers", "2", "--random-order"]), expected);
    assert.deepEqual(await valuesIn(runtime, ["--seed", "5", "--grep", "b two"]), { "b two": expected["b two"] });
    assert.notDeepEqual(await valuesIn(runtime, ["--seed", "6", "--grep", "b two"]), { "b two": expected["b two"] });
  });

  for (const experimentalDecorators of [false, true]) {
    it(`run as methods in every dialect, with ${experimentalDecorators ? "legacy" : "standard"} decorators`, async () => {
      const files = DIALECTS.map(([entry, setUp], index) => [`laws${index}.test.ts`, classFile(entry, setUp)]);
      const { cases, find } = await runTests(
        runtime,
        withSpecular({
          ...Object.fromEntries(files),
          "mistakes.test.ts": MISTAKES,
          "tsconfig.json": { compilerOptions: { experimentalDecorators } },
        }),
      );
      for (const [file] of files) {
        const own = cases.filter((result) => result.file === file);
        const named = (start) => own.find(({ name }) => name.startsWith(start));
        assert.equal(own.length, 5, file);
        assert.equal(own.filter(({ outcome }) => outcome === "succeeded").length, 3, file);
        assert.match(messagesOf(named("bareFails")), /by:\n {2}text = "aa"\n {2}maybe = null\n/);
        assert.match(messagesOf(named("asyncFails")), /by:\n {2}text = "aa"\n/);
      }
      assert.match(messagesOf(find("unknownType")), /no generator for the type of parameter "table"/);
      assert.match(messagesOf(find("tooFew")), /2 parameters, but @Property got only 1 generator/);
      assert.match(messagesOf(find("notCalled")), /call it, as in lists\(ints\)/);
      assert.match(messagesOf(find("misspelt")), /Did you mean "minSuccessful"/);
      assert.match(messagesOf(find("noParameters")), /needs a method with parameters/);
    });
  }

  it("find a constant of the code under test, keep the case, and take the run's defaults", async () => {
    const cwd = withSpecular({
      "specular.config.json": { property: { minSuccessful: 60, sizeRange: 3 } },
      "tsconfig.json": { compilerOptions: { paths: { "@/*": ["./src/*"] } } },
      "src/fee.ts": "export const fee = (cents: number) => (cents === 48_151 * 2 ? -1 : 0);",
      "fee.test.ts": `import { test } from "specular";
        import { check, ints, strings } from "specular/prop";
        import { fee } from "@/fee.ts";
        test("fee", () => check(ints, (cents) => fee(cents) === 0));
        test("defaults", () => {
          const lengths: number[] = [];
          check(strings, (text) => void lengths.push(text.length));
          console.log(lengths.length, Math.max(...lengths));
        });`,
    });
    const first = await runTests(runtime, cwd, ["--seed", "1", "--property", "sizeRange=4"]);
    assert.match(messagesOf(first.find("fee")), /^Property falsified after .*cents = 96302\n/s);
    assert.equal(first.find("defaults").stdout.trim(), "60 4");
    const second = await runTests(runtime, cwd, ["--property", "useConstants=false"]);
    assert.match(messagesOf(second.find("fee")), /^Property falsified again.*cents = 96302\n/s);
    const { status, output } = await specular(runtime, cwd, ["--property", "numRuns=5"]);
    assert.equal(status, 2);
    assert.match(output, /--property has no option "numRuns"\. Use "minSuccessful"/);
  });

  it("keep every case when several workers store theirs at once", async () => {
    const file = (name) => `import { test } from "specular";
      import { check, intsBetween } from "specular/prop";
      import { mkdirSync, readdirSync } from "node:fs";
      import { setTimeout as sleep } from "node:timers/promises";
      test("meets another worker", async () => {
        mkdirSync("workers/" + process.pid, { recursive: true });
        while (readdirSync("workers").length < 2) await sleep(1);
      });
      for (let k = 1; k <= 15; k++) test("below " + (${name}000 + k), () => check(intsBetween(0, 1e6), (n) => n < ${name}000 + k));`;
    const cwd = withSpecular(Object.fromEntries([1, 2, 3, 4].map((name) => [`${name}/a.test.ts`, file(name)])));
    const first = await runTests(runtime, cwd, ["--workers", "4", "--timeout", "60000"]);
    assert.equal(first.cases.filter(({ outcome }) => outcome === "succeeded").length, 4, first.output);
    const { cases } = await runTests(runtime, cwd, ["--workers", "4"]);
    const replayed = cases.filter(
      (result) =>
        result.outcome === "failed" &&
        new RegExp(`^Property falsified again.*n = ${result.name.slice("below ".length)}\\n`, "s").test(
          messagesOf(result),
        ),
    );
    assert.equal(replayed.length, 60);
  });

  it("work with no runner", async () => {
    const script = `import { check, ints } from "specular/prop";
      check(ints, (n) => n + 0 === n);
      await check(ints, async (n) => n < 100).catch((error) => console.log(error.name, error.args[0], typeof error.seed));`;
    const cwd = withSpecular({ "script.mjs": script });
    const { output } = await exec([...runtime.command, "script.mjs"], { cwd, env: { NO_COLOR: "1" } });
    assert.equal(output, "PropertyCheckFailedError 100 number\n");
  });
});
