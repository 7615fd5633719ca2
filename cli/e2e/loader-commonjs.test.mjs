import assert from "node:assert/strict";
import { it } from "node:test";
import { assertPassed, checking, eachFile } from "./loader-support.mjs";
import { onEachRuntime, project, runTests, writeFiles } from "./support.mjs";

// What generated programs do not reach: tools that hook `require`, what tsc itself refuses, and the cache.

const tsconfig = (options) => ({ compilerOptions: { module: "commonjs", target: "es2020", strict: true, ...options } });
const METADATA = { experimentalDecorators: true, emitDecoratorMetadata: true };
const typeOf = (imports, type, expected) =>
  checking(
    `import "reflect-metadata"; ${imports} class Order { @((() => {}) as any) field!: ${type}; }`,
    'Reflect.getMetadata("design:type", Order.prototype, "field")',
    expected,
  );
const CHAIN = Object.fromEntries(
  Array.from({ length: 450 }, (_, at) => [
    `chain/m${at}.ts`,
    at < 449 ? `export * from "./m${at + 1}";` : "export const end = 1;",
  ]),
);

const LOOKS_COMPILED = '\nconst _x = require("@swc/helpers/_/_x");\n_rates.absent typeof _a.b === "undefined"';

const FILES = {
  "package.json": {},
  "tsconfig.json": tsconfig(METADATA),
  "node_modules/money/index.js": "module.exports = function money() { return 5; };",
  "node_modules/both/index.js": "exports.from = 'js';",
  "node_modules/both/index.ts": "export const from = 'ts';",
  "node_modules/awaits/package.json": { type: "module", exports: { import: "./main.js" } },
  "node_modules/awaits/main.js": "await 0; export default 'late';",
  "node_modules/named/package.json": { type: "module", exports: "./main.js" },
  "node_modules/named/main.js": "export const one = 1;",
  "node_modules/ui/jsx-runtime.js": "exports.jsx = (tag) => typeof tag === 'string' ? tag : tag();",
  "node_modules/@types/ids/index.d.ts": 'declare module "ids" { export type Id = "a" | "b"; }',
  "rates.ts": "export function rate(): number { return 1; }",
  "price.ts": 'import { rate } from "./rates"; const hidden = 7; export const price = () => hidden * rate();',
  "plain.js": "const hidden = 8; exports.read = () => hidden;",
  "log.ts": "export const log: string[] = [];",
  "waits.ts":
    'import { log } from "./log"; await new Promise((done) => setTimeout(done, 5)); log.push("waits"); export const late = 1;',
  "uses-waits.ts":
    'import { log } from "./log"; log.push("before"); import { late } from "./waits"; export const seen = late;',
  "slow.ts": "export const slow = await new Promise((done) => setTimeout(done, 5, 2));",
  "shared.ts": 'import { slow } from "./slow"; export const shared = slow;',
  "left.ts": 'import { shared } from "./shared"; export const left = shared;',
  "right.ts": 'import { shared } from "./shared"; export const right = shared;',
  "ping.ts": 'import { pong } from "./pong"; export const ping = await pong;',
  "pong.ts": 'import * as ping from "./ping"; export const pong = typeof ping;',
  "assigned.ts": "export = Late; class Late { static n = 3; }",
  "config.ts":
    'if (!process.env.SPECULAR_PORT) throw new Error("unset"); export const port = process.env.SPECULAR_PORT;',
  ...CHAIN,

  "stub.test.ts": checking(
    `import * as rates from "./rates"; import { price } from "./price"; import * as sinon from "sinon";
    const stub = sinon.stub(rates, "rate").returns(2); const stubbed = price(); stub.restore();`,
    '[stubbed, price(), rates === (await import("./rates"))]',
    "[14, 7, true]",
  ),
  "proxyquire.test.ts": checking(
    `import * as proxyquire from "proxyquire"; const { price } = proxyquire("./price", { "./rates": { rate: () => 3 } });`,
    '[price(), require("./price").price()]',
    "[21, 7]",
  ),
  "cache.test.ts": checking(
    `const load = () => { delete require.cache[require.resolve("./config")]; try { return require("./config").port; } catch { return "threw"; } };
    const seen = [load(), (process.env.SPECULAR_PORT = "81", load()), (process.env.SPECULAR_PORT = "82", load())];`,
    "seen",
    '["threw", "81", "82"]',
  ),
  "await.test.ts": checking(
    `import { log } from "./log"; import { seen } from "./uses-waits"; import late from "awaits"; import { ping } from "./ping";`,
    '[log, seen, late, ping, typeof import.meta.url, ...(await Promise.all([import("./left"), import("./right")])).map(Object.values)]',
    '[["before", "waits"], 1, "late", "object", "string", [2], [2]]',
  ),
  "unset-interop.test.ts": checking(
    `import money from "money"; import * as whole from "money"; import path from "node:path"; import { from } from "both"; import * as Late from "./assigned";`,
    '[money(), whole === money, path.extname("a.b"), from, Late.n]',
    '[5, true, ".b", "js", 3]',
  ),
  "chain.test.ts": checking('import { end } from "./chain/m0";', "end", "1"),
  "helpers.test.ts": checking(
    `declare function __decorate(decorators: unknown[], target: object): unknown; const seen: string[] = [];
    const note = (type: any) => void seen.push(type.name); @note class A {} __decorate([note], A);`,
    "seen",
    '["A", "A"]',
  ),
  "strings.test.ts": checking(
    `import { rate } from "./rates"; const text = \`${LOOKS_COMPILED}\`;`,
    "[Buffer.from(text).toString('hex'), rate()]",
    `["${Buffer.from(LOOKS_COMPILED).toString("hex")}", 1]`,
  ),
  "ambient.test.ts": typeOf('import { Id } from "ids";', "Id", "String"),
  "own-types.test.ts": typeOf('import { Equality } from "specular";', "Equality", "Object"),
  "misspelt.test.ts": checking('import { rat } from "./rates";', "rat", "undefined"),
  "entry-point.test.ts": checking('import { mock } from "specular/prop";', "mock", "undefined"),
  "absent.test.ts": checking('import { a } from "./rate";', "a", "1"),
  "throws.test.ts": checking(
    'export const fail = (): number => { throw new Error("here"); };\nconst a = 1; fail();',
    "a",
    "1",
  ),

  "interop/tsconfig.json": tsconfig({ esModuleInterop: true, jsx: "react-jsx", jsxImportSource: "ui", allowJs: true }),
  "interop/es-only.test.ts": checking('import named from "named";', "named.one", "1"),
  "interop/jsx.test.tsx": checking(
    'export let Tag = () => "old"; Tag = () => "new";',
    "[<b />, <Tag />]",
    '["b", "new"]',
  ),
  "interop/order.test.js": checking(
    'const seen = [typeof globalThis.flag]; import "./flag"; seen.push(flag);',
    "seen",
    '["undefined", 1]',
  ),
  "interop/flag.js": "globalThis.flag = 1; export {};",

  "es/tsconfig.json": tsconfig({ module: "esnext", ...METADATA }),
  "es/flag.ts": "globalThis.hoisted = 1; export {};",
  "es/types.ts": "export interface Options {} export enum Size { Small }",
  "es/options.ts":
    'import { Options } from "./types"; export default Options; export { Id } from "ids"; export const n = 1;',
  "es/hoisted.test.ts": checking(
    'const seen = globalThis.hoisted; import "./flag"; import { n } from "./options";',
    "[seen, n]",
    "[1, 1]",
  ),
  "es/strings.test.ts": checking(
    `import { n as rate } from "./options"; const text = \`${LOOKS_COMPILED.replace("_rates", "_options")}\`;`,
    "[text.split(/\\s/).length, text.includes('@swc'), text.endsWith('undefined\"'), rate]",
    "[10, true, true, 1]",
  ),
  "standard/tsconfig.json": tsconfig({}),
  "standard/words.test.ts": checking(
    `const make = (tag: any) => (() => { const named = tag; return class { @named("await") run() {} }; })();
    const seen: string[] = []; [make((word: string) => () => void seen.push(word))];
    const mapped = ["yield"].map((word) => class { @((seen.push(word + " await"), () => {}) as any) run() {} });`,
    "[seen, mapped.length]",
    '[["await", "yield await"], 1]',
  ),
  "standard/forms.ts": `const wrap = <T extends new () => object>(Base: T, _: unknown) => class extends (Base as any) { wrapped = true; } as unknown as T;
    @wrap export class Before { static open() { return new Before(); } }
    export @wrap class After {}
    export abstract class Base {}
    export default @wrap class {}
    export function twice(a: string): string;
    export function twice(a: any) { return a + a; }
    export /* all */ const /* of */ a = 1 /* , */, b = a + 1
    ;[a].length
    export declare const absent: number;
    export const top = this;
    export { a as "with space" };`,
  "standard/data.json": { n: 1 },
  "standard/forms.test.ts": checking(
    'import Anonymous, * as forms from "./forms"; import { absent } from "./forms"; import * as data from "./data.json";',
    '[{ ...forms.Before.open() }, { ...new forms.After() }, { ...new Anonymous() }, forms.twice("a"), forms.b, forms["with space"], absent, forms.top === forms, data]',
    '[{ wrapped: true }, { wrapped: true }, { wrapped: true }, "aa", 2, 1, undefined, true, { n: 1 }]',
  ),
  "standard/assigned.test.ts": 'import { Test } from "specular"; class Assigned { @Test runs() {} } export = Assigned;',
  "standard/default.test.ts":
    'import { assert, Test } from "specular"\nexport const limit = 2\nexport default class { @Test runs() { assert(limit > 1) } }',
  "es/replaced.test.ts": checking(
    "const wrap = (Base: any): any => class extends Base {}; @wrap export class Account { static open() { return new Account(); } }",
    "Account.open() instanceof Account",
    "true",
  ),
  "deno/deno.json": { compilerOptions: METADATA },
  "deno/strict.test.ts": typeOf("", "string | null", "Object"),
  "es/metadata.test.ts": typeOf('import { Size } from "./types";', "Size", "Number"),

  "built/tsconfig.json": tsconfig({ outDir: "out/compiled" }),
  "built/extra.js": "exports.n = 4;",
  "built/test/beside-output.test.ts": checking("", 'require("../../../extra").n', "4"),

  "newer/node_modules/typescript/package.json": { version: "6.0.0" },
  "newer/tsconfig.json": { compilerOptions: METADATA },
  "newer/strict.test.ts": typeOf("", "string | null", "Object"),

  "node/package.json": { type: "module" },
  "node/tsconfig.json": tsconfig({ module: "nodenext" }),
  "node/legacy.cts": "export default 1; export const named = 2;",
  "node/default.test.ts": checking('import whole, { named } from "./legacy.cjs";', "[whole.default, named]", "[1, 2]"),
};

