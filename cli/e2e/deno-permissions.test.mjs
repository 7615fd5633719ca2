import assert from "node:assert/strict";
import { dirname, join } from "node:path";
import { it } from "node:test";
import { pathToFileURL } from "node:url";
import { DENO_BINARY, onDeno, runOnDeno, runWithFlags } from "./deno-support.mjs";
import { CHECKOUT, CLI, exec, notOnWindows, project, scratchPath, start, until } from "./support.mjs";

const LIMITED = notOnWindows("specular refuses most of these limits there");

/** Prints what a process may do, as one line. */
const PROBE = `
const attempt = (action) => { try { return action() ?? "unset"; } catch (error) { return error.name; } };
const scopes = {
  read: ["path", ".", "secret/note.txt", "secret/shared", "/etc"],
  write: ["path", ".", "secret/note.txt", "/etc"],
  env: ["variable", "SHOP_KEY", "SHOP_REGION", "HOME"],
  run: ["command", "cat", "ls", "/bin/ls"],
  ffi: ["path", "lib.so"],
  sys: ["kind", "hostname", "uid"],
  net: ["host", "shop.example:80", "a.shop.example", "10.1.2.3"],
  import: ["host", "jsr.io:443", "shop.example"],
};
const states = Object.entries(scopes).flatMap(([name, [field, ...values]]) =>
  [undefined, ...values].map((value) => {
    const { state, partial } = Deno.permissions.querySync({ name, [field]: value });
    return name + " " + value + " " + state + (partial ? " in part" : "");
  }));
const seen = [() => Deno.readTextFileSync("secret/note.txt"), () => Deno.env.get("SHOP_KEY"), () => process.env.SHOP_REGION];
console.log("PROBE " + JSON.stringify([...states, ...seen.map(attempt)]));`;

const sets = {
  default: { all: true, read: { deny: ["./secret"] }, env: { ignore: ["SHOP_KEY"] } },
  narrow: { read: [".", CHECKOUT], write: ["."], sys: true, run: true, ffi: true, net: ["shop.example"] },
};
const PATH = `${dirname(DENO_BINARY)}:${process.env.PATH}`;
const env = { SHOP_KEY: "private", SHOP_REGION: "eu", PATH };
const RUNNER = pathToFileURL(join(CHECKOUT, "dist/runner.js"));

const shop = (more = {}, name = "") =>
  project(
    {
      "deno.json": { permissions: sets, tasks: { check: `deno run -A --deny-read=secret ${CLI}` } },
      "secret/note.txt": "private",
      "probe.js": PROBE,
      "a.test.ts": `import { test } from "specular"; test("probes", async () => { await import("./probe.js"); });`,
      ...more,
    },
    { name },
  );

const probeIn = (text) => JSON.parse(/^PROBE (.*)$/m.exec(text)?.[1] ?? assert.fail(text));

async function assertSeesWhatDenoGives(cwd, flags, result) {
  const real = await exec([DENO_BINARY, "run", "--no-prompt", ...flags, "probe.js"], { cwd, env });
  assert.equal(result.status, 0, result.output);
  assert.deepEqual(probeIn(result.find("probes").stdout), probeIn(real.stdout));
}

