// Follows docs/installing.md. This needs the npm registry, or a cache of it. package.test.mjs covers plain npm.
import assert from "node:assert/strict";
import { once } from "node:events";
import { cpSync, mkdirSync, readFileSync, realpathSync, symlinkSync } from "node:fs";
import { createServer } from "node:http";
import { createRequire } from "node:module";
import { join } from "node:path";
import { describe, it } from "node:test";
import { isModuleNamespaceObject } from "node:util/types";
import {
  CHECKOUT,
  DENO,
  exec,
  fetched,
  NODE,
  NPM_INSTALL,
  project,
  RUNTIMES,
  scratchPath,
  writeFiles,
} from "./support.mjs";

const MANIFEST = JSON.parse(readFileSync(join(CHECKOUT, "package.json"), "utf8"));
const PAGE = readFileSync(join(CHECKOUT, "docs/installing.md"), "utf8");
const PASSED = /Tests: succeeded 3, failed 0/;
const FAILS = 'import { fail, test } from "specular"; test("fails", () => fail());';

/** The page's block of commands that holds these words. */
const blockWith = (words) => PAGE.split(/```(?:sh)?/).find((block, index) => index % 2 === 1 && block.includes(words));

async function shell(script, cwd, env) {
  const { status, output } = await exec(["/bin/sh", "-ec", script], { cwd, env, timeout: 600_000 });
  assert.equal(status, 0, `${script}\n${output}`);
  return output;
}

/** Packs what is built, without building again. */
async function tarballAs(name) {
  const folder = scratchPath();
  cpSync(join(CHECKOUT, "dist"), join(folder, "package/dist"), { recursive: true });
  writeFiles(folder, { "package/package.json": { ...MANIFEST, name, scripts: {} } });
  await shell("tar -czf packed.tgz package", folder);
  return join(folder, "packed.tgz");
}

describe("On Deno without Node", { skip: !RUNTIMES.includes(DENO) }, () => {
  async function follow(words, prepare) {
    const home = scratchPath();
    const [bin, cwd] = [join(home, "bin"), join(home, "shop")];
    for (const folder of [bin, cwd]) mkdirSync(folder, { recursive: true });
    symlinkSync(realpathSync(join(CHECKOUT, "node_modules/deno/deno")), join(bin, "deno"));
    await shell(`ln -s $(for tool in mkdir tar gzip; do command -v $tool; done) .`, bin);
    await prepare(cwd);
    assert.match(await shell(blockWith(words), cwd, { PATH: bin }), PASSED);
    return readFileSync(join(cwd, "deno.json"), "utf8");
  }

  it("a clone leads to a first test", async () => {
    const config = await follow("cli/main.ts init", (cwd) => {
      for (const name of ["cli", "src", "mod.ts", "deno.json", "package.json"])
        cpSync(join(CHECKOUT, name), join(cwd, "../specular", name), { recursive: true });
    });
    assert.deepEqual(JSON.parse(config), { tasks: { specular: "deno run -A ../specular/cli/main.ts" } });
  });

  it("so does a tarball, and init keeps what deno.json has", async () => {
    const config = await follow("tar -xzf", async (cwd) => {
      cpSync(await tarballAs("specular"), join(cwd, "specular-0.1.0.tgz"));
      writeFiles(cwd, { "deno.json": '{\n\t// Mine\n\t"tasks": {\n\t\t"a": "b"\n\t}\n}\n' });
    });
    const task = '"specular": "deno run -A ../specular/dist/cli.cjs"';
    assert.equal(config, `{\n\t// Mine\n\t"tasks": {\n\t\t"a": "b",\n\t\t${task}\n\t}\n}\n`);
  });
});

