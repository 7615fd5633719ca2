import assert from "node:assert/strict";
import { createHash } from "node:crypto";
import { once } from "node:events";
import { readdirSync, readFileSync } from "node:fs";
import { createServer } from "node:http";
import { join } from "node:path";
import { it } from "node:test";
import { assertPassed, checking, failureOf } from "./loader-support.mjs";
import { DENO, exec, project, RUNTIMES, runTests, scratchPath, writeFiles } from "./support.mjs";

const VERSIONS = ["1.0.0", "1.1.0"];

async function tarballOf(version) {
  const folder = scratchPath();
  writeFiles(folder, {
    "package/package.json": { name: "fetched", version },
    "package/index.js": `module.exports = "${version}";`,
  });
  await exec(["tar", "czf", "package.tgz", "package"], { cwd: folder });
  return readFileSync(join(folder, "package.tgz"));
}

/** A registry that has one package. */
async function startRegistry() {
  const documents = {};
  const server = createServer(({ url }, response) =>
    response.writeHead(documents[url] ? 200 : 404).end(documents[url]),
  );
  await once(server.listen(0, "127.0.0.1"), "listening");
  const url = `http://127.0.0.1:${server.address().port}`;
  const versions = {};
  for (const version of VERSIONS) {
    const tarball = await tarballOf(version);
    const integrity = `sha512-${createHash("sha512").update(tarball).digest("base64")}`;
    documents[`/${version}.tgz`] = tarball;
    versions[version] = { name: "fetched", version, dist: { tarball: `${url}/${version}.tgz`, integrity } };
  }
  documents["/fetched"] = JSON.stringify({ name: "fetched", versions, "dist-tags": { latest: VERSIONS.at(-1) } });
  return { url, server };
}

it("Deno fetches the locked version of an npm: package, and leaves the project alone", {
  skip: !RUNTIMES.includes(DENO),
}, async (test) => {
  const { url, server } = await startRegistry();
  test.after(() => server.close());
  const folder = project({
    ".npmrc": `registry=${url}/`,
    "package.json": { type: "module", dependencies: { fetched: "1.1.0" } },
    "deno.json": { imports: { fetched: "npm:fetched@1" }, workspace: ["./member"] },
    "member/deno.json": {},
    "deno.lock": { version: "5", specifiers: { "npm:fetched@1": "1.0.0" } },
    "locked.test.ts": checking(`import version from "fetched";`, "version", "'1.0.0'"),
    "absent.test.ts": `import "npm:absent@1";`,
  });
  const env = {
    DENO_DIR: scratchPath(),
    NPM_CONFIG_REGISTRY: undefined,
    npm_config_registry: undefined,
    NO_PROXY: "127.0.0.1",
  };
  const result = await runTests(DENO, folder, [], { env });
  assertPassed(result, "locked.test.ts");
  assert.match(
    failureOf(result, "absent.test.ts").message,
    /^absent\.test\.ts:1:8: Cannot import "npm:absent@1"\. .*does not exist/,
  );
  assert.deepEqual(readdirSync(join(folder, "node_modules")), [".cache"]);
});
