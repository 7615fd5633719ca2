// The package named "specular" on npm is somebody else's, so nothing that we tell users to type may fetch it.
import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { it } from "node:test";
import { CHECKOUT } from "./support.mjs";

const NAME = String.raw`specular(?![\w.-]|@(?:npm:@|file:|git\+))`;
const FLAGS = String.raw`(?:\s+-[\w=-]*)*`;
const FETCHES = new RegExp(
  [
    // `npx --no` fetches nothing, but it swallows the flags that follow.
    String.raw`\bnpx(?!\s+--no-install\s+specular)${FLAGS}\s+${NAME}`,
    String.raw`\b(?:bunx|pnpx|dx|(?:npm|pnpm|yarn|bun|deno)\s+(?:exec|x|dlx|i|install|add))${FLAGS}\s+${NAME}`,
    String.raw`\b(?:npm|jsr):${NAME}`,
    String.raw`"specular":\s*"(?:[\^~*\d]|latest)`,
  ].join("|"),
  "g",
);

const fetchesIn = (text) => text.replace(/",\s*"/g, " ").match(FETCHES) ?? [];

it("The check tells commands that fetch from those that do not", () => {
  const unsafe = `npx specular|npx\nspecular init|npx --no specular|npx -y specular@latest|["npx", "specular"]|deno x specular
    |npm exec -- specular|npm i -D specular|yarn dlx specular|deno run -A npm:specular|"specular": "^0.1.0"`;
  for (const command of unsafe.split("|")) assert.equal(fetchesIn(command).length, 1, command);
  const safe = `npx --no-install specular list, deno task specular, yarn specular, npm i specular-0.1.0.tgz,
    npm install --save-dev specular@npm:@acme/specular, yarn add --dev specular@file:a.tgz`;
  assert.deepEqual(fetchesIn(safe), []);
});

it("No page, message or example has a command that could fetch npm's specular", () => {
  const inFolders = ["docs", "src", "cli", "fixtures", ".ci", "editors/vscode/src"].flatMap((folder) =>
    readdirSync(join(CHECKOUT, folder), { recursive: true }).map((name) => join(folder, name)),
  );
  const found = [...readdirSync(CHECKOUT), ...inFolders]
    .filter((file) => /\.(?:md|m?[jt]s|json|sh|ya?ml)$/.test(file) && !/\.test\.|e2e|node_modules/.test(file))
    .flatMap((file) => fetchesIn(readFileSync(join(CHECKOUT, file), "utf8")).map((command) => `${file}: ${command}`));
  assert.deepEqual(found, [], 'Write "npx --no-install specular" or "deno task specular"');
});
