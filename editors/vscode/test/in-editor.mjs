// Tries specular.vsix in the real editor. It takes minutes, so .ci/run leaves it out. CONTRIBUTING.md has the command.
import assert from "node:assert/strict";
import { existsSync, mkdirSync, readdirSync, rmSync } from "node:fs";
import { join } from "node:path";
import { after, afterEach, before, describe, it } from "node:test";
import { CHECKOUT, DENO, project, scratchPath, until, writeFiles } from "../../../cli/e2e/support.mjs";
import { openEditor } from "./editor.mjs";

const PRICE = `export function priceOf(grams: number): number {
  if (grams <= 0) {
    throw new RangeError("A parcel weighs something");
  }
  return grams > 1000 ? 9 : 4;
}
`;

const priceTest = (more = "") => `import { assertEquals, DataProvider, Test } from "specular";
import { priceOf } from "../src/price.ts";

export class PriceTest {
  @DataProvider
  weights() {
    return [[200, 4], [2000, 9]];
  }

  @Test({ dataProvider: "weights" })
  costs(grams: number, price: number) {
    assertEquals(price, priceOf(grams));
  }

  @Test
  labels() {
    console.log("printing a label");
    assertEquals({ to: "Oslo", price: 5 }, { to: "Oslo", price: priceOf(1) });
  }
${more}}
`;

const HOOK = `import { beforeAll, describe, it } from "specular";
import { existsSync } from "node:fs";

describe("A till", () => {
  beforeAll(() => { if (existsSync("jammed")) throw new Error("[jammed](command:workbench.action.quit)"); });
  it("opens $(zap)", () => {});
});
`;

const SLOW = `import { describe, it } from "specular";

describe("A queue", () => {
  it("starts", () => {});
  it("waits", () => new Promise((resolve) => setTimeout(resolve, 500_000)), 0);
  it("ends", () => {});
});
`;

const ON_DENO = `import { assertEquals, funSuite } from "specular";

funSuite("RuntimeSuite", ({ test }) => {
  test("is Deno", () => {
    const runtime: string = typeof Deno;
    assertEquals("object", runtime);
  });
});
`;

const shop = project(
  {
    "src/price.ts": PRICE,
    "test/PriceTest.ts": priceTest(),
    "test/till.test.ts": HOOK,
    "test/queue.test.ts": SLOW,
    "test/broken.test.ts": 'import "./missing.ts";\n',
    "specular.config.js":
      'import { writeFileSync } from "node:fs";\nwriteFileSync("was-run", "");\nexport default {};\n',
  },
  { packages: ["specular"] },
);
const [onDeno, bare, workspace] = [scratchPath(), scratchPath(), scratchPath()];
writeFiles(onDeno, {
  "deno.json": { tasks: { specular: `deno run -A ${join(CHECKOUT, "dist/cli.cjs")}` } },
  "runtime.test.ts": ON_DENO,
});
writeFiles(bare, { "package.json": { devDependencies: { specular: "file:../specular.tgz" } } });
writeFiles(workspace, {
  "all.code-workspace": {
    folders: Object.entries({ shop, onDeno, bare }).map(([name, path]) => ({ name, path })),
    settings: { "specular.denoPath": DENO.command[0], "specular.nodePath": process.execPath },
  },
});

