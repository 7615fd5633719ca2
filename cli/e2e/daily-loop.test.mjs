import assert from "node:assert/strict";
import { once } from "node:events";
import { renameSync, rmSync, symlinkSync } from "node:fs";
import { createServer } from "node:net";
import { join } from "node:path";
import { it } from "node:test";
import { setTimeout as sleep } from "node:timers/promises";
import { CLI, exec, onEachRuntime, project, runTests, start, until, WITH_DEBUGGER, writeFiles } from "./support.mjs";

const test = (name, body, imports = "") =>
  `import { assertEquals, csvRows, it } from "specular"; ${imports}\nit("${name}", () => { ${body} });`;

/** Starts `--watch`. `next(action)` resolves to the lines of the tests in the run that the action sets off. */
function watch(runtime, folder, t, args = []) {
  const run = start([...runtime.command, CLI, "--watch", ...args], { cwd: folder, timeout: 300_000 });
  t.after(() => run.child.kill("SIGKILL"));
  let seen = 0;
  const session = {
    ...run,
    text: "",
    async next(action = () => {}) {
      action();
      await until(() => run.output().includes("q to quit.", seen), `a run after ${action}`).catch((error) => {
        throw new Error(`${error.message}\n${run.output()}`);
      });
      session.text = run.output().slice(seen);
      seen += session.text.length;
      return session.text
        .match(/(?<=^- )\w+(?: \*\*\* FAILED)?|(?<=^- )\(load\)/gm)
        ?.join(", ")
        .replaceAll(" ***", "");
    },
    save: (files) => session.next(() => writeFiles(folder, files)),
    press: (key) => session.next(() => run.child.stdin.write(key)),
  };
  return session;
}

onEachRuntime("--watch", (runtime) => {
  it("runs only what a change affects, survives mistakes, and has keys", async (t) => {
    const folder = project({
      "src/deep.ts": "export const one = 1;",
      "src/sum.ts": 'export * from "./deep.ts";',
      "rows.csv": "a\n",
      "note.txt": "a",
      "code.test.ts": test("code", "assertEquals(1, one);", 'import { one } from "./src/sum.ts";'),
      "csv.test.ts": test("csv", 'assertEquals(1, [...csvRows("rows.csv")].length);'),
      "text.test.ts": test("text", 'readFileSync("note.txt");', 'import { readFileSync } from "node:fs";'),
    });
    const session = watch(runtime, folder, t);
    assert.equal(await session.next(), "code, csv, text");
    assert.equal(await session.save({ "src/deep.ts": "export const one = ;" }), "(load)");
    assert.equal(await session.save({ "src/deep.ts": "export const one = 2;" }), "code FAILED");
    assert.equal(await session.save({ "rows.csv": "b\n" }), "csv");
    assert.match(session.text, /Still failing from an earlier run: code.test.ts/);
    assert.equal(await session.save({ "note.txt": "b" }), "text");
    assert.equal(await session.press("f"), "code FAILED");

    assert.equal(await session.save({ "new.test.ts": test("fresh", "", 'import "./later.ts";') }), "(load)");
    assert.equal(await session.save({ "later.ts": "" }), "fresh");
    rmSync(join(folder, "new.test.ts"));
    writeFiles(folder, { "src/draft.tmp": "export const one = 1;" });
    assert.equal(
      await session.next(() => renameSync(join(folder, "src/draft.tmp"), join(folder, "src/deep.ts"))),
      "code",
    );
    assert.equal(await session.press("a"), "code, csv, text");

    await session.save({ "specular.config.ts": "export default { grpe: 1 };" });
    assert.match(session.text, /"grpe" in specular.config.ts is not an option/);
    assert.equal(await session.save({ "specular.config.ts": 'export default { grep: "text" };' }), "text");
    session.child.stdin.write("q");
    assert.equal((await session.done).status, 0);
  });

  it("ends on the last of several saves that follow each other closely", async (t) => {
    const folder = project({ "a.test.ts": test("first", "") });
    const session = watch(runtime, folder, t);
    await session.next();
    for (const name of ["second", "third", "last"]) {
      writeFiles(folder, { "a.test.ts": test(name, "") });
      await sleep(18);
    }
    await until(() => session.output().includes("- last\n"), "a run of the last save");
  });

  it("keeps the seed while a test fails, and turns green once the failing file is deleted", async (t) => {
    const failing = test("seeded", "assertEquals(-1, 0);");
    const folder = project({ "a.test.ts": test("fine", ""), "b.test.ts": failing });
    const session = watch(runtime, folder, t);
    const seed = () => /--seed (\d+)/.exec(session.text)[1];
    assert.equal(await session.next(), "fine, seeded FAILED");
    const first = seed();
    assert.equal(await session.save({ "b.test.ts": `${failing}\n` }), "seeded FAILED");
    assert.equal(seed(), first);
    assert.equal(await session.next(() => rmSync(join(folder, "b.test.ts"))), "fine");
    assert.match(session.text, /All tests passed/);
    session.child.stdin.write("q");
    assert.equal((await session.done).status, 0);
  });

  it("reruns a test that listed a folder when a file appears there", async (t) => {
    const fs = 'import { readdirSync } from "node:fs";';
    const folder = project({
      "cases/a.txt": "",
      "lists.test.ts": test("lists", 'assertEquals(1, readdirSync("cases").length);', fs),
      "other.test.ts": test("other", ""),
    });
    const session = watch(runtime, folder, t);
    assert.equal(await session.next(), "lists, other");
    assert.equal(await session.save({ "cases/b.txt": "" }), "lists FAILED");
  });

  it("knows a file that a test or a flag spells in another way", async (t) => {
    const other = process.platform === "win32" ? "DATA" : "link";
    const fs = 'import { readFileSync } from "node:fs";';
    const folder = project({
      "data/a.txt": "",
      "data/own.json": "{}",
      "reads.test.ts": test("reads", `readFileSync("${other}/a.txt");`, fs),
      "other.test.ts": test("other", ""),
    });
    if (other === "link") symlinkSync("data", join(folder, other));
    const session = watch(runtime, folder, t, ["--config", `${other}/own.json`, "--junit", `${other}/r.xml`]);
    assert.equal(await session.next(), "other, reads");
    assert.equal(await session.save({ "data/a.txt": "a" }), "reads");
    assert.equal(await session.save({ "data/own.json": { grep: "other" } }), "other");
    assert.doesNotMatch(session.output(), /^Changed: .*r\.xml/m);
  });

  it("does not take its own reports for changes", async (t) => {
    const folder = project({ "a.test.ts": test("slow", "", 'import "./slow.ts";'), "slow.ts": "" });
    const session = watch(runtime, folder, t, ["--junit", "r.xml", "--junit-dir", "xml", "--coverage"]);
    await session.next();
    // The change comes while the run is under way, and so is gathered together with the run's reports.
    await session.save({ "slow.ts": '(await import("node:fs")).writeFileSync("slow.ts", "");' });
    await session.next();
    assert.deepEqual(session.output().match(/^Changed: .*/gm), ["Changed: slow.ts", "Changed: slow.ts"]);
  });

  it("is not set off for ever by a test's own writing, and quits red while a test fails", async (t) => {
    const body = 'fs.appendFileSync("log.txt", "x"); fs.readFileSync("log.txt"); assertEquals(1, 2);';
    const session = watch(runtime, project({ "a.test.ts": test("writes", body, 'import fs from "node:fs";') }), t);
    await session.next();
    await session.next();
    const settled = session.output();
    await new Promise((resolve) => setTimeout(resolve, 2000));
    assert.equal(session.output(), settled);
    session.child.stdin.write("q");
    assert.equal((await session.done).status, 1);
  });
});

