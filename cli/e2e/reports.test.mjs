import assert from "node:assert/strict";
import { existsSync, readdirSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { before, it } from "node:test";
import {
  assertValid,
  MIXED,
  needing,
  readIndependently,
  WITH_PARSER,
  WITH_SCHEMAS,
  works,
} from "./reports-support.mjs";
import { CLI, exec, inShell, onEachRuntime, project, specular, start, until, writeFiles } from "./support.mjs";

const read = (...path) => readFileSync(join(...path), "utf8");
const testFile = (body) => `import { it } from "specular";\n${body}\n`;
const PASSING = { "a.test.ts": testFile('it("passes", () => console.log("not ok"));') };

onEachRuntime("The reports of a mixed run", (runtime) => {
  const folder = project(MIXED);
  const path = (name) => join(folder, "out", name);
  let run;
  before(async () => {
    const files = ["tap", "json", "github", "teamcity", "dot"].flatMap((name) => [
      "--reporter",
      `${name}=out/${name}.txt`,
    ]);
    run = await specular(runtime, folder, [
      ...files,
      "--junit",
      "out/r.xml",
      "--junit-dir",
      "out/suites",
      "--slowest",
      "2",
    ]);
  });

  it("show the tree, each failure and the summary on the console", () => {
    assert.equal(run.status, 1);
    assert.match(
      run.stdout,
      /^A cart:\n- adds\n {2}\+ two items\n {2}stdout \| added\n- isn't \$wrong \*\*\* FAILED \*\*\*$/m,
    );
    assert.match(run.stdout, /^- settles \(flaky: passed on attempt 2\)\n- ships !!! CANCELED !!!\n {2}offline$/m);
    assert.match(run.stdout, /^ {3}shop\/cart\.test\.ts:6:\d+\n(.*\n){2} {3}> 6 \| +assertEquals\(/m);
    assert.match(run.stdout, /^ {3}shop\/cart\.test\.ts:14:11\n(.*\n){2} {3}> 14 \|( +)throw new .*\n {8}\|\2 {6}\^$/m);
    assert.match(run.stdout, /^Slowest tests:\n.+\n.+\n\n/m);
    assert.match(run.stdout, /^Tests: succeeded 5, failed 4, canceled 2, ignored 1, pending 1$/m);
    assert.doesNotMatch(run.stdout, /[^\P{Cc}\n]/u);
  });

  it("agree on what failed", () => {
    assert.match(read(path("r.xml")), /<testsuites name="specular" tests="13" failures="1" errors="3" /);
    assert.equal(JSON.parse(read(path("json.txt"))).summary.tests.failed, 4);
    assert.equal(read(path("tap.txt")).match(/^not ok (?!.* # TODO )/gm).length, 4);
    assert.equal(read(path("teamcity.txt")).match(/^##teamcity\[testFailed /gm).length, 4);
    assert.equal(read(path("github.txt")).match(/^::error file=/gm).length, 4);
    assert.equal(read(path("dot.txt")).split("\n")[0].match(/F/g).length, 4);
  });

  it("give commands that rerun one failure each", async () => {
    const commands = [...run.stdout.matchAll(/Rerun: (.*--tests.*)/g)].map(([, command]) => command);
    assert.equal(commands.length, 2);
    for (const command of commands) {
      const { output } = await inShell(command, folder);
      assert.match(output, /^Tests: succeeded 0, failed 1, canceled 0, ignored 0, pending 0$/m);
    }
  });

  it("are valid against both schemas", WITH_SCHEMAS, async () => {
    await assertValid("junit-10.xsd", [path("r.xml")]);
    const suites = readdirSync(path("suites")).map((name) => path(`suites/${name}`));
    assert.equal(suites.length, 4);
    await assertValid("surefire-test-report.xsd", suites);
  });

  it("are read back by another parser", WITH_PARSER, async () => {
    const cases = await readIndependently(path("r.xml"));
    const awkward = cases.find(({ name }) => name === "<img src=x onerror=alert(1)></script>\\u0000\\ud800]]>");
    assert.equal(awkward.classname, "shop.cart_test.A cart");
    assert.equal(awkward.stdout, "]]>\\u0007]]>\n");
    assert.deepEqual([awkward.results[0].kind, awkward.results[0].message], ["Error", "<b>]]>\\udc00]]>"]);
    assert.match(awkward.results[0].text, /^ {4}at .+ \(shop\/cart\.test\.ts:14:11\)$/m);
    const having = (kind) => cases.filter(({ results }) => results[0]?.kind === kind).length;
    assert.deepEqual([undefined, "Failure", "Error", "Skipped"].map(having), [5, 1, 3, 4]);
  });

  it("are read back by Perl's TAP harness", needing("prove", works("prove", "--version")), async () => {
    const { output } = await exec(["prove", "--exec", "cat", path("tap.txt")]);
    assert.match(output, /Tests: 13 Failed: 4\)/);
    assert.doesNotMatch(output, /Parse errors|TODO passed/);
  });
});

onEachRuntime("Reports", (runtime) => {
  it("stay valid and small with 20 MB of text", WITH_SCHEMAS, async () => {
    const huge = 'const huge = "<\\0😀]]>".repeat(3_000_000);';
    const folder = project({
      "a.test.ts": testFile(`${huge} it(huge, () => { console.log(huge); throw new Error(huge); });`),
    });
    const { status, stdout } = await specular(runtime, folder, ["--junit", "r.xml"]);
    assert.equal(status, 1);
    assert.ok(stdout.length < 1_000_000 && statSync(join(folder, "r.xml")).size < 1_000_000);
    await assertValid("junit-10.xsd", [join(folder, "r.xml")]);
  });

  it("keep standard output for the format that a program parses", async () => {
    const folder = project(PASSING);
    const json = await specular(runtime, folder, ["--reporter", "spec", "--reporter", "json"]);
    assert.equal(JSON.parse(json.stdout).cases[0].stdout, "not ok\n");
    assert.match(json.stderr, /All tests passed\./);
    const xml = await specular(runtime, folder, ["--junit", "/dev/stdout", "--junit-locations"]);
    assert.match(xml.stdout, /^<\?xml.*name="passes" time="[\d.]+" file="a\.test\.ts" line="2">.*<\/testsuites>\n$/s);
  });

  it("come from a user's TypeScript module", async () => {
    const mine = `import type { Reporter, RunEvent } from "specular/runner";
      export default class implements Reporter {
        async report(event: RunEvent) {
          await new Promise((resolve) => setTimeout(resolve, 50));
          if (event.type === "run-finished") console.log("succeeded", event.summary.tests.succeeded);
        }
      }`;
    const { status, stdout } = await specular(runtime, project({ ...PASSING, "mine.ts": mine }), [
      "--reporter",
      "./mine.ts",
    ]);
    assert.deepEqual([status, stdout], [0, "succeeded 1\n"]);
  });

  it("are refused before tests run when their path cannot be written", async () => {
    const folder = project({ "a.test.ts": 'import fs from "node:fs"; fs.writeFileSync("ran", "");' });
    const { status, stderr } = await specular(runtime, folder, ["--junit", "package.json/r.xml"]);
    assert.equal(status, 2);
    assert.match(stderr, /Cannot write the junit report to .*r\.xml: a file stands where a folder is needed/);
    assert.ok(!existsSync(join(folder, "ran")));
  });

  it("are red, and valid, after the run is killed", WITH_SCHEMAS, async () => {
    const waits =
      'it("waits", () => process.env.WAIT && (fs.writeFileSync("waiting", ""), new Promise((r) => setTimeout(r, 5000))));';
    const folder = project({ "a.test.ts": testFile(`import fs from "node:fs";\n${waits}`) });
    const args = ["--junit", "r.xml", "--junit-dir", "suites"];
    assert.equal((await specular(runtime, folder, args)).status, 0);
    // The reporter runs in the supervisor itself, which a launcher script may stand in front of.
    const killer =
      'import fs from "node:fs"; export const report = () => {}; setInterval(() => fs.existsSync("waiting") && process.kill(process.pid, "SIGKILL"), 20);';
    writeFiles(folder, { "killer.mjs": killer });
    assert.notEqual(
      (await specular(runtime, folder, [...args, "--reporter", "./killer.mjs"], { env: { WAIT: "1" } })).status,
      0,
    );
    const suites = readdirSync(join(folder, "suites")).map((name) => join(folder, "suites", name));
    assert.equal(suites.length, 1);
    for (const file of [join(folder, "r.xml"), ...suites])
      assert.match(read(file), /<error message="The run started but did not finish/);
    await assertValid("junit-10.xsd", [join(folder, "r.xml")]);
    await assertValid("surefire-test-report.xsd", suites);
  });

  const MANY = { "a.test.ts": testFile('for (let i = 0; i < 5000; i++) it("x".repeat(100) + i, () => {});') };

  it("are written although the reader of the console has gone", async () => {
    const folder = project(MANY);
    const { child, done } = start([...runtime.command, CLI, "--junit", "r.xml"], { cwd: folder });
    child.stdout.destroy();
    const { status, stderr } = await done;
    assert.deepEqual([status, stderr], [0, ""]);
    assert.match(read(folder, "r.xml"), /tests="5000" failures="0" errors="0"/);
  });

  it("reach a slow reader whole", async () => {
    const folder = project(MANY);
    const { child, done } = start([...runtime.command, CLI], { cwd: folder });
    child.stdout.pause();
    await until(() => child.stdout.readableLength > 0);
    setTimeout(() => child.stdout.resume(), 1000);
    const { stdout } = await done;
    assert.equal(stdout.match(/^- x/gm).length, 5000);
    assert.match(stdout, /All tests passed\.\n$/);
  });

  it(
    "have colour and a progress line on a terminal",
    needing("util-linux's script", works("script", "--version")),
    async () => {
      const folder = project({
        "a.test.ts": testFile('it("dawdles", () => new Promise((r) => setTimeout(r, 2000)));'),
      });
      const command = [...runtime.command, CLI].map((word) => `'${word}'`).join(" ");
      const { stdout } = await exec(["script", "-qec", command, "/dev/null"], { cwd: folder, env: { TERM: "xterm" } });
      assert.match(stdout, /\[\d+ s\] 0\/1 file, 0 tests, 0 failed \| .*dawdles/);
      const afterLastErasure = stdout.split("\x1b[2K").at(-1);
      assert.ok(afterLastErasure.includes("\x1b[32mAll tests passed.\x1b[39m"));
      assert.doesNotMatch(afterLastErasure, /0 failed \|/);
    },
  );
});
