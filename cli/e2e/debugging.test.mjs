import assert from "node:assert/strict";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { createServer } from "node:net";
import { join } from "node:path";
import { it } from "node:test";
import {
  CHECKOUT,
  CLI,
  DENO,
  exec,
  IS_WINDOWS,
  NODE,
  onEachRuntime,
  project,
  start,
  until,
  WITH_DEBUGGER,
} from "./support.mjs";

const CLIENT = [
  ...(IS_WINDOWS ? [process.execPath, "--experimental-websocket"] : DENO.command),
  join(CHECKOUT, "cli/e2e/debug-client.mjs"),
];
const LINE = "9";
const TEST = `import { assertEquals, Test } from "specular";
interface Erased {
  count: number;
}
export class CartTest {
  @Test({ timeout: 200 })
  adds(): void {
    const total: number = 2 + 3;
    assertEquals(5, total);
  }
}`;

/** Attaches to a worker as the modules do that VS Code and IntelliJ have each process preload. */
const PRELOAD = `
  const inspector = require("node:inspector");
  const mode = JSON.parse(process.env.VSCODE_INSPECTOR_OPTIONS?.split(":::").at(-1) ?? "{}").autoAttachMode ?? "always";
  if (process.argv[1].endsWith("worker.cjs") && (inspector.url() || mode === "always")) {
    if (!inspector.url()) inspector.open(0);
    const [program, ...words] = [...${JSON.stringify(CLIENT)}, new URL(inspector.url()).host, "${LINE}", "log"];
    require("node:child_process").spawn(program, words, { env: { ...process.env, NODE_OPTIONS: "" }, stdio: "ignore" }).unref();
    inspector.waitForDebugger();
  }`;

const FILES = { "a.test.ts": TEST, "bootloader.cjs": PRELOAD, "debugConnector.cjs": PRELOAD, pipe: "", log: "" };

async function listening() {
  const server = createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  return server;
}

async function freePort() {
  const server = await listening();
  const { port } = server.address();
  await once(server.close(), "close");
  return port;
}

function assertStopped(cwd, { status, output }) {
  assert.equal(readFileSync(join(cwd, "log"), "utf8"), `${join(cwd, "a.test.ts")}:${LINE} total=5\n`, output);
  assert.match(output, /succeeded 1, failed 0/);
  assert.equal(status, 0);
}

/** Attaches at `port`, or else where the run says that it waits. */
async function attachTo(command, { env, port } = {}) {
  const cwd = project(FILES);
  const run = start(command, { cwd, env });
  const announced = () => /Waiting for a debugger on (\S+)\n/.exec(run.output())?.[1];
  if (!port) await until(announced);
  await exec([...CLIENT, port ? `127.0.0.1:${port}` : announced(), LINE, "log"], { cwd });
  assertStopped(cwd, await run.done);
  return run.output();
}

const vsCode = (cwd, autoAttachMode, pipe = "pipe") => ({
  NODE_OPTIONS: `--require ${join(cwd, "bootloader.cjs")} --inspect-publish-uid=http`,
  VSCODE_INSPECTOR_OPTIONS: ["always", autoAttachMode]
    .map((mode) => `:::${JSON.stringify({ inspectorIpc: join(cwd, pipe), autoAttachMode: mode })}`)
    .join(""),
});

onEachRuntime(
  "A breakpoint in the TypeScript source outlasts the time limit under",
  (runtime) => {
    it("a bare --inspect", async () => {
      assert.match(
        await attachTo([...runtime.command, CLI, "--inspect", "a.test.ts"]),
        /debugger on 127\.0\.0\.1:92\d\d\n/,
      );
    });

    it("the runtime's --inspect-brk", async () => {
      const port = await freePort();
      await attachTo([...runtime.command, `--inspect-brk=127.0.0.1:${port}`, CLI], { port });
    });

    it(`NODE_OPTIONS=--inspect${runtime === NODE ? ", whose port npm has taken" : ""}`, async (t) => {
      const server = await listening();
      t.after(() => server.close());
      const port = runtime === NODE ? server.address().port : await freePort();
      await attachTo([...runtime.command, CLI], { env: { NODE_OPTIONS: `--inspect=127.0.0.1:${port}` } });
    });

    const intelliJ = (cwd) => ({ NODE_OPTIONS: `--require ${join(cwd, "debugConnector.cjs")}`, JB_IDE_PORT: "1" });
    const editors = {
      "VS Code's debug terminal": (cwd) => vsCode(cwd, "always"),
      ...(runtime === NODE && { "VS Code's smart auto-attach": (cwd) => vsCode(cwd, "smart"), IntelliJ: intelliJ }),
    };
    for (const [name, variablesIn] of Object.entries(editors)) {
      it(name, async () => {
        const cwd = project(FILES);
        assertStopped(cwd, await exec([...runtime.command, CLI], { cwd, env: variablesIn(cwd) }));
      });
    }
  },
  { concurrency: 2, ...WITH_DEBUGGER },
);

onEachRuntime(
  "Time limits hold",
  (runtime) => {
    const slow = `import { assertNotEquals, it } from "specular";
      class Id { #n = Math.random(); }
      it("is slow", { timeout: 50 }, () => { assertNotEquals(new Id(), new Id()); return new Promise((end) => setTimeout(end, 900)); });`;
    const cases = {
      "where VS Code has gone, and specular itself uses the inspector": (cwd) => vsCode(cwd, "smart", "gone"),
      "where no debugger follows NODE_OPTIONS=--inspect": () => ({ NODE_OPTIONS: "--inspect=127.0.0.1:0" }),
    };
    for (const [name, variablesIn] of Object.entries(cases)) {
      it(name, { skip: runtime !== NODE }, async () => {
        const cwd = project({ ...FILES, "a.test.ts": slow });
        const { output } = await exec([...runtime.command, CLI, "--coverage"], { cwd, env: variablesIn(cwd) });
        assert.match(output, /TestTimedOutError/);
      });
    }
  },
  { concurrency: 2 },
);
