import assert from "node:assert/strict";
import { Buffer } from "node:buffer";
import { readdirSync } from "node:fs";
import { basename, join } from "node:path";
import { describe, it } from "specular";
import { withFiles } from "../platform/test-support.ts";
import { groupFiles } from "./group-files.ts";

const NG = `import { Test, BeforeSuite, BeforeTest, BeforeGroups, Factory, Groups, Listeners } from "specular/testng";\n`;
const STANDARD = `import { Test, Groups, Suite, it } from "specular";\n`;

const suite = (decorators) => `export class A { ${decorators} runs() {} }`;
const ng = (options = "") => NG + suite(`@Test(${options})`);
const standard = (options = "") => STANDARD + suite(`@Test(${options})`);
const KIT = { "node_modules/kit/package.json": "{}", "node_modules/kit/index.js": "" };
const NEEDS_DB = ng(`{ dependsOnGroups: "db" }`);
const NEEDS_TAG = standard(`{ dependsOnGroups: "db" }`);

/**
 * The groups, as "ab c", and whether any file was parsed. Files with one letter for a name are the test files.
 * The second round reads the cache that the first one wrote, and must agree with it.
 */
function group(files) {
  const named = Object.entries(files).map(([name, text]) => [name.includes(".") ? name : `${name}.ts`, text]);
  return withFiles({ "package.json": "{}", "node_modules/.keep": "", ...Object.fromEntries(named) }, async (root) => {
    const tests = named.filter(([name]) => name[1] === ".").map(([name]) => join(root, name));
    const [cold, warm] = [await groupFiles(tests, root), await groupFiles(tests, root)];
    assert.deepEqual(warm, cold);
    const groups = cold.map((each) => each.map((file) => basename(file)[0]).join("")).join(" ");
    return { groups, hasParsed: readdirSync(join(root, "node_modules")).includes(".cache") };
  });
}

function groupsAre(cases) {
  for (const [name, [expected, files]] of Object.entries(cases))
    it(name, async () => assert.equal((await group(files)).groups, expected));
}

describe("A plain name in dependsOnMethods that its file lacks", () => {
  const needing = ng(`{ dependsOnMethods: "opens" }`);
  groupsAre({
    "brings in the files that have such a method": [
      "ab c",
      { a: needing, b: `${NG}export class B { @Test opens() {} }`, c: ng() },
    ],
    "brings in no file if it is misspelled": ["a b", { a: needing, b: ng() }],
  });
});

