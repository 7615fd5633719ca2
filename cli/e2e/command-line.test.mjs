import assert from "node:assert/strict";
import { cpSync, existsSync, readFileSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { it } from "node:test";
import {
  CHECKOUT,
  CLI,
  DENO,
  exec,
  inShell,
  onEachRuntime,
  project,
  runTests,
  specular,
  WITH_DENO,
} from "./support.mjs";

const PASSES = `import { it } from "specular"; it("passes", () => {});`;
const SHOP = {
  "test/shop.test.ts": `import { describe, Groups, it, Test } from "specular";
export class CartTest {
  @Test({ groups: ["fast"] })
  opens() {}
  @Test({ groups: ["slow", "database"], dependsOnMethods: ["opens"] })
  saves() {
    // Line 7
  }
  @Groups("fast", "database") @Test counts() {}
}
describe("A till", () => {
  it("adds 2*3, or #1", { tags: ["fast"] }, () => {});
  describe("when empty", () => {
    it("refuses", () => {});
  });
});`,
};

onEachRuntime(
  "Selection",
  (runtime) => {
    const folder = project(SHOP);
    for (const [args, names] of [
      [["-n", "slow,database"], "opens saves counts"],
      [["-n", "fast", "-l", "database"], "opens adds"],
      [["--tags", "fast & !database"], "opens adds"],
      [["--tags", "none()"], "refuses"],
      [["-z", "till when empty"], "refuses"],
      [["--tests", "CartTest#saves"], "opens saves"],
      [["--tests", "Cart*#c*", "--tests", "#refuses"], "counts refuses"],
      [["--tests", "A till#adds 2\\*3, or #1"], "adds"],
      [["test/shop.test.ts:7"], "opens saves"],
      [["test/shop.test.ts:11"], "adds refuses"],
      [["run", "test/shop.test.ts:9:3", "test/shop.test.ts:14"], "counts refuses"],
    ]) {
      it(`by ${args.join(" ")}`, async () => {
        const { status, cases } = await runTests(runtime, folder, args);
        assert.deepEqual([status, cases.map(({ name }) => name.split(" ")[0]).join(" ")], [0, names]);
      });
    }

    it("never brings in an excluded prerequisite", async () => {
      const { find, cases } = await runTests(runtime, folder, ["-n", "slow", "-l", "fast"]);
      assert.equal(cases.length, 1);
      assert.match(find("saves").reason, /CartTest.opens, which is in an excluded group/);
    });

    it("is shown by list", async () => {
      const { status, stdout } = await specular(runtime, folder, ["list", "-n", "database"]);
      assert.equal(status, 0);
      assert.deepEqual(stdout.trim().split("\n"), [
        "test/shop.test.ts:3  CartTest#opens  [fast]",
        "test/shop.test.ts:5  CartTest#saves  [slow, database]",
        "test/shop.test.ts:9  CartTest#counts  [fast, database]",
      ]);
      const listed = JSON.parse((await specular(runtime, folder, ["list", "--json", "-z", "refuses"])).stdout);
      assert.deepEqual(
        listed.map(({ scopes, location }) => [scopes, location.line]),
        [[["when empty"], 14]],
      );
    });

    it("of files follows their names, and leaves out dependencies and build output", async () => {
      const taken = [
        "a.spec.js",
        "b_test.mts",
        "src/CTest.ts",
        "src/DTests.ts",
        "src/ESpec.ts",
        "src/FSuite.tsx",
        "src/build/g.test.ts",
      ];
      const left = [
        "contest.ts",
        "x.test.d.ts",
        "dist/x.test.js",
        ".git/x.test.ts",
        "node_modules/p/x.test.ts",
        "old/x.test.ts",
      ];
      const root = project(Object.fromEntries([...taken, ...left].map((name) => [name, PASSES])), { name: " [é] #1" });
      symlinkSync(root, join(root, "src/loop"));
      const filesOf = async (...args) => (await runTests(runtime, root, args)).cases.map(({ file }) => file);
      assert.deepEqual(await filesOf("--exclude", "old"), taken);
      assert.deepEqual(await filesOf("src/*Test*.ts", "contest.ts", "./src/CTest.ts"), [
        "contest.ts",
        "src/CTest.ts",
        "src/DTests.ts",
      ]);
    });

    it("leaves out what tsc has compiled, unless that is asked for", async () => {
      const root = project({
        "base.json": { compilerOptions: { outDir: "core/lib" } },
        "core/tsconfig.json": { extends: "../base.json" },
        "core/a.test.ts": PASSES,
        "core/lib/a.test.js": PASSES,
        "web/tsconfig.json": { compilerOptions: { outDir: "." } },
        "web/lib/b.test.js": PASSES,
      });
      const filesOf = async (...args) => (await runTests(runtime, root, args)).cases.map(({ file }) => file);
      assert.deepEqual(await filesOf(), ["core/a.test.ts", "web/lib/b.test.js"]);
      assert.deepEqual(await filesOf("core/lib"), ["core/lib/a.test.js"]);
    });

    it("takes a command after flags, unless a folder has its name", async () => {
      const { stdout } = await specular(runtime, folder, ["-z", "refuses", "list"]);
      assert.equal(stdout, "test/shop.test.ts:14  A till#when empty refuses\n");
      assert.match((await specular(runtime, folder, ["help", "merge"])).stdout, /^specular merge/);
      const { outcomes } = await runTests(runtime, project({ "list/a.test.ts": PASSES }), ["--bail", "list"]);
      assert.deepEqual(outcomes, { "a passes": "succeeded" });
    });

    it("gives a file the suites of the plain modules that it imports", async () => {
      const root = project({
        "all.test.ts": 'import "./parts.ts";',
        "parts.ts": `import { it, Suite, Test } from "specular";
          @Suite class Marked { @Test runs() {} }
          export class Base { @Test waitsForASubclass() {} }
          it("runs too", () => {});`,
      });
      assert.deepEqual(Object.keys((await runTests(runtime, root)).outcomes).sort(), ["Marked runs", "all runs too"]);
    });

    it("gives a file that another imports its own tests, once", async () => {
      const root = project({ "a.test.ts": `import "./b.test.ts"; ${PASSES}`, "b.test.ts": PASSES });
      assert.deepEqual(
        (await runTests(runtime, root)).cases.map(({ file }) => file),
        ["a.test.ts", "b.test.ts"],
      );
    });
  },
  { concurrency: 2 },
);

onEachRuntime(
  "A mistake",
  (runtime) => {
    for (const [args, files, message] of [
      [["--junt", "x.xml"], {}, 'Unknown flag --junt. Did you mean "--junit"?'],
      [["-junit", "x.xml"], {}, 'Unknown flag -junit. Did you mean "--junit"?'],
      [["--junit"], {}, "--junit needs a value."],
      [["-z"], {}, "-z needs a value."],
      [["--strict=1"], {}, "--strict takes no value. Write --strict or --no-strict."],
      [["--no-bial"], {}, 'Unknown flag --no-bial. Did you mean "--no-bail"?'],
      [["-n", "fsat"], {}, 'No test is in the group "fsat". Did you mean "fast"?'],
      [["--tags", "fsat", "--reporter", "dot"], {}, 'No test is in the group "fsat". Did you mean "fast"?'],
      [["test/shop.test.ts:99"], {}, '"test/shop.test.ts:99" is past the end of the file, which has 16 lines.'],
      [["--watch", "shop"], {}, '"shop" does not exist. Did you mean "test/shop.test.ts"?'],
      [
        [],
        { "specular.config.json": { include: ["test"] } },
        '"include" in specular.config.json is not an option. Name the test files under "paths".',
      ],
      [["--timeout", "5s"], {}, '--timeout must be a whole number, 0 or more, but is "5s".'],
      [["--loader", "tsnode"], {}, '--loader must be swc or ts-node, but is "tsnode". Did you mean "ts-node"?'],
      [["--shard", "3/2"], {}, '--shard must be i/n with i from 1 to n, as in 2/8, but is "3/2".'],
      [["-D", "name"], {}, '-D must be name=value, but is "name".'],
      [["--tags", "fast &"], {}, '--tags "fast &": expected a tag, but it ends. An example: "(fast | ui) & !db".'],
      [["tset/shop.tst.ts"], {}, '"tset/shop.tst.ts" does not exist. Did you mean "test/shop.test.ts"?'],
      [["shop"], {}, '"shop" does not exist. Did you mean "test/shop.test.ts"?'],
      [["lsit"], {}, '"lsit" does not exist. Did you mean "list"?'],
      [["--require", "./nope"], {}, '--require "./nope" is neither a file nor an installed package. Check the path.'],
      [
        [],
        { "specular.config.json": { timout: 5 } },
        '"timout" in specular.config.json is not an option. Did you mean "timeout"?',
      ],
      [
        [],
        { "specular.config.ts": "export default { bail: 1 };" },
        '"bail" in specular.config.ts must be true or false, but is 1.',
      ],
    ]) {
      it(`gets one line: ${message}`, async () => {
        const { status, output } = await specular(runtime, project({ ...SHOP, ...files }), args);
        assert.deepEqual([status, output], [2, `specular: ${message}\n`]);
      });
    }

    for (const [args, status, message] of [
      [["test/shop.test.ts:1"], 1, "No test is at test/shop.test.ts:1."],
      [["list", "test/shop.test.ts:4"], 0, "CartTest#opens"],
      [["-n", "fast,databse"], 2, 'No test is in the group "databse". Did you mean "database"?'],
      [["-l", "network"], 0, 'No test is in the group "network". The groups are: database, fast, slow.'],
      [["--tests", "CartTest#opnes"], 1, 'No tests match --tests "CartTest#opnes". Did you mean "CartTest#opens"?'],
      [["-z", "nothing"], 1, "No tests were found. None passes the filters"],
    ]) {
      it(`in a filter ends with ${status}: ${args.join(" ")}`, async () => {
        const result = await specular(runtime, project(SHOP), args);
        assert.equal(result.status, status);
        assert.ok(result.output.includes(message), result.output);
      });
    }

    it("in a line fails the run although other files have tests", async () => {
      const folder = project({ ...SHOP, "a.test.ts": PASSES });
      assert.deepEqual((await runTests(runtime, folder, ["a.test.ts", "test/shop.test.ts:1"])).outcomes, {
        "a passes": "succeeded",
        "specular (no test at test/shop.test.ts:1)": "failed",
      });
    });

    it("in a definition is shown by list", async () => {
      const folder = project({
        "a.test.ts": `import { Test } from "specular"; class Hidden { @Test one() {} }`,
        "b.test.ts": "1 +",
      });
      const { status, stderr } = await specular(runtime, folder, ["list"]);
      assert.equal(status, 1);
      assert.match(stderr, /not exported[\s\S]*b.test.ts \(load\)/);
    });

    it("of having no tests in a file is a warning, or a failure under --strict", async () => {
      const folder = project({ "a.test.ts": PASSES, "b.test.ts": "", "BaseTest.ts": "export const shared = 1;" });
      const { status, warnings } = await runTests(runtime, folder);
      assert.deepEqual([status, warnings.map(({ file }) => file)], [0, ["b.test.ts"]]);
      assert.equal((await specular(runtime, folder, ["--strict"])).status, 1);
    });
  },
  { concurrency: 2 },
);

onEachRuntime("The command line", (runtime) => {
  it("takes options from a configuration file above it, and flags over those", async () => {
    const folder = project({
      "specular.config.ts": `
        import process from "node:process";
        import type { RunOptions } from "specular/runner";
        process.env.FROM_CONFIG = "yes";
        export default { require: ["./set-up"], junit: "out/r.xml", excludeGroups: "slow", retries: 1 } as RunOptions;`,
      "set-up.ts": "(globalThis as { ready?: boolean }).ready = true;",
      "sub/a.test.ts": `
        import process from "node:process";
        import { fail, it } from "specular";
        it("sees", () => fail(globalThis.ready + " " + process.env.FROM_CONFIG));
        it("is slow", { tags: ["slow"] }, () => {});`,
    });
    const { cases } = await runTests(runtime, join(folder, "sub"), ["--retries", "2"]);
    assert.deepEqual(
      cases.map(({ failures, retried }) => [failures[0].message, retried.length]),
      [["true yes", 2]],
    );
    assert.ok(existsSync(join(folder, "out/r.xml")));
  });

  it("starts every path in the configuration from its folder", async () => {
    const folder = project({
      "specular.config.json": {
        require: "set-up.ts",
        reporters: ["tap=out/r.tap", "mine.ts"],
        html: ["1.html", "2.html"],
      },
      "set-up.ts": "",
      "mine.ts": "export default { report() {} };",
      "sub/a.test.ts": PASSES,
    });
    const { status, output } = await specular(runtime, join(folder, "sub"));
    assert.equal(status, 0, output);
    for (const name of ["out/r.tap", "1.html", "2.html"]) assert.ok(existsSync(join(folder, name)), name);
  });

  it("runs nothing when a --require module fails", async () => {
    const folder = project({
      "a.test.ts": PASSES,
      "b.test.ts": PASSES,
      "set-up.ts": "throw new Error('no database');",
    });
    const { status, outcomes, stdout } = await runTests(runtime, folder, ["--require", "set-up.ts", "--workers", "1"]);
    assert.match(stdout, /cut short, as a set-up module failed/);
    assert.doesNotMatch(stdout, /--bail/);
    assert.deepEqual([status, outcomes], [1, { "set-up (load)": "failed" }]);
  });

  it("prints a command that reruns just the failed test", async () => {
    const source = `import { fail, it } from "specular"; it("it's $(odd) *", () => fail("no")); it("it's $(odd) too", () => {});`;
    const folder = project({ "my tests/a.test.ts": source });
    const [, command] = /Rerun: (.*)/.exec((await specular(runtime, folder, ["--timeout", "9000"])).stdout);
    assert.match(command, /--timeout 9000/);
    assert.match((await inShell(command, folder)).stdout, /succeeded 0, failed 1,/);
  });

  it("starts a project with init, and overwrites nothing", async () => {
    const folder = project({ "package.json": '{\n\t"name": "mine"\n}\n' });
    const { status, stdout } = await specular(runtime, folder, ["init"]);
    assert.equal(status, 0);
    assert.match(stdout, runtime.name === "node" ? /with: node .*dist\/cli.cjs\n/ : /with: deno task specular\n/);
    const manifest = readFileSync(join(folder, "package.json"), "utf8");
    assert.equal(manifest, '{\n\t"name": "mine",\n\t"scripts": {\n\t\t"test": "specular"\n\t}\n}\n');
    assert.match((await specular(runtime, folder)).stdout, /succeeded 3, failed 0/);
    assert.doesNotMatch((await specular(runtime, folder, ["init"])).stdout, /Created|Added/);
  });

  it("explains every flag that the docs list, and no other", async () => {
    const { status, stdout } = await specular(runtime, project({}), ["--help"]);
    const flagsIn = (text, pattern) => [...new Set([...text.matchAll(pattern)].map(([, flag]) => flag))].sort();
    const docs = readFileSync(join(CHECKOUT, "docs/command-line.md"), "utf8");
    assert.equal(status, 0);
    assert.deepEqual(flagsIn(stdout, /^ +(?:-\w, )?(--[\w-]+)/gm), flagsIn(docs, /^\| `(?:-\w, )?(--[\w-]+)/gm));
  });

  it("prints its version", async () => {
    const { version } = JSON.parse(readFileSync(join(CHECKOUT, "package.json"), "utf8"));
    assert.equal((await specular(runtime, project({}), ["--version"])).stdout, `${version}\n`);
  });

  it("has a counterpart for tools, which survives a broken reporter", async () => {
    const tool = `
      import { run } from "specular/runner";
      const types = [];
      const reporters = [{ report: ({ type }) => void (type === "progress" || types.push(type)) }];
      const { exitCode, tests } = await run({ reporters });
      const broken = await run({ reporters: [{ report() { throw new Error("oops"); } }] });
      const refused = await run({ retrys: 1 }).catch((error) => error.message);
      console.log(JSON.stringify([types, exitCode, tests.succeeded, broken.exitCode, broken.tests.succeeded, refused]));`;
    const folder = project({ "a.test.ts": PASSES, "tool.js": tool }, { packages: ["specular"] });
    const { stdout, output } = await exec([...runtime.command, "tool.js"], { cwd: folder });
    assert.deepEqual(JSON.parse(stdout || JSON.stringify(output)), [
      ["run-started", "case-finished", "file-finished", "run-finished"],
      ...[0, 1, 1, 1],
      '"retrys" is not an option. Did you mean "retries"?',
    ]);
  });
});

it("A missing Deno permission is named", WITH_DENO, async () => {
  const command = [DENO.command[0], "run", "--allow-read", "--allow-env", "--allow-write", "--allow-sys", CLI];
  const { status, output } = await exec(command, { cwd: project({ "a.test.ts": PASSES }) });
  assert.equal(status, 2);
  assert.match(output, /^specular: Deno needs --allow-run --allow-ffi to run tests/);
});

onEachRuntime("An installed package that imports specular", (runtime) => {
  it("gets the same classes as the tests", async () => {
    const files = {
      "node_modules/helper/package.json": { type: "module", exports: "./index.js" },
      "node_modules/helper/index.js": 'export { Good } from "specular/or"; export { TestFailedError } from "specular";',
      "a.test.ts": `
        import * as helper from "helper";
        import { assert, Good, it, TestFailedError } from "specular";
        it("shares", () => assert(helper.Good === Good && helper.TestFailedError === TestFailedError));`,
    };
    const folder = project(files);
    for (const name of ["package.json", "dist"]) {
      cpSync(join(CHECKOUT, name), join(folder, "node_modules/specular", name), { recursive: true });
    }
    const { status, output } = await specular(runtime, folder);
    assert.equal(status, 0, output);
  });
});
