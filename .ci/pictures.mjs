// Makes the README's pictures from a real run of the built command line. It needs Chromium.
import assert from "node:assert/strict";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { chromium } from "playwright-core";
import { CHECKOUT, exec, project, writeFiles } from "../cli/e2e/support.mjs";

const CART = `export function checkOut(items: number) {
  return { items, discount: items > 3 ? 10 : 0 };
}
`;

const CART_TEST = `import { assertEquals, DataProvider, Test } from "specular";
import { checkOut } from "../src/cart.ts";

export class CartTest {
  @DataProvider
  sizes() {
    return [[1, 0], [4, 10]];
  }

  @Test({ dataProvider: "sizes" })
  discountFor(size: number, discount: number) {
    assertEquals(discount, checkOut(size).discount);
  }

  @Test
  rewardsThreeItems() {
    assertEquals({ items: 3, discount: 10 }, checkOut(3));
  }
}
`;

/** By the codes of ANSI's colours. */
const COLOURS = { 31: "#ff7b72", 32: "#7ee787", 33: "#e3b341", 36: "#79c0ff", 39: "#e6edf3", 90: "#9198a1" };
const [CHAR_WIDTH, LINE_HEIGHT, MARGIN] = [7.9, 17, 14];

function svgOf(output) {
  const style = { colour: 39, weight: 22 };
  const lines = output.trimEnd().split("\n");
  let columns = 0;
  const texts = lines.map((line, index) => {
    let length = 0;
    const spans = `39m${line}`.split("\x1b[").map((part, at) => {
      const [, code, text] = /^(\d+)m(.*)/.exec(part);
      if (at > 0) style[code in COLOURS ? "colour" : "weight"] = Number(code);
      assert.ok([1, 2, 22].includes(style.weight), `The picture cannot show the code ${code}`);
      length += text.length;
      const weight = { 1: ' font-weight="bold"', 2: ' fill-opacity=".65"' }[style.weight] ?? "";
      const escaped = text.replace(/[&<>]/g, (char) => `&#${char.charCodeAt(0)};`);
      return text && `<tspan fill="${COLOURS[style.colour]}"${weight}>${escaped}</tspan>`;
    });
    columns = Math.max(columns, length);
    return `<text x="${MARGIN}" y="${MARGIN + (index + 0.75) * LINE_HEIGHT}" xml:space="preserve">${spans.join("")}</text>`;
  });
  const [width, height] = [Math.ceil(columns * CHAR_WIDTH), lines.length * LINE_HEIGHT].map(
    (size) => size + 2 * MARGIN,
  );
  return `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}" font-family="Menlo, Consolas, 'DejaVu Sans Mono', monospace" font-size="13">
<title>A failed test in the terminal</title>
<rect width="100%" height="100%" rx="6" fill="#161b22"/>
${texts.join("\n")}
</svg>
`;
}

const cwd = project({ "src/cart.ts": CART, "test/CartTest.ts": CART_TEST }, { packages: ["specular"], name: "/shop" });
const command = [process.execPath, "node_modules/specular/dist/cli.cjs", "--seed", "1", "--html", "report.html"];
const { stdout } = await exec(command, { cwd, env: { FORCE_COLOR: "1" } });

const browser = await chromium.launch({ executablePath: process.env.CHROMIUM ?? "/usr/bin/chromium" });
const page = await browser.newPage({ viewport: { width: 1040, height: 888 } });
await page.goto(pathToFileURL(join(cwd, "report.html")).href);
const [shown, picture] = [await page.innerText("body"), await page.screenshot()];
await browser.close();

for (const text of [stdout, shown]) {
  assert.match(text, /rewardsThreeItems/);
  assert.ok(!text.includes(cwd) && !text.includes(CHECKOUT), `A path of this machine is in:\n${text}`);
}
writeFiles(join(CHECKOUT, "docs/pictures"), { "terminal.svg": svgOf(stdout), "html-report.png": picture });