describe("All TestNG files run together", () => {
  /** The text of "a", and the modules that it needs. */
  const beside = (a, modules) => ["ab c", { a, b: ng(), c: standard(), ...modules }];
  const BASE = NG + suite("@BeforeTest");
  groupsAre({
    "for a suite hook": beside(NG + suite("@BeforeSuite")),
    "for a listener": beside(`${NG}@Listeners(Log) export class A {}`),
    "for a method that is named with its class": beside(ng(`{ dependsOnMethods: "B.runs" }`)),
    "for a method whose name is computed": beside(ng(`{ dependsOnMethods: name() }`)),
    "for a hook under another name": beside(`import { AfterSuite as End } from "specular/testng"; ${suite("@End")}`),
    "for a hook of a namespace": beside(`import * as ng from "specular/testng"; ${suite("@ng.AfterTest()")}`),
    "for a hook in a base class": beside(`import { A } from "./base"; export class B extends A {}`, { base: BASE }),
    "for a hook in a mixin": beside(`import { mix } from "./base"; export class B extends mix(Object) {}`, {
      base: `${NG}export const mix = (Base) => { class A extends Base { @BeforeSuite a() {} } return A; };`,
    }),
    "for a hook in a class that a file passes on": beside(`export * from "./base";`, { base: BASE }),
    "for a hook in a class that runs because it is loaded": beside(`import { one } from "./all"; one();`, {
      all: `export * from "./base"; export * from "./one";`,
      one: "export const one = () => 1;",
      base: `${NG}import { Suite } from "specular/testng"; @Suite class A { @BeforeSuite a() {} }`,
    }),
    "for a hook that modules rename": beside(`import { Go } from "./outer"; ${suite("@Go")}`, {
      outer: `import { Start } from "./inner"; export { Start as Go };`,
      inner: `export { BeforeSuite as Start } from "specular/testng";`,
    }),
    "for a hook inside another decorator": beside(`import { Start } from "./start"; ${suite("@Start")}`, {
      start: `${NG}export function Start(...target) { BeforeSuite({ alwaysRun: true })(...target); }`,
    }),
    "for a hook behind a CommonJS module": beside(`import ng from "./all.cjs"; ${suite("@ng.BeforeSuite")}`, {
      "all.cjs": `module.exports = require("specular/testng");`,
    }),
    "for a hook in compiled code": beside(
      `const ng = __importStar(require("specular/testng")); __decorate([(0, ng.BeforeSuite)()], A.prototype, "a");`,
    ),
    "for a hook behind a path alias": beside(`import { A } from /* base */ "@/base"; export class B extends A {}`, {
      "tsconfig.json": `{ "compilerOptions": { "paths": { "@/*": ["./support/*"] } } }`,
      "support/base": BASE,
    }),
    "for a hook from a checkout of specular": beside(
      `import { AfterSuite } from "./vendor/testng/mod.ts"; ${suite("@AfterSuite")}`,
      { "vendor/package.json": `{ "name": "specular" }`, "vendor/testng/mod": "" },
    ),
    "for a hook in UTF-16": beside(Buffer.from(`\uFEFF${NG}${suite("@BeforeSuite")}`, "utf16le")),
  });
});

describe("TestNG files stay apart", () => {
  const beside = (a, modules) => ["a b", { a, b: ng(), ...modules }];
  groupsAre({
    "for a word in a comment": beside(`${ng()} // Listeners, @BeforeSuite and { dependsOnMethods: "B.runs" }`),
    "for a word in a string": beside(ng(`{ description: "@AfterTest calls the Listeners" }`)),
    "for a name of the project's own": beside(
      `import { Test } from "specular/testng"; import { Listeners } from "./app"; ${suite("@Test @Listeners")}`,
      { app: "export function Listeners() {}" },
    ),
    "for a method of the same class": beside(
      `${NG}export class A { @Test x() {} @Test({ dependsOnMethods: ["x"] }) y() {} }`,
    ),
    "for a method of a base class": beside(
      `${NG}import { A } from "./base"; export class B extends A { @Test({ dependsOnMethods: "runs" }) y() {} }`,
      { base: ng() },
    ),
    "for a hook that a module only passes on": beside(`import { Test } from "./all"; ${suite("@Test")}`, {
      all: `import { AfterSuite } from "specular/testng"; export { AfterSuite }; export * from "specular/testng";`,
    }),
    "for a base class that nothing takes": beside(`import { one } from "./all"; ${ng("one")}`, {
      all: `export * from "./base"; export * from "./one";`,
      one: "export const one = {};",
      base: NG + suite("@BeforeSuite"),
    }),
    "from a file that takes only assertions": [
      "a b",
      { a: NG + suite("@BeforeSuite"), b: `import { assertEquals } from "specular/testng"; assertEquals(1, 1);` },
    ],
    "when one cannot be parsed": beside(`${NG}export class A { @BeforeSuite a( }`),
  });
});

describe("A factory", () => {
  groupsAre({
    "runs with its products": [
      "ac b",
      { a: ng(), b: ng(), c: `${NG}import { A } from "./a"; export class C { @Factory make() { return [new A()]; } }` },
    ],
    "runs with products that it imports late, under any name": [
      "ac b",
      {
        a: ng(),
        b: ng(),
        c: `import { Factory as F } from "specular/testng";
          export class C { @F async make() { return [new (await import("./a")).A()]; } }`,
      },
    ],
  });
});

