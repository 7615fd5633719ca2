import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { before, it } from "node:test";
import ts from "typescript";
import { exec, onEachRuntime, project, specular } from "./support.mjs";
import { metadataProgram, moduleProgram, PACKAGES, RECORDER } from "./tsc-samples.mjs";

// Compiles generated programs with tsc and with our loader, and compares all that they record.
// SEED=5000 PROGRAMS=300 tries other programs, and more of them.
const FIRST_SEED = Number(process.env.SEED ?? 0);
const PROGRAMS = Number(process.env.PROGRAMS ?? 25);

const COMMON = { experimentalDecorators: true, emitDecoratorMetadata: true, types: [], lib: ["es2020"] };
const CONFIGURATIONS = {
  interop: { module: "commonjs", target: "es2020", esModuleInterop: true, strict: true },
  "no-interop": { module: "commonjs", target: "es2022", esModuleInterop: false },
  node16: { module: "node16", strict: true, strictNullChecks: false },
};

const programs = {};
const { "globals.d.ts": globals, ...packages } = PACKAGES;
const files = { "package.json": {}, ...packages };
for (const [index, [name, options]] of Object.entries(CONFIGURATIONS).entries()) {
  files[`src/${name}/tsconfig.json`] = { compilerOptions: { ...COMMON, ...options } };
  files[`src/${name}/globals.d.ts`] = globals;
  for (let count = 0; count < PROGRAMS; count++) {
    const seed = FIRST_SEED + index * PROGRAMS + count;
    programs[`${name}/modules-${seed}`] = moduleProgram(seed);
    programs[`${name}/metadata-${seed}`] = metadataProgram(seed);
  }
}
for (const [folder, sources] of Object.entries(programs))
  for (const [name, text] of Object.entries(sources)) files[`src/${folder}/${name}`] = text;

// Every other program is imported, and the rest are required, since the loader has a path for each.
const recordAll = (folder) => `${RECORDER}
  const names = ${JSON.stringify(Object.keys(programs))};
  const recordAll = async () => {
    const all = {};
    for (const [at, name] of names.entries()) {
      const main = "./${folder}/" + name + "/main.js";
      all[name] = await record(() => (at % 4 < 2 ? import(main) : require(main)));
    }
    require("node:fs").writeFileSync("${folder}.json", JSON.stringify(all));
  };`;
files["by-tsc.js"] = `${recordAll("out")} recordAll();`;
files["ours.test.js"] = `${recordAll("src")} require("specular").it("records", { timeout: 0 }, recordAll);`;

const folder = project(files, { packages: ["reflect-metadata"] });
const recordOf = (name) => JSON.parse(readFileSync(join(folder, name), "utf8"));
let expected;

before(async () => {
  for (const name of Object.keys(CONFIGURATIONS)) {
    const home = join(folder, "src", name);
    const { options, fileNames } = ts.parseJsonConfigFileContent(files[`src/${name}/tsconfig.json`], ts.sys, home);
    ts.createProgram(fileNames, { ...options, rootDir: home, outDir: join(folder, "out", name) }).emit();
  }
  const { status, output } = await exec([process.execPath, "by-tsc.js"], { cwd: folder });
  assert.equal(status, 0, output);
  expected = recordOf("out.json");
  const loaded = Object.values(expected).filter((lines) => lines.at(-1) === "loaded");
  assert.ok(loaded.length > 0.9 * Object.keys(programs).length, "Most programs must load, or they compare nothing");
});

onEachRuntime("generated programs", (runtime) => {
  for (const cache of ["an empty", "a full"]) {
    it(`do what tsc's output does, with ${cache} cache`, async () => {
      const { status, output } = await specular(runtime, folder, ["ours.test.js"], { timeout: 600_000 });
      assert.equal(status, 0, output);
      const actual = recordOf("src.json");
      const differences = Object.entries(programs).flatMap(([name, sources]) => {
        const at = [...expected[name], undefined].findIndex((line, index) => line !== actual[name][index]);
        return at < 0
          ? []
          : [{ summary: `${name}\n   tsc: ${expected[name][at]}\n  ours: ${actual[name][at]}`, sources }];
      });
      const first = Object.entries(differences[0]?.sources ?? {}).map(([name, text]) => `// ${name}\n${text}`);
      assert.equal(differences.length, 0, [...differences.map(({ summary }) => summary), ...first].join("\n"));
    });
  }
});