onDeno(
  "Tests have the permissions that Deno was given",
  () => {
    const folder = shop();
    for (const flags of [
      [
        "-A",
        "--deny-read=./secret,/etc",
        "--deny-write=secret",
        "--deny-run=ls",
        "--deny-sys=hostname,uid",
        "--deny-net",
      ],
      [
        "-A",
        "--deny-env=SHOP_KEY,PATH,CI,TMPDIR,NODE_OPTIONS",
        "--deny-run=ls",
        "--deny-import=jsr.io",
        "--deny-ffi=lib.so",
      ],
      ["-A", "--ignore-read=secret", "--ignore-env=SHOP_K*", "--deny-net=*.shop.example"],
      ["-RWES", "--allow-run", "--allow-ffi", "-N=shop.example:80,*.shop.example,10.0.0.0/8", "-I=shop.example"],
      [
        `-R=.,${CHECKOUT},secret/shared`,
        "--deny-read=secret",
        "-SW=.",
        "-E=SHOP_R*",
        "--allow-run=deno,cat",
        `--allow-ffi=${CHECKOUT}`,
      ],
      ["-R", "-W=.", "--allow-run=deno", "--allow-ffi"],
      ["-R", "-W", "-S", "-E", "--allow-run=deno", "--allow-ffi", "--deny-env=SHOP_KEY"],
      ["-P", "--config", "deno.json"],
      ["-P=narrow", "-cdeno.json", "--deny-write=secret"],
    ]) {
      it(flags.join(" ").replaceAll(CHECKOUT, "specular"), async () => {
        // Each compiles anew, since the compilers need the most.
        const cwd = shop({}, flags.includes("-P") ? "a,b" : "");
        const result = await exec(["deno", "run", ...flags, CLI, "--junit", "a.xml", "--reporter", "json"], {
          cwd,
          env,
        });
        assert.equal(result.status, 0, result.output);
        await assertSeesWhatDenoGives(cwd, flags, { ...result, find: () => JSON.parse(result.stdout).cases[0] });
      });
    }

    it("under deno task, and from the sources", async () => {
      const flags = ["-A", "--deny-read=secret"];
      await assertSeesWhatDenoGives(folder, flags, await runOnDeno(folder, ["task", "check"], [], env));
      const sources = await runOnDeno(folder, [...flags, join(CHECKOUT, "cli/main.ts")], [], env);
      await assertSeesWhatDenoGives(folder, flags, sources);
    });

    it("under an installed command, which leaves the project its deno.json", async () => {
      const root = scratchPath();
      const flags = ["-RWES", "--allow-run", "--allow-ffi", "--deny-env=SHOP_KEY"];
      const cwd = shop({
        "deno.json": { imports: { probe: "./probe.js" } },
        "a.test.ts": `import { test } from "specular"; test("probes", async () => { await import("probe"); });`,
      });
      await exec([DENO_BINARY, "install", "--global", "--root", root, "--name", "specular", ...flags, CLI], {
        cwd: "/",
      });
      const result = await exec([join(root, "bin/specular"), "--reporter", "json"], { cwd, env });
      await assertSeesWhatDenoGives(cwd, flags, { ...result, find: () => JSON.parse(result.stdout).cases[0] });
    });

    it("under --watch", async (test) => {
      const flags = ["-A", "--deny-read=secret"];
      const watching = start([DENO_BINARY, "run", ...flags, CLI, "--watch"], { cwd: folder, env });
      test.after(() => watching.child.kill("SIGKILL"));
      await until(() => watching.output().includes("All tests passed"));
      assert.match(watching.output(), /read secret\/note.txt denied/);
    });

    const program = (before) => `const { run } = await import("${RUNNER}"); ${before}
    await run({ root: import.meta.dirname, reporters: [{ report: (event) => console.log(event.result?.stdout ?? "") }] });`;

    it("under run(), without what the program revoked, and wherever it has gone", async () => {
      const cwd = shop({ "main.js": program(`Deno.permissions.revokeSync({ name: "net" }); Deno.chdir("/");`) });
      const { output } = await exec([DENO_BINARY, "run", "-A", "--deny-read=secret", "main.js"], { cwd, env });
      const probe = probeIn(output);
      assert.ok(probe.includes("read secret/note.txt denied") && probe.includes("net shop.example:80 prompt"), output);
    });

    it("and do not run where a denied part cannot be learnt", async () => {
      const cwd = shop({ "main.js": `Deno.chdir("secret/.."); Deno.chdir("node_modules"); ${program("")}` });
      const moved = await exec([DENO_BINARY, "run", "-A", "--deny-read=secret", join(cwd, "main.js")], { cwd, env });
      assert.match(moved.output, /--deny-read has a relative path, and the process has left the folder/);
      const blind = await exec([DENO_BINARY, "run", "-A", "--deny-run=cat", "--deny-ffi=lib.so", CLI], { cwd, env });
      assert.match(blind.output, /^specular: Deno denies part of the run permission.*cannot read Deno's command line/);
      assert.equal(blind.status, 2);
      const narrow = await exec([DENO_BINARY, "run", "-RWES", "--allow-run", "--allow-ffi=lib.so", CLI], { cwd, env });
      assert.match(narrow.output, /native add-on Deno does not let it load. Add the node_modules folder/);
      assert.doesNotMatch(moved.output + blind.output, /PROBE/);
    });

    it("and a test that never yields is killed under a partial --allow-run, with a rerun that has the flags", async () => {
      const cwd = shop({ "a.test.ts": `import { test } from "specular"; test("spins", () => { for (;;); });` });
      const flags = ["-A", "--deny-run=/bin/sh", "--deny-env=SHOP_KEY", "--unstable-kv"];
      const result = await runWithFlags(cwd, flags, ["--timeout", "50", "--reporter", "spec"], env);
      assert.match(result.find("spins").failures[0].message, /its process was killed/);
      assert.ok(result.output.includes(`Rerun: deno run ${flags.join(" ")} `), result.output);
    });
  },
  LIMITED,
);