describe("A file that needs a group runs with a member", () => {
  /** The text of the member "b", and the modules that it needs. The file "c" is in another group. */
  const member = (b, modules) => ["ab c", { a: NEEDS_DB, b, c: ng(`{ groups: "web" }`), ...modules }];
  const tagged = (b, modules) => ["ab c", { a: NEEDS_TAG, b, c: standard(`{ groups: "web" }`), ...modules }];
  groupsAre({
    "that lists it": member(ng(`{ "groups": ["x", \`db\`] }`)),
    "that has @Groups": member(NG + suite(`@Test @Groups("x", "db")`)),
    "that renames @Groups": member(`import { Test, Groups as G } from "specular/testng"; ${suite(`@Test @G("db")`)}`),
    "that renames @Test and imports its options": member(
      `import { Test as T } from "specular/testng"; import { DB } from "./options"; ${suite("@T(DB)")}`,
      { options: `export const DB = { groups: "db" };` },
    ),
    "whose options are spread": member(`import db from "./options"; ${ng("{ ...db, priority: 1 }")}`, {
      options: `const groups = ["db"] as const; export default Object.freeze({ groups });`,
    }),
    "whose options come from a function": member(`import { db } from "./options"; ${ng("db()")}`, {
      options: `export function db() { return { groups: "db" }; }`,
    }),
    "whose options come from JSON": member(`import db from "./db.json"; ${ng("db")}`, {
      "db.json": `{ "groups": ["db"] }`,
    }),
    "whose options are filled in later": member(`const o = {}; o.groups = ["db"]; ${ng("o")}`),
    "whose list is filled in later": member(`const groups = ["x"]; groups.push("db"); ${ng("{ groups }")}`),
    "whose group is a variable": member(`let name = "x"; name = "db"; ${ng("{ groups: name }")}`),
    "whose group is assigned by a pattern": member(`let name = "x"; [name] = ["db"]; ${ng("{ groups: name }")}`),
    "whose group is computed": member(ng(`{ groups: "d" + letter }`)),
    "whose group is one of two": member(ng(`{ groups: slow ? "x" : "db" }`)),
    "whose group is a parameter that hides a constant": member(
      `${NG}const name = "x"; export const A = ((name) => class { @Test({ groups: name }) a() {} })("db");`,
    ),
    "that has a decorator of the project": member(`import { DbTest } from "./own"; ${suite("@DbTest")}`, {
      own: `${NG}export const DbTest = Test({ groups: "db" });`,
    }),
    "that has @Suite": tagged(`${STANDARD}@Suite({ groups: "db" }) class A {}`),
    "that has @Tag": tagged(`import { Tag } from "specular/jupiter"; ${suite(`@Tag("db")`)}`),
    "that has @Category": tagged(`import { Category } from "specular/junit"; class db {} ${suite("@Category(db)")}`),
    "that has tags": tagged(`${STANDARD}it("a", { tags: ["db"] }, () => {});`),
    "whose functions are global": tagged(`${standard()} describe("a", { tags: ["db"] }, () => {});`),
    "whose functions a package passes on": tagged(`import { it } from "kit"; it("a", { tags: ["db"] });`, KIT),
    "whose decorators a package passes on": tagged(`import { Groups } from "kit"; ${suite(`@Groups("db")`)}`, KIT),
    "whose group comes from a package": member(`import { DB } from "kit"; ${ng("{ groups: DB }")}`, KIT),
    "when a package passes on the hook": [
      "ab c",
      {
        a: `import { AfterGroups } from "kit"; ${suite(`@AfterGroups("db")`)}`,
        b: ng(`{ groups: "db" }`),
        c: ng(),
        ...KIT,
      },
    ],
    "that imports its tags": tagged(`${STANDARD}import { DB } from "./options"; it("a", DB, () => {});`, {
      options: `export const DB = { tags: ["db"] };`,
    }),
    "whose tests a helper declares": tagged(`import { behaves } from "./contract"; behaves();`, {
      contract: `import { funSuite } from "specular";
        export const behaves = () => funSuite("a", ({ test }) => test("b", { tags: ["db"] }, () => {}));`,
    }),
    "when the need is in imported options": [
      "ab c",
      {
        a: `import { Test as T } from "specular/testng"; import * as o from "./options"; ${suite("@T(o.LATE)")}`,
        b: ng(`{ groups: "db" }`),
        c: `import { WEB } from "./options"; ${ng("WEB")}`,
        options: `export const LATE = { dependsOnGroups: "db" }, WEB = { groups: "web" };`,
      },
    ],
    "when the need is a hook": [
      "ab c",
      { a: NG + suite(`@BeforeGroups("db")`), b: ng(`{ groups: "db" }`), c: ng(`{ groups: "x" }`) },
    ],
    "when the need is a pattern": [
      "ab c",
      { a: ng(`{ dependsOnGroups: "db.*" }`), b: ng(`{ groups: "db.slow" }`), c: ng(`{ groups: "x" }`) },
    ],
    "of any group when the need is computed": [
      "ab c",
      { a: ng(`{ dependsOnGroups: needs() }`), b: ng(`{ groups: "x" }`), c: ng() },
    ],
    "and with what that member needs": [
      "abc",
      { a: NEEDS_DB, b: ng(`{ groups: "y" }`), c: ng(`{ groups: "db", dependsOnGroups: "y" }`) },
    ],
  });

  for (const [kind, names] of Object.entries({
    "an enum": `export enum Names { DB = "db", WEB = "web" }`,
    "a class": `export class Names { static readonly DB = "db"; static readonly WEB = "web"; }`,
    "an object": `const DB = "db"; export const Names = { DB, WEB: "web" } as const;`,
    "a namespace import": `export * as Names from "./more";`,
  })) {
    const using = (options) => `import { Names, Test } from "./all"; ${suite(`@Test(${options})`)}`;
    groupsAre({
      [`and no other, by the constants of ${kind}`]: [
        "ab c",
        {
          a: using("{ dependsOnGroups: Names.DB }"),
          b: using("{ groups: [Names.DB] }"),
          c: using("{ groups: [Names.WEB] }"),
          all: `export * from "specular/testng"; export * from "./names"; export * from "./all";`,
          names,
          more: `export const DB = "db", WEB = "web";`,
        },
      ],
    });
  }
});

