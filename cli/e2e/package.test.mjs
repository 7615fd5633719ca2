// Uses the package as a newcomer does. Installing needs the npm registry, or a cache of it.
import assert from "node:assert/strict";
import { cpSync, existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { before, describe, it } from "node:test";
import { pathToFileURL } from "node:url";
import { CHECKOUT, DENO, exec, NPM_INSTALL, project, scratchPath, typeCheck, writeFiles } from "./support.mjs";

const SUITE = `import { After, Before, DataProvider, Test, assertEquals } from "specular";

class Artist {
  constructor(readonly name: string) {}
  close() {}
}

export class ArtistSuite {
  artist!: Artist;
  @Before startUp() { this.artist = new Artist("Kenny"); }
  @After shutDown() { this.artist.close(); }

  @DataProvider({ name: "names" })
  names() { return [["Heart", 5], ["Jimmy Buffet", 12]]; }

  @Test({ dataProvider: "names", groups: ["words"] })
  lengthOf(name: string, length: number) { assertEquals(length, name.length); }
}`;

async function succeed(command, cwd) {
  const PATH = `${join(CHECKOUT, "node_modules/.bin")}:${process.env.PATH}`;
  const { status, output } = await exec(command, { cwd, timeout: 900_000, env: command[0] === "sh" ? { PATH } : {} });
  assert.equal(status, 0, `${command.join(" ")}\n${output}`);
  return output;
}

/** A repository of the files that git would commit, without anything installed or built. */
async function freshClone() {
  const folder = scratchPath("-clone");
  const files = await succeed(["git", "ls-files", "-z", "--cached", "--others", "--exclude-standard"], CHECKOUT);
  for (const file of files.split("\0").filter((file) => file && existsSync(join(CHECKOUT, file)))) {
    cpSync(join(CHECKOUT, file), join(folder, file));
  }
  const git = ["git", "-c", "user.name=test", "-c", "user.email=test@example.invalid", "-c", "commit.gpgsign=false"];
  for (const words of [
    ["init", "-q"],
    ["add", "-A"],
    ["commit", "-qm", "All"],
  ])
    await succeed([...git, ...words], folder);
  return folder;
}

/** The README's command that holds these words. */
function readmeCommand(words) {
  const line = readFileSync(join(CHECKOUT, "README.md"), "utf8")
    .split("\n")
    .find((line) => line.includes(words));
  return ["sh", "-c", line];
}

async function checkInstallation(source) {
  const folder = project({ "package.json": { name: "newcomer" }, "ArtistSuite.ts": SUITE });
  await succeed([...NPM_INSTALL, source], folder);
  for (const experimentalDecorators of [false, true]) {
    if (experimentalDecorators)
      writeFiles(folder, { "tsconfig.json": { compilerOptions: { experimentalDecorators } } });
    for (const command of [
      ["npx", "--no-install", "specular"],
      [...DENO.command, "node_modules/.bin/specular"],
      [...DENO.command, "npm:specular"],
    ]) {
      assert.match(await succeed([...command, "--junit", "report.xml"], folder), /Tests: succeeded 2, failed 0/);
      assert.match(readFileSync(join(folder, "report.xml"), "utf8"), /name="lengthOf\[0\]\(&quot;Heart&quot;, 5\)"/);
    }
    assert.equal(await typeCheck(folder, { experimentalDecorators, skipLibCheck: false }), "");
  }
  const copy = scratchPath("-copy");
  cpSync(folder, copy, { recursive: true, verbatimSymlinks: true });
  writeFiles(copy, { "ArtistSuite.ts": SUITE.replace("name.length", "0") });
  const { output } = await exec(["npx", "--no-install", "specular"], { cwd: copy });
  assert.match(output, /^ +ArtistSuite\.ts:17:\d+$/m, "A copied project's failures must point to its own code");
  return folder;
}

describe("A fresh clone", () => {
  let clone;
  before(async () => {
    clone = await freshClone();
  });

  it("installs from its git URL", () => checkInstallation(`git+${pathToFileURL(clone)}`));

  it("runs the example and writes its report with the README's command", async () => {
    assert.match(await succeed(readmeCommand("npm run example"), clone), /All tests passed/);
    assert.match(readFileSync(join(clone, "report.xml"), "utf8"), /<testsuites [^>]*tests="12" failures="0"/);
  });

  it("packs into a tarball that installs, with every entry point, and that publint accepts", async () => {
    await succeed(["npm", "pack"], clone);
    const tarball = join(
      clone,
      readdirSync(clone).find((name) => name.endsWith(".tgz")),
    );
    await succeed([join(CHECKOUT, "node_modules/.bin/publint"), "run", tarball, "--strict"], clone);
    const folder = await checkInstallation(tarball);
    const installed = (path) => join(folder, "node_modules/specular", path);
    for (const [, path] of readFileSync(installed("README.md"), "utf8").matchAll(/\]\((docs\/[^)#]+)/g))
      assert.ok(existsSync(installed(path)), `The packed README links to ${path}`);
    assert.ok(!existsSync(installed("editors")));

    const { exports } = JSON.parse(readFileSync(join(clone, "package.json"), "utf8"));
    const names = Object.keys(exports)
      .filter((key) => !key.endsWith(".json"))
      .map((key) => `specular${key.slice(1)}`);
    writeFiles(folder, {
      "all.cjs": names.map((name) => `if (Object.keys(require("${name}")).length === 0) throw "${name}";`).join("\n"),
      "all.ts": names.map((name, index) => `export * as entry${index} from "${name}";`).join("\n"),
    });
    await succeed([process.execPath, "all.cjs"], folder);
    for (const resolution of [{}, { module: "commonjs", moduleResolution: "node10" }]) {
      assert.equal(await typeCheck(folder, { ...resolution, lib: undefined, skipLibCheck: false }), "");
    }
  });
});

it("The lock file names no registry", () => {
  assert.doesNotMatch(readFileSync(join(CHECKOUT, "package-lock.json"), "utf8"), /"resolved"/);
});