describe("On Node", { skip: !RUNTIMES.includes(NODE) }, () => {
  it("an alias from a private registry works, and npx downloads nothing in its place", async (t) => {
    const tarball = readFileSync(await tarballAs("@acme/specular"));
    const requests = [];
    // It answers for any name, as the public registry does for "specular".
    const registry = createServer(({ url }, response) => {
      requests.push(url);
      const { version } = MANIFEST;
      const name = decodeURIComponent(url.slice(1));
      const release = { ...MANIFEST, name, scripts: {}, dist: { tarball: `${address}packed.tgz` } };
      const listing = { name, "dist-tags": { latest: version }, versions: { [version]: release } };
      response.end(url.endsWith(".tgz") ? tarball : JSON.stringify(listing));
    }).listen(0, "127.0.0.1");
    t.after(() => registry.close());
    await once(registry, "listening");
    const address = `http://127.0.0.1:${registry.address().port}/`;
    const cwd = project({ ".npmrc": `@acme:registry=${address}` });

    const env = { npm_config_registry: address, npm_config_cache: scratchPath(), CI: "true" };
    const early = await exec(["npx", "--no-install", "specular"], { cwd, env });
    assert.match(early.output, /canceled due to missing packages/);
    assert.ok(!requests.includes("/packed.tgz"));

    await shell(blockWith("specular@npm:").replace("npm install", NPM_INSTALL.join(" ")), cwd);
    assert.match(await shell("npx --no-install specular init", cwd), /with: npx --no-install specular\n/);
    assert.match(await shell("npx --no-install specular --junit a.xml; test -f a.xml", cwd), PASSED);
  });

  it("Yarn's Plug'n'Play runs, explains and measures tests that import packages", async () => {
    const uses = `import { assert, test } from "specular"; import { expect } from "chai"; import { half } from "./half.js";
      test("uses", () => { expect(half(2)).to.equal(1); assert(half(4) < 3); });`;
    const cwd = project({
      "package.json": { name: "shop" },
      "yarn.lock": "",
      "half.ts": "export const half = (n: number) => n / 2;",
      "uses.test.mts": uses,
      "built/tsconfig.json": { compilerOptions: { module: "commonjs" } },
      "built/uses.test.ts": uses.replace("./half", "../half"),
      "fails.test.ts": FAILS,
    });
    const registry = (await shell("npm config get registry", cwd)).trim();
    // Yarn reads none of npm's settings, and a mirror may need its own certificate.
    const certificates = (await shell("npm config get cafile", cwd)).trim();
    const env = {
      ...(certificates !== "null" && { YARN_HTTPS_CA_FILE_PATH: certificates }),
      YARN_NPM_REGISTRY_SERVER: registry,
      YARN_UNSAFE_HTTP_WHITELIST: new URL(registry).hostname,
      YARN_GLOBAL_FOLDER: scratchPath(),
      YARN_ENABLE_TELEMETRY: "0",
    };
    const yarn = [...NODE.command, join(await fetched("@yarnpkg/cli-dist", 4), "bin/yarn.js")];
    await shell(`${yarn.join(" ")} add --dev chai@5 specular@file:${await tarballAs("specular")}`, cwd, env);
    const { output } = await exec([...yarn, "specular", "--coverage"], { cwd, env });
    assert.match(output, /half\.ts +\| +100 [\s\S]*Tests: succeeded 2, failed 1/);
    assert.match(output, /Rerun: yarn specular fails\.test\.ts/);
  });

  it("every dependency without a CommonJS build is imported beforehand under Plug'n'Play", () => {
    const source = readFileSync(join(CHECKOUT, "src/platform/plug-n-play.ts"), "utf8");
    const require = createRequire(import.meta.url);
    // The helpers that compiled code takes from @swc/helpers have CommonJS files of their own.
    const names = Object.keys(MANIFEST.dependencies).filter((name) => name !== "@swc/helpers");
    const modules = names.filter((name) => isModuleNamespaceObject(require(name)));
    assert.deepEqual(
      modules.filter((name) => !source.includes(`"${name}"`)),
      [],
    );
  });
});
