import assert from "node:assert/strict";
import { createHash } from "node:crypto";
import { cpSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { after, before, it } from "node:test";
import { onDeno, runOnDeno, runWithFlags, serve } from "./deno-support.mjs";
import { assertPassed, checking, failureOf } from "./loader-support.mjs";
import { CHECKOUT, project, scratchPath, writeFiles } from "./support.mjs";

const importing = (specifier, expected) => checking(`import value from "${specifier}";`, "value", `"${expected}"`);
const giving = (value) => `export default "${value}";`;

function assertAllPassed(result, files) {
  for (const file of Object.keys(files).filter((name) => name.endsWith(".test.ts"))) assertPassed(result, file);
}

onDeno("Deno's configuration", () => {
  it("reaches tests from its flags", async () => {
    const files = {
      "deno.json": { imports: { rate: "./wrong.ts" } },
      "ci/deno.ci.json": { imports: { rate: "../rate.ts" }, unstable: ["cron"] },
      "rate.ts": giving("ci"),
      ".env.ci": "SHOP_REGION=eu",
      "preload.js": "globalThis.preloaded = true;",
      "node_modules/dual/package.json": { name: "dual", exports: { shop: "./shop.js", default: "./other.js" } },
      "node_modules/dual/shop.js": `module.exports = "shop";`,
      "config.test.ts": importing("rate", "ci"),
      "conditions.test.ts": importing("dual", "shop"),
      "globals.test.ts": checking(
        "",
        `[typeof Deno.openKv, typeof Deno.cron, typeof gc, location.host, Deno.env.get("SHOP_REGION"), preloaded]`,
        `["function", "function", "function", "shop.example", "eu", true]`,
      ),
    };
    const flags = ["-A", "-c", "ci/deno.ci.json", "--unstable-kv", "--v8-flags=--expose-gc", "--env-file=.env.ci"];
    const more = ["--location", "https://shop.example", "--conditions", "shop", "--preload", "./preload.js"];
    const sources = join(CHECKOUT, "cli/main.ts");
    assertAllPassed(await runOnDeno(project(files), ["run", ...flags, ...more, sources]), files);
  });

  it("is replaced by --import-map and --no-config", async () => {
    const cwd = project({
      "deno.json": { imports: { rate: "./wrong.ts" } },
      "wrong.ts": giving("deno.json"),
      "map.json": { imports: { rate: "./rate.ts" } },
      "rate.ts": giving("map"),
      "a.test.ts": importing("rate", "map"),
    });
    assertPassed(await runWithFlags(cwd, ["-A", "--import-map=map.json"]), "a.test.ts");
    const { message } = failureOf(await runWithFlags(cwd, ["-A", "--no-config"]), "a.test.ts");
    assert.match(message, /Cannot find module "rate"/);
  });

  it("gives workspace members and linked packages their names", async () => {
    const files = {
      "deno.json": {
        workspace: ["./packages/*", "./deep/app"],
        links: ["./checkouts/tax"],
        imports: { tax: "jsr:@shop/tax@^1.2", shared: "./shared.ts" },
        unstable: ["kv"],
      },
      "shared.ts": giving("shared"),
      "packages/prices/package.json": { name: "@shop/prices", type: "module", exports: { "./net": "./net.ts" } },
      "packages/prices/net.ts": giving("net"),
      "checkouts/tax/deno.json": {
        name: "@shop/tax",
        version: "1.3.0",
        exports: "./mod.ts",
        imports: { own: "./own.ts" },
      },
      "checkouts/tax/mod.ts": `export { default } from "own";`,
      "checkouts/tax/own.ts": giving("linked"),
      "deep/app/deno.json": {},
      "deep/app/member.test.ts": importing("@shop/prices/net", "net"),
      "deep/app/root-map.test.ts": importing("shared", "shared"),
      "link.test.ts": importing("@shop/tax", "linked"),
      "mapped-link.test.ts": importing("tax", "linked"),
      "unstable.test.ts": checking("", "typeof Deno.openKv", `"function"`),
    };
    assertAllPassed(await runWithFlags(project(files), ["-A"]), files);
  });

  it("warns of a folder that may not be searched", async () => {
    const cwd = project({ "a.test.ts": checking("", "1", "1"), "secret/b.test.ts": "", "key.txt": "" });
    const { status, warnings } = await runWithFlags(cwd, ["-A", "--deny-read=secret,key.txt"]);
    assert.equal(status, 0);
    assert.match(
      warnings.map(({ message }) => message).join("\n"),
      /^Deno denies reading secret, so no test in it runs.*$/,
    );
  });
});

/** Deno treats code in node_modules as a package's, so specular is copied there and not linked. */
function installedIn(files) {
  const folder = project({ ...files, "package.json": { type: "module", dependencies: { specular: "*" } } });
  for (const name of ["dist", "package.json"])
    cpSync(join(CHECKOUT, name), join(folder, "node_modules/specular", name), { recursive: true });
  for (const name of readdirSync(join(CHECKOUT, "node_modules")).filter((each) => !each.startsWith(".")))
    symlinkSync(join(CHECKOUT, "node_modules", name), join(folder, "node_modules", name), "junction");
  return folder;
}

onDeno("With specular installed from npm", () => {
  const documents = {
    "/rate.ts": `export { default } from "mapped";`,
    "/rates.json": { vat: 20 },
    "/@shop/tax/meta.json": { scope: "shop", name: "tax", versions: { "1.0.0": {}, "1.1.0": {} } },
  };
  const sha256 = (text) => createHash("sha256").update(text).digest("hex");
  for (const version of ["1.0.0", "1.1.0"]) {
    const source = giving(version);
    const manifest = { "/mod.ts": { size: source.length, checksum: `sha256-${sha256(source)}` } };
    documents[`/@shop/tax/${version}/mod.ts`] = source;
    documents[`/@shop/tax/${version}_meta.json`] = { exports: { ".": "./mod.ts" }, manifest };
  }
  let [registry, server, cwd, files] = [];
  const environment = () => ({ JSR_URL: registry.url, DENO_DIR: scratchPath(), NO_PROXY: "127.0.0.1" });
  before(async () => {
    [registry, server] = [await serve(documents), await serve(documents)];
    const integrity = sha256(JSON.stringify(documents["/@shop/tax/1.0.0_meta.json"]));
    files = {
      "deno.json": { imports: { tax: "jsr:@shop/tax@1", mapped: "data:text/javascript,export default 'mapped'" } },
      "deno.lock": {
        version: "5",
        specifiers: { "jsr:@shop/tax@1": "1.0.0" },
        jsr: { "@shop/tax@1.0.0": { integrity } },
        workspace: { dependencies: ["jsr:@shop/tax@1"], packageJson: { dependencies: ["npm:specular@*"] } },
      },
      "jsr.test.ts": importing("tax", "1.0.0"),
      "http.test.ts": importing(`${server.url}/rate.ts`, "mapped"),
      "json.test.ts": checking(
        `import rates from "${server.url}/rates.json" with { type: "json" };`,
        "rates.vat",
        "20",
      ),
    };
    cwd = installedIn(files);
  });
  after(() => {
    registry.close();
    server.close();
  });

  it("imports from a host only if Deno may", async () => {
    const flags = ["-RWES", "--allow-run", "--allow-ffi", `--allow-import=${registry.host}`];
    const result = await runOnDeno(cwd, ["run", ...flags, "npm:specular"], [], environment());
    assertPassed(result, "jsr.test.ts");
    assert.match(failureOf(result, "http.test.ts").message, /Requires import access/);
    assert.deepEqual(server.requests, []);
  });

  it("imports jsr: and http: modules by the import map and the lock file, under deno x too", async () => {
    assertAllPassed(await runOnDeno(cwd, ["x", "specular"], [], environment()), files);
  });

  it("runs in a subfolder that has its own configuration", async () => {
    const app = {
      "deno.json": { imports: { rate: "./rate.ts" } },
      "rate.ts": giving("own"),
      "own.test.ts": importing("rate", "own"),
    };
    const folder = join(installedIn({}), "app");
    writeFiles(folder, app);
    for (const flags of [[], ["--config", "deno.json"]])
      assertAllPassed(await runOnDeno(folder, ["run", "-A", ...flags, "../node_modules/specular/dist/cli.cjs"]), app);
  });

  it("refuses a module that differs from the lock file", async () => {
    const lock = JSON.parse(readFileSync(join(cwd, "deno.lock"), "utf8"));
    writeFileSync(
      join(cwd, "other.lock"),
      JSON.stringify({ ...lock, remote: { [`${server.url}/rate.ts`]: sha256("") } }),
    );
    const words = ["run", "-A", "--lock=other.lock", "npm:specular"];
    const result = await runOnDeno(cwd, words, ["http.test.ts"], environment());
    assert.match(JSON.stringify(result.cases), /Integrity check failed/);
    assert.equal(result.status, 1);
  });
});