onEachRuntime("--failed", (runtime) => {
  it("runs what failed until it passes, whatever ran in between", async () => {
    const source = (name, body) => `${test("fine", "")}\nit("${name}", () => { ${body} });`;
    const folder = project({
      "a.test.ts": source("broken", "assertEquals(1, 2);"),
      "b.test.ts": "throw 1;",
      "c.test.ts": test("c", ""),
    });
    const namesOf = async (...args) => Object.keys((await runTests(runtime, folder, args)).outcomes);
    await namesOf();
    await namesOf("-z", "fine");
    assert.deepEqual(await namesOf("--failed"), ["a broken", "b (load)"]);
    writeFiles(folder, { "a.test.ts": source("renamed", ""), "b.test.ts": test("b", "") });
    assert.deepEqual(await namesOf("--failed"), ["a fine", "a renamed", "b b"]);
    const { cases, warnings } = await runTests(runtime, folder, ["--failed"]);
    assert.deepEqual([cases.length, warnings[0].message], [4, "No failures are on record, so all tests run."]);
  });

  it("gives each test the seed that it failed with", async () => {
    const imports = 'import { check, ints } from "specular/prop";';
    const source = (name) => test(name, "check(ints, () => false);", imports);
    const folder = project({ "a.test.ts": source("a"), "b.test.ts": source("b") });
    const messages = async (...args) =>
      (await runTests(runtime, folder, args)).cases.map(({ failures }) => failures[0].message);
    const earlier = [...(await messages("a.test.ts", "--seed", "1")), ...(await messages("b.test.ts", "--seed", "2"))];
    assert.deepEqual(await messages("--failed"), earlier);
  });

  it("is not green when the filters leave none of the failed tests", async () => {
    const folder = project({ "a.test.ts": test("broken", "assertEquals(1, 2);"), "b.test.ts": test("fine", "") });
    await runTests(runtime, folder);
    const { status, stdout } = await runTests(runtime, folder, ["--failed", "-z", "fine"]);
    assert.equal(status, 1);
    assert.match(stdout, /None of those that failed passes the filters/);
  });
});

onEachRuntime("--inspect", (runtime) => {
  it("waits for a debugger, which may pause a test past its time limit", WITH_DEBUGGER, async () => {
    const server = createServer().listen(0, "127.0.0.1");
    await once(server, "listening");
    const { port } = server.address();
    await once(server.close(), "close");
    const folder = project({
      "a.test.ts": 'import { it } from "specular"; it("pauses", { timeout: 10 }, () => { debugger; });',
      "debugger.mjs": `
        let target;
        while (!target?.length) target = await fetch("http://127.0.0.1:${port}/json").then((reply) => reply.json(), () => {});
        const socket = new WebSocket(target[0].webSocketDebuggerUrl);
        const send = (method) => socket.send(JSON.stringify({ id: 1, method }));
        socket.onopen = () => ["Debugger.enable", "Runtime.runIfWaitingForDebugger"].forEach(send);
        socket.onmessage = ({ data }) => {
          const { method, params } = JSON.parse(data);
          if (params?.url?.endsWith("a.test.ts") && params.sourceMapURL) console.log("mapped");
          if (method === "Debugger.paused") setTimeout(() => { console.log("paused"); send("Debugger.resume"); }, 1200);
        };`,
    });
    const [run, client] = await Promise.all([
      runTests(runtime, folder, ["--inspect", String(port)]),
      exec([process.execPath, "--experimental-websocket", "debugger.mjs"], { cwd: folder }),
    ]);
    assert.deepEqual([run.outcomes, client.stdout], [{ "a pauses": "succeeded" }, "mapped\npaused\n"]);
  });
});
