// Starts code-server, which is VS Code in a browser, with the packaged extension, and drives it with Playwright.
import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { once } from "node:events";
import { delimiter, dirname, isAbsolute, join } from "node:path";
import { chromium } from "playwright-core";
import { exec, scratchPath, until, writeFiles } from "../../../cli/e2e/support.mjs";

const CODE_SERVER = process.env.CODE_SERVER ?? "code-server";
const CHROMIUM = process.env.CHROMIUM ?? "/usr/bin/chromium";

const SETTINGS = {
  "workbench.startupEditor": "none",
  "workbench.secondarySideBar.defaultVisibility": "hidden",
  "workbench.tree.enableStickyScroll": false,
  "chat.disableAIFeatures": true,
  "telemetry.telemetryLevel": "off",
  "extensions.autoCheckUpdates": false,
  "extensions.autoUpdate": false,
  "extensions.ignoreRecommendations": true,
  "typescript.disableAutomaticTypeAcquisition": true,
  "typescript.validate.enable": false,
  "npm.fetchOnlinePackageInfo": false,
  "json.schemaDownload.enable": false,
  "remote.autoForwardPorts": false,
  "terminal.integrated.gpuAcceleration": "off",
  "git.enabled": false,
  "editor.minimap.enabled": false,
  "files.autoSave": "off",
  "security.workspace.trust.startupPrompt": "never",
  "testing.automaticallyOpenPeekView": "never",
  "testing.automaticallyOpenTestResults": "neverOpen",
  "debug.openDebug": "neverOpen",
};

export async function openEditor(workspace) {
  const home = scratchPath();
  writeFiles(home, { "data/User/settings.json": SETTINGS, "config.yaml": "auth: none\n" });
  const command = [CODE_SERVER, "--config", join(home, "config.yaml"), "--user-data-dir", join(home, "data")];
  command.push("--extensions-dir", join(home, "extensions"));
  // Without a gallery, the editor looks up no extension on the network.
  const env = { EXTENSIONS_GALLERY: "{}", XDG_DATA_HOME: home, XDG_CONFIG_HOME: home };
  // It needs the Node that was installed beside it.
  if (isAbsolute(CODE_SERVER)) env.PATH = dirname(CODE_SERVER) + delimiter + process.env.PATH;
  const installed = await exec([...command, "--install-extension", join(import.meta.dirname, "../specular.vsix")], {
    env,
  });
  assert.equal(installed.status, 0, installed.output);

  const flags = ["--bind-addr", "127.0.0.1:0", "--disable-telemetry", "--disable-update-check", "--disable-proxy"];
  // The program may be a shell script that passes no signal on, so it gets a process group of its own.
  const server = spawn(CODE_SERVER, [...command.slice(1), ...flags], {
    env: { ...process.env, ...env },
    detached: true,
  });
  const stop = () => server.exitCode ?? server.signalCode ?? process.kill(-server.pid);
  process.on("exit", stop);
  for (const signal of ["SIGINT", "SIGTERM"]) process.on(signal, () => process.exit(1));
  let output = "";
  for (const stream of [server.stdout, server.stderr])
    stream.on("data", (chunk) => {
      output += chunk;
    });
  const address = () => /listening on (http:\S+)/.exec(output)?.[1];
  await until(address, "code-server to listen");
  const args = ["--disable-background-networking", "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1"];
  const browser = await chromium.launch({ executablePath: CHROMIUM, args });
  const page = await browser.newPage({ viewport: { width: 1400, height: 1100 } });
  page.setDefaultTimeout(60_000);
  await page.goto(`${address()}?workspace=${encodeURIComponent(workspace)}`);
  await page.locator(".statusbar-item").first().waitFor();

  async function quickInput(text, label) {
    await page.keyboard.press("F1");
    await page.locator(".quick-input-box input").fill(text);
    await page.locator(".quick-input-list .monaco-list-row", { hasText: label }).first().click();
  }
  const row = (label) =>
    page.locator(".test-explorer .monaco-list-row").filter({ has: page.locator(".label", { hasText: label }) });

  return {
    page,
    row,
    command: (name) => quickInput(`>${name}`, name),
    goToLine: (line) => quickInput(`:${line}`, `line ${line}`),
    async open(file) {
      await quickInput(file, file);
      await page.locator(".tab.active", { hasText: file }).waitFor();
    },
    /** Clicks one of the buttons that a row of the Test Explorer shows under the pointer. */
    async press(label, button) {
      await row(label).hover();
      await row(label).getByRole("button", { name: button, exact: true }).click();
    },
    async expand(...labels) {
      for (const label of labels) {
        await row(label).and(page.locator("[aria-expanded]")).waitFor();
        if ((await row(label).getAttribute("aria-expanded")) === "false")
          await row(label).locator(".monaco-tl-twistie").click();
      }
    },
    /** Waits until a row has the icon of a state: passed, failed, error, skipped, queued or unset. */
    shows: (label, state) => row(label).locator(`.codicon-testing-${state}-icon`).waitFor(),
    async close() {
      await browser.close();
      stop();
      await once(server, "exit");
    },
  };
}