/** Loads a file as rewire does: in a module of its own, with code added to its end. */
const REWIRED = {
  "node_modules/rewiring/index.js": `const Module = require("node:module");
    module.exports = (file) => {
      const made = new Module(file);
      made._compile = (code) => Module.prototype._compile.call(made, code + "\\n;exports.peek = (name) => eval(name);", file);
      made.load(file);
      return made.exports;
    };`,
  "rewire.test.ts": checking(
    `import rewire = require("rewiring"); const [typed, plain] = ["./price", "./plain"].map((path) => rewire(require.resolve(path)));`,
    '[typed.peek("hidden"), plain.peek("hidden"), typed.price()]',
    "[7, 8, 7]",
  ),
};

onEachRuntime("a project that tsc compiles to CommonJS", (runtime) => {
  eachFile(
    runtime,
    { ...FILES, ...REWIRED },
    {
      packages: ["reflect-metadata", "sinon", "proxyquire"],
      failing: {
        "misspelt.test.ts": [/"\.\/rates" has no export named "rat"\. Did you mean "rate"\?/, "misspelt.test.ts:2:10"],
        "entry-point.test.ts": [/has no export named "mock"\. Import it from "specular\/mock"/],
        "absent.test.ts": [/Cannot find module "\.\/rate"\. Did you mean "\.\/rates"\?/, "absent.test.ts:2:19"],
        "throws.test.ts": [/^here$/, "throws.test.ts:2:43"],
      },
    },
  );

  it("compiles a file again when a declaration that it took from another file changes", async () => {
    const test = `import "reflect-metadata"; import { it } from "specular"; import { Id, Status } from "./index";
      class Order { @((() => {}) as any) id!: Id; }
      it(Reflect.getMetadata("design:type", Order.prototype, "id").name + Status.Open, () => {});`;
    const files = {
      "package.json": {},
      "tsconfig.json": tsconfig(METADATA),
      "a.test.ts": test,
      "index.ts": 'export * from "./ids";',
    };
    const folder = project(files, { packages: ["reflect-metadata"] });
    for (const [type, value, name] of [
      ["string", 1, "String1"],
      ["number", 2, "Number2"],
    ]) {
      writeFiles(folder, { "ids.d.ts": `export type Id = ${type}; export const enum Status { Open = ${value} }` });
      const result = await runTests(runtime, folder);
      assertPassed(result, "a.test.ts");
      assert.equal(result.cases[0].name, name);
    }
  });

  it("inlines an ambient const enum, however a file that never spells those words passes it on", async () => {
    const middles = [
      ['export { E } from "./e";', "E"],
      ['export * as all from "./e";', "all.E"],
      ['import { E } from "./e"; export /* the enum */ { E };', "E"],
      ['import { E } from "./e"; export default E;', "default"],
      ['import * as e from "./e"; export namespace N { export import E = e.E; }', "N.E"],
      ["export declare const /* no object */ enum E { A = 7 }", "E"],
    ];
    const files = { "package.json": {}, "tsconfig.json": tsconfig(), "e.d.ts": "export const enum E { A = 7 }" };
    for (const [index, [text, path]] of middles.entries()) {
      files[`m${index}.d.ts`] = text;
      files[`m${index}.test.ts`] = checking(`import * as m from "./m${index}";`, `m.${path}.A`, 7);
    }
    const result = await runTests(runtime, project(files));
    for (const index of middles.keys()) assertPassed(result, `m${index}.test.ts`);
  });

  it("compiles a file again when an enum that it reads becomes an ambient const enum", async () => {
    const test = checking('import { E } from "./e";', "E.A", 7);
    const folder = project({ "package.json": {}, "tsconfig.json": tsconfig(), "a.test.ts": test });
    for (const kind of ["enum", "declare const enum"]) {
      writeFiles(folder, { "e.ts": `export ${kind} E { A = 7 }` });
      assertPassed(await runTests(runtime, folder), "a.test.ts");
    }
  });
});