describe("In VS Code, the extension", () => {
  let editor, page;
  before(async () => {
    editor = await openEditor(join(workspace, "all.code-workspace"));
    page = editor.page;
  });
  after(() => editor?.close());
  afterEach(async ({ name }) => {
    if (!process.env.SCREENSHOTS) return;
    mkdirSync(process.env.SCREENSHOTS, { recursive: true });
    await page.screenshot({ path: join(process.env.SCREENSHOTS, `${name.replace(/\W+/g, "-")}.png`) });
  });
  /** Each step starts where the one before it ended, so none can follow a failure. */
  let failed;
  const step = (name, body) =>
    it(name, async () => {
      assert.equal(failed, undefined, `"${failed}" has failed`);
      failed = name;
      await body();
      failed = undefined;
    });
  const sees = (selector, text) => page.locator(selector, { hasText: text }).first().waitFor();

  async function breakAt(file, line) {
    await editor.open(file);
    await editor.goToLine(line);
    await page.keyboard.press("F9");
    await page.locator(".codicon-debug-breakpoint").first().waitFor();
  }

  async function stopsAt(text, variable) {
    await page.locator(".debug-top-stack-frame-line").waitFor();
    const { y } = await page.locator(".debug-top-stack-frame-line").boundingBox();
    assert.equal((await page.locator(".view-line", { hasText: text }).boundingBox()).y, y);
    await editor.command("View: Show Run and Debug");
    const locals = page.locator(".debug-variables .monaco-list-row", { hasText: /^Local/ });
    if ((await locals.getAttribute("aria-expanded")) === "false") await locals.click();
    await sees(".debug-variables .monaco-list-row", variable);
    await editor.command("View: Show Testing");
  }

  async function resume() {
    await editor.command("Remove All Breakpoints");
    await page.keyboard.press("F5");
    await page.locator(".debug-toolbar").waitFor({ state: "hidden" });
  }

  step("runs nothing until the workspace is trusted", async () => {
    await sees(".statusbar-item", "Restricted Mode");
    await editor.open("PriceTest.ts");
    await page.waitForTimeout(5000);
    assert.ok(!existsSync(join(shop, "was-run")));
    await editor.command("Workspaces: Manage Workspace Trust");
    await page
      .getByRole("button", { name: /^Trust\b/ })
      .first()
      .click();
    await page.keyboard.press("Escape");
    await until(() => existsSync(join(shop, "was-run")), "the listing");
    await editor.command("View: Close All Editors");
  });

  step("shows each folder's tests, and why some are missing", async () => {
    await editor.command("View: Show Testing");
    await editor.expand(/^bare$/, /^onDeno$/, /^runtime\.test/, /^RuntimeSuite/, /^shop$/, /^broken/);
    await editor.expand(/^till/, /^A till/, /^queue/, /^A queue/, /^PriceTest\.ts/, /^PriceTest$/);
    await sees(".test-explorer .monaco-list-row", "specular is not installed");
    await sees(".test-explorer .monaco-list-row", "missing.ts");
    await editor.row("opens $(zap)").waitFor();
    await editor.open("PriceTest.ts");
    // The file, the class and two methods.
    await page.locator(".testing-run-glyph").nth(3).waitFor();
  });

  step("runs one row of a method from the gutter", async () => {
    await page.locator(".testing-run-glyph").nth(2).click();
    await editor.shows(/^costs(?!\[)/, "passed");
    await editor.shows(/^labels/, "unset");
    await editor.expand(/^costs(?!\[)/);
    await editor.shows("costs[0]", "passed");
    await editor.command("Test: Clear All Results");
    await editor.shows("costs[0]", "unset");
    await editor.press("costs[1]", "Run Test");
    await editor.shows("costs[1]", "passed");
    await editor.shows("costs[0]", "unset");
  });

  step("shows a failure at its line, with a diff", async () => {
    await editor.press(/^PriceTest(?!\.ts)/, "Run Test");
    await editor.shows(/^labels/, "failed");
    await editor.shows(/^shop/, "failed");
    await page.locator(".test-error-content-widget").click();
    await sees(".test-output-peek .original .view-line", /price:\s5/);
    await sees(".test-output-peek .modified .view-line", /price:\s4/);
  });

  step("shows what the tests printed", async () => {
    await editor.command("Test: Show Output");
    await sees(".xterm-rows", /printing\sa\slabel/);
  });

  step("stops at a breakpoint in one row", async () => {
    await editor.command("View: Close All Editors");
    await breakAt("price.ts", 5);
    await editor.press("costs[1]", "Debug Test");
    await stopsAt(/return\sgrams/, /grams\s*=\s*2000/);
  });

  step("goes on after the breakpoint", async () => {
    await resume();
    await editor.shows("costs[1]", "passed");
  });

  step("debugs on Deno", async () => {
    await breakAt("runtime.test.ts", 6);
    await editor.press("is Deno", "Debug Test");
    await stopsAt(/"object"/, /runtime\s*=\s*'object'/);
    await resume();
    await editor.shows("is Deno", "passed");
  });

  step("ends a run that is cancelled at a breakpoint", async () => {
    await breakAt("price.ts", 5);
    await editor.press("costs[1]", "Debug Test");
    await page.locator(".debug-top-stack-frame-line").waitFor();
    await editor.command("Test: Cancel Test Run");
    await page.locator(".debug-toolbar").waitFor({ state: "hidden" });
    await editor.shows(/^costs(?!\[)/, "error");
    await editor.command("Remove All Breakpoints");
  });

  step("turns a passed block red when its hook fails, and green again", async () => {
    await editor.open("till.test.ts");
    await editor.press("opens", "Run Test");
    await editor.shows("A till", "passed");
    writeFiles(shop, { jammed: "" });
    await editor.press("opens", "Run Test");
    await editor.shows("A till", "error");
    await editor.shows("opens", "skipped");
    await sees(".test-error-content-widget", "[jammed](command:");
    rmSync(join(shop, "jammed"));
    await editor.press("opens", "Run Test");
    await editor.shows("A till", "passed");
  });

  step("shows no green for a cancelled block", async () => {
    await editor.press("A queue", "Run Test");
    await editor.shows("starts", "passed");
    await editor.command("Test: Cancel Test Run");
    await editor.shows("A queue", "error");
    await editor.shows("ends", "skipped");
    await editor.shows("waits", "skipped");
  });

  step("follows changes to files", async () => {
    writeFiles(shop, { "test/PriceTest.ts": priceTest("\n  @Test\n  isNew() {}\n") });
    await editor.shows("isNew", "unset");
    await editor.row("costs[1]").waitFor();
    rmSync(join(shop, "test/broken.test.ts"));
    await editor.row(/^broken/).waitFor({ state: "detached" });
  });

  step("shows coverage", async () => {
    await editor.open("price.ts");
    await editor.press(/^costs(?!\[)/, "Run Test with Coverage");
    await sees(".monaco-list-row:has(.test-coverage-bars)", /price\.ts/);
    await page.locator(".coverage-deco-gutter.coverage-deco-miss").first().waitFor();
    await page.locator(".coverage-deco-gutter.coverage-deco-hit").first().waitFor();
    assert.deepEqual(
      readdirSync(shop).filter((name) => name.includes("coverage")),
      [],
    );
  });
});