describe("A file that needs a group stays apart", () => {
  groupsAre({
    "from a comment": ["a b", { a: NEEDS_DB, b: `${ng()} // { groups: "db" }` }],
    "from a member's data": [
      "a b",
      { a: NEEDS_DB, b: `${NG}export class A { @Test a() { save({ groups: user.groups, tags }); } }` },
    ],
    "from members that TestNG cannot wait for": ["a b", { a: NEEDS_DB, b: standard(`{ groups: "db" }`) }],
    "from constants that refer to each other": [
      "a b",
      {
        a: NEEDS_DB,
        b: `import { x } from "./loop"; ${ng("x")}`,
        loop: `import * as m from "./loop"; export const x = [m.x, m.x];`,
      },
    ],
  });
});

describe("Grouping", () => {
  it("parses nothing unless a file or one of its imports has a word that ties files together", async () => {
    const a = `import { Test } from "specular/testng"; import "./app"; ${suite(`@Test({ groups: "a" })`)}`;
    const b = `import { it } from "specular"; import "./events";`;
    const modules = { app: "", events: "export class Listeners {}", unused: ng() };
    assert.deepEqual(await group({ a, b, ...modules }), { groups: "a b", hasParsed: false });
    assert.deepEqual(await group({ a, b, ...modules, app: "// Listeners" }), { groups: "a b", hasParsed: true });
  });
});

describe("Files that lock a resource", () => {
  const locking = (args) =>
    `import { ResourceLock, Test } from "specular/jupiter";\n${suite(`@Test @ResourceLock(${args})`)}`;
  groupsAre({
    "run together if it is the same one": [
      "ac b d",
      { a: locking('"db"'), b: locking('"mail"'), c: locking('{ value: "db", mode: "READ" }'), d: standard() },
    ],
    "all run together if one computes its name": [
      "abc",
      { a: locking('"db"'), b: locking('"mail"'), c: locking("name()") },
    ],
  });
});
