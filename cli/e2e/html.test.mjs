import assert from "node:assert/strict";
import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { after, before, describe, it } from "node:test";
import { pathToFileURL } from "node:url";
import { chromium } from "playwright-core";
import { MIXED, needing } from "./reports-support.mjs";
import { onEachRuntime, project, RUNTIMES, specular } from "./support.mjs";

const executablePath = process.env.PATH.split(delimiter)
  .map((folder) => join(folder, "chromium"))
  .find((path) => existsSync(path));

async function reportOf(runtime, files) {
  const folder = project(files);
  await specular(runtime, folder, ["--reporter", "dot", "--html", "r.html"]);
  return pathToFileURL(join(folder, "r.html")).href;
}

describe("The HTML report", needing("chromium on the PATH", executablePath), () => {
  let browser;
  before(async () => {
    const args = ["--disable-background-networking", "--disable-component-update", "--disable-quic", "--disable-sync"];
    browser = await chromium.launch({ executablePath, args });
  });
  after(() => browser?.close());

  /** Opens a page, which must do its work without an error, a dialog or a request for anything else. */
  async function onPage(url, use, options = {}) {
    const page = await browser.newPage(options);
    const trouble = [];
    page.on("pageerror", (error) => trouble.push(error.message));
    page.on("console", (message) => trouble.push(message.text()));
    page.on("dialog", (dialog) => trouble.push(dialog.message()) && dialog.dismiss());
    page.on("request", (request) => request.url() !== url && trouble.push(request.url()));
    await page.goto(url);
    await use(page, (selector = "#cases .title") => page.locator(selector).allTextContents());
    await page.close();
    assert.deepEqual(trouble, []);
  }

  onEachRuntime("of a mixed run", (runtime) => {
    let url;
    before(async () => {
      url = await reportOf(runtime, MIXED);
    });

    it("gives the totals, then the failures with their diffs", () =>
      onPage(url, async (page, texts) => {
        assert.equal(await page.textContent("h1"), "4 tests failed");
        const totals = ["13 all", "4 failed", "5 succeeded", "1 flaky", "2 canceled", "1 ignored", "1 pending"];
        assert.deepEqual(await texts(".tile"), totals);
        assert.deepEqual((await texts("#cases .state")).slice(0, 5), ["failed", "failed", "failed", "failed", "flaky"]);
        assert.match(await page.innerText(".removed"), /total: 3/);
        assert.match(await page.innerText(".added"), /total: 4/);
      }));

    it("keeps markup in names and messages as text", () =>
      onPage(url, async (page, texts) => {
        assert.ok((await texts()).includes("<img src=x onerror=alert(1)></script>\\u0000\\ud800]]>"));
        assert.match(await page.innerText("#cases"), /TypeError: <b>\]\]>/);
        assert.equal(await page.locator("img, #cases b").count(), 0);
      }));

    it("searches, and filters by outcome and by group", () =>
      onPage(url, async (page, texts) => {
        await page.fill("#search", "CART offline");
        assert.deepEqual(await texts(), ["ships"]);
        await page.fill("#search", "");
        await page.click(".tile.flaky");
        assert.deepEqual(await texts(), ["settles"]);
        assert.match(await page.innerText("#cases"), /Attempt 1: Error: busy/);
        await page.click(".tile.all");
        await page.selectOption("#group", "money");
        assert.deepEqual(await texts(), ["positive", "positive[0](1)", "positive[1](2)", "positive[2](3)"]);
      }));

    it("charts the durations, and filters by a bar", () =>
      onPage(url, async (page, texts) => {
        const counts = (await texts("#histogram .track")).map(Number);
        assert.equal(
          counts.reduce((sum, count) => sum + count),
          12,
        );
        await page.click("#histogram .column:enabled");
        assert.equal(await page.textContent("#count"), `${counts.find(Boolean)} of 13`);
      }));

    it("shows the failures, as text, where scripts are blocked", () =>
      onPage(
        url,
        async (page) => {
          assert.match(await page.innerText("#cases"), /cannot load.*<img src=x.*no database/s);
          assert.equal(await page.locator("img").count(), 0);
        },
        { javaScriptEnabled: false },
      ));
  });

  it("stays a small page with 50,000 cases, any of which can be reached", async () => {
    const rows = `import { assertEquals, Test } from "specular";
      export class Many {
        @Test({ dataProvider: () => Array(50_000).keys() }) row(n: number) { assertEquals(false, n === 43_210); }
      }`;
    await onPage(await reportOf(RUNTIMES[0], { "many.test.ts": rows }), async (page, texts) => {
      assert.deepEqual(await texts(), ["row[43210](43210)", "row"]);
      await page.click(".rows > summary");
      await page.click(".more");
      assert.equal(await page.locator(".nested .case").count(), 400);
      await page.fill("#search", "[49999]");
      assert.deepEqual(await texts(), ["row[49999](49999)"]);
      await page.fill("#search", "");
      await page.selectOption("#order", "time");
      assert.equal(await page.locator(".case").count(), 200);
    });
  });
});
