import assert from "node:assert/strict";
import { basename, dirname, join } from "node:path";
import { describe, it } from "specular";
import { withFiles } from "../platform/test-support.ts";
import { groupFiles } from "./group-files.ts";

const NG = `import {} from "specular/testng";\n`;
const PLAIN = 'import {} from "specular";\n';

/** The units, as "ab c". Files with one letter for a name are the test files. */
function unitsOf(files) {
  return withFiles(files, async (root) => {
    const tests = Object.keys(files)
      .filter((name) => name.length === 1)
      .map((name) => join(root, name));
    const resolver = async () => (name, from) => (name.startsWith(".") ? join(dirname(from), name) : undefined);
    const units = await groupFiles(tests, resolver);
    return units.map((unit) => unit.map((file) => basename(file)).join("")).join(" ");
  });
}

describe("Linking", () => {
  const cases = {
    "leaves independent files apart": [{ a: `${NG}@BeforeClass`, b: `${NG}@Test({ dependsOnMethods: ["x"] })` }, "a b"],
    "joins all TestNG files for a suite hook": [{ a: NG, b: PLAIN, c: `${NG}@AfterSuite` }, "ac b"],
    "joins them for a listener": [{ a: NG, b: `${NG}@Listeners(Log)` }, "ab"],
    "joins them for a method of another class": [{ a: NG, b: `${NG}@Test({ dependsOnMethods: "A.x" })` }, "ab"],
    "finds a hook in a base class": [
      { a: NG, b: 'import { B } from "./base"; class A extends B {}', base: `${NG}@BeforeTest` },
      "ab",
    ],
    "follows decorators through a module of the project": [
      { a: `${NG}@BeforeSuite`, b: 'import { Test } from "./all";\n@Test', all: `export * from "specular/testng";` },
      "ab",
    ],
    "joins a factory with its products": [{ a: NG, b: NG, c: `${NG}import { A } from "./a";\n@Factory` }, "ac b"],
    "joins a group's members with what waits for them": [
      {
        a: `${PLAIN}{ dependsOnGroups: ["db", 'web'] }`,
        b: '{ groups: "other" }',
        c: '{ "groups": ["db"] }',
        d: '@Groups("x", "web")',
      },
      "acd b",
    ],
    "joins them with their hooks": [
      { a: `${NG}@BeforeGroups("db")`, b: '{ groups: "db" }', c: '{ groups: "x" }' },
      "ab c",
    ],
    "joins every file with groups for a pattern": [
      { a: `{ dependsOnGroups: "db.*" }`, b: '{ groups: "x" }', c: PLAIN },
      "ab c",
    ],
    "joins a file whose groups are computed": [
      { a: `{ dependsOnGroups: "db" }`, b: "{ groups: NAMES }", c: "{ groups }" },
      "abc",
    ],
    "finds groups in shared options": [
      {
        a: `{ dependsOnGroups: "db" }`,
        b: `${PLAIN}import { DB } from "./options";\n@Test(DB)`,
        options: 'const DB = { groups: "db" };',
      },
      "ab",
    ],
    "joins chains": [
      { a: `{ dependsOnGroups: "x" }`, b: '{ groups: "y" }', c: `{ groups: "x", dependsOnGroups: "y" }` },
      "abc",
    ],
  };
  for (const [name, [files, expected]] of Object.entries(cases)) {
    it(name, async () => assert.equal(await unitsOf(files), expected));
  }
});
