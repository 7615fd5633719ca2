import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { dirname, join, sep } from "node:path";
import { it } from "node:test";
import { CHECKOUT } from "./support.mjs";

const SOURCE = join(CHECKOUT, "src");

function importsOf(area) {
  const files = readdirSync(join(SOURCE, area), { recursive: true }).filter((file) =>
    /(?<!\.test|test-support)\.ts$/.test(file),
  );
  const areas = files.flatMap((file) =>
    [...readFileSync(join(SOURCE, area, file), "utf8").matchAll(/(?:from |import\()"(\.[^"]+)"/g)].map(
      ([, path]) => join(area, dirname(file), path).split(sep)[0],
    ),
  );
  return [...new Set(areas)].filter((other) => other !== area).sort();
}

it("Each part imports just what docs/architecture.md says", () => {
  const page = readFileSync(join(CHECKOUT, "docs/architecture.md"), "utf8");
  const rows = new Map(
    [...page.matchAll(/^\| `src\/(\w+)` \|.*\|(.*)\|$/gm)].map(([, area, list]) => [area, list.match(/\w+/g) ?? []]),
  );
  assert.deepEqual([...rows.keys()].sort(), readdirSync(SOURCE).sort());
  for (const [area, allowed] of rows) if (allowed[0] !== "any") assert.deepEqual(importsOf(area), allowed.sort(), area);
});
