import { symlinkSync } from "node:fs";
import { join } from "node:path";
import { checking, checkingRequired, eachFile } from "./loader-support.mjs";
import { onEachRuntime } from "./support.mjs";

const PACKAGES = {
  "node_modules/callable/package.json": {},
  "node_modules/transpiled/package.json": {},
  "node_modules/loads/package.json": {},
  "node_modules/esm-only/package.json": { type: "module", exports: { ".": { import: "./main.js" } } },
  "node_modules/esm-only/main.js": "await 0; export default 'esm'; export const named = 1;",
  "node_modules/esm-sync/package.json": { type: "module", exports: "./main.js" },
  "node_modules/esm-sync/main.js": "export const named = 2;",
  "node_modules/dual/package.json": { exports: { import: "./a.mjs", require: "./b.cjs" } },
  "node_modules/dual/a.mjs": "export const kind = 'import';",
  "node_modules/dual/b.cjs": "exports.kind = 'require';",
  "node_modules/callable/index.js": "module.exports = Object.assign(() => 'called', { ['com' + 'puted']: 3 });",
  "node_modules/callable/deep/file.js": "module.exports = 'deep';",
  "node_modules/transpiled/index.js": "exports.__esModule = true; exports.default = 'inner';",
  "node_modules/loads/index.js": "module.exports = (path) => require(path);",
};

const ES_PROJECT = {
  ...PACKAGES,
  "package.json": {
    name: "own",
    type: "module",
    exports: { "./x": "./lib/x.ts" },
    imports: { "#lib/*": "./lib/*.js", "#dep": { node: "esm-sync" } },
  },
  "lib/x.ts": "globalThis.loadsOfX = (globalThis.loadsOfX ?? 0) + 1; export const x = {};",
  "lib/index.ts":
    "export * from './x'; export * as all from './x'; export * from 'esm-sync'; export { default } from './m.mjs';",
  "lib/m.mts": "export default 'mts';",
  "lib/both.ts": "export default 'source';",
  "lib/both.js": "export default 'stale';",
  "lib/data.json": '\uFEFF{ "a": [1], "default": 2 }',
  "lib/note.txt": "héllo",
  "lib/legacy.cjs":
    "module.exports = { x: require('./x').x, sloppy: (function () { return typeof this; })() }; return;",
  "spellings.test.ts": checking(
    `import { x as a } from "./lib/x"; import { x as b } from "./lib/x.js"; import { x as c } from "./lib/x.ts";
    import { x as d } from "./lib"; import { x as e } from "./lib/"; import { x as f } from "#lib/x"; import { x as g } from "own/x";
    import { x as h } from "./lib/legacy.cjs"; import loads from "loads"; import both from "./lib/both.js";
    const i = loads(import.meta.dirname + "/lib/x.ts").x, j = (await import(new URL("./lib/x.ts", import.meta.url))).x;`,
    "[new Set([a, b, c, d, e, f, g, h, i, j]).size, loadsOfX, both]",
    "[1, 1, 'source']",
  ),
  "re-exports.test.ts": checking(
    `import * as lib from "./lib";`,
    "[Object.keys(lib).sort(), lib.default, lib.named, lib.all.x === lib.x]",
    "[['all', 'default', 'named', 'x'], 'mts', 2, true]",
  ),
  "data.test.ts": checking(
    `import a from "./lib/data.json"; import b from "./lib/data.json" with { type: "json" };
    import text from "./lib/note.txt" with { type: "text" }; import { v } from "data:text/javascript,export const v = 1";`,
    "[a, a === b, text, v]",
    "[{ a: [1], default: 2 }, true, 'héllo', 1]",
  ),
  "packages.test.ts": checking(
    `import esm, { named } from "esm-only"; import { kind } from "dual"; import f, { computed } from "callable";
    import deep from "callable/deep/file"; import transpiled from "transpiled"; import { named as mapped } from "#dep";`,
    "[esm, named, kind, f(), computed, deep, transpiled.default, mapped]",
    "['esm', 1, 'import', 'called', 3, 'deep', 'inner', 2]",
  ),
  "workspace/package.json": { name: "workspace", exports: "./src/main.ts" },
  "workspace/src/main.ts": "export enum Linked { Yes = 7 }",
  "linked.test.ts": checking(
    `import { Linked } from "workspace"; import { Linked as Direct } from "./workspace/src/main";`,
    "[Linked.Yes, Linked === Direct]",
    "[7, true]",
  ),
  "meta.test.ts": checking(
    `import { join } from "node:path"; import { pathToFileURL } from "node:url"; const { url, filename, dirname, resolve } = import.meta;`,
    "[url, filename, resolve('./lib/x'), resolve('fs'), typeof require, typeof exports, typeof __dirname, this]",
    "[pathToFileURL(filename).href, join(dirname, 'meta.test.ts'), new URL('lib/x.ts', url).href, 'node:fs', 'undefined', 'undefined', 'undefined', undefined]",
  ),
  "own-require.test.ts": checking(
    `import { createRequire } from "node:module"; import { x } from "./lib/x";
    const require = createRequire(import.meta.url), __dirname = "mine"; export const exports = 1;`,
    "[require('./lib/x').x === x, require('./lib/legacy.cjs').sloppy, typeof require('specular/or').Good, __dirname]",
    "[true, 'object', 'function', 'mine']",
  ),
  "order/log.ts": "export const log: string[] = [];",
  "order/slow.ts": "import { log } from './log'; await new Promise((done) => setTimeout(done, 5)); log.push('slow');",
  "order/left.ts": "import { log } from './log'; import './slow'; log.push('left');",
  "order/right.ts": "import { log } from './log'; import './slow'; for await (const x of ['right']) log.push(x);",
  "top-level-await.test.ts": checking(
    `import { log } from "./order/log"; await Promise.all([import("./order/left"), import("./order/right")]); log.push("self");`,
    "[log[0], log.slice(1, 3).sort(), log.slice(3)]",
    "['slow', ['left', 'right'], ['self']]",
  ),
  "cycle/index.ts": "export * from './a'; export * from './b';",
  "cycle/a.ts":
    "import { early, seen } from './b'; export function hoisted() { return early; } export let count = 0; export const add = () => count++; export { seen as saw };",
  "cycle/b.ts": "import { hoisted } from '.'; export const early = 'early'; export const seen = hoisted();",
  "cycle.test.ts": checking(`import { add, count, saw } from "./cycle"; add();`, "[saw, count]", "['early', 1]"),
  "instances.test.ts": checking(
    `const [a, b] = [await import("./order/log.ts?1"), await import("./order/log.ts?2")];`,
    "[a.log === b.log, a === (await import('./order/log.ts?1'))]",
    "[false, true]",
  ),
  "types/shapes.ts": "export interface Shape {} export const area = 1;",
  "types/ambient.d.ts": "export interface Ambient {}",
  "types/index.ts": "export { Shape, area } from './shapes'; export * from './ambient';",
  "types.test.ts": checking(
    `import { Shape, Ambient, area } from "./types"; import { Gone } from "types-only-package"; let shape: Shape | Ambient | Gone;`,
    "area",
    "1",
  ),
  "a b/é#1%/helper.ts": "export default import.meta.url;",
  "a b/é#1%/awkward.test.ts": checking(
    `import a from "./helper"; import b from "../é#1%/helper.js"; import c from "../%C3%A9%231%25/helper.ts";`,
    "[a.split('/').slice(-3), b, c]",
    "[['a%20b', '%C3%A9%231%25', 'helper.ts'], a, a]",
  ),
  "bom-crlf.test.ts": `\uFEFF#!/usr/bin/env node\n${checking("const text = `a\nb`;", "text", "'a\\nb'")}`.replaceAll(
    "\n",
    "\r\n",
  ),
  "utf16.test.ts": Buffer.from(`\uFEFF${checking("", "'é😀'.length", "3")}`, "utf16le"),
  "comment.test.ts": `/*\nrequire("./absent");\n*/\n${checking("", "1", "1")}`,
  "plain.test.js": checking(
    `import { x } from "./lib/x.js"; import both from "./lib/both.js";`,
    "[x, both]",
    "[{}, 'stale']",
  ),
  "script.test.cjs": checkingRequired("", "[require('./lib/data.json').a, require('esm-sync').named]", "[[1], 2]"),
};

const COMMONJS_PROJECT = {
  ...PACKAGES,
  "package.json": {},
  "lib/x.ts": "export const x = {}; export default 'x';",
  "lib/assigned.ts": "import path = require('node:path'); export = (file: string) => path.extname(file);",
  "lib/uses-mock.js": "exports.mock = require('specular/mock').mock;",
  "lib/waits.ts": "export const late = await 1;",
  "lib/counter.ts": "export const instance = {};",
  "lib/ping.js": "exports.early = 1; exports.seen = require('./pong').seen;",
  "lib/pong.ts": "import { early } from './ping'; export const seen = early;",
  "scope.test.ts": checking(
    `import { join } from "node:path"; import { x } from "./lib/x";`,
    "[require('./lib/x').x === x, require('./lib/x').default, __filename, module.filename, require.resolve('./lib/x')]",
    "[true, 'x', join(__dirname, 'scope.test.ts'), __filename, join(__dirname, 'lib/x.ts')]",
  ),
  "interop.test.ts": checking(
    `import { kind } from "dual"; import inner from "transpiled"; import f from "callable"; import * as g from "callable";
    import esm from "esm-only"; import a from "./lib/assigned"; import b = require("./lib/assigned");`,
    "[kind, require('dual').kind, inner, f(), g(), esm, a('a.b'), b === a]",
    "['require', 'require', 'inner', 'called', 'called', 'esm', '.b', true]",
  ),
  "not-main.test.ts": checking("", "[Boolean(module.parent), require.main === module]", "[true, false]"),
  "as-text.test.ts": checking(
    "const make = () => new (class extends Array {})().length;",
    "new Function('return ' + make)()()",
    "0",
  ),
  "await.test.ts": checking(`import { late } from "./lib/waits";`, "late", "1"),
  "script.test.js": checkingRequired(
    "with ({ octal: 010 }) var eight = octal;",
    "[eight, typeof require('./lib/uses-mock').mock, require('./lib/ping').seen, (await import('dual')).kind]",
    "[8, 'function', 1, 'import']",
  ),
  "typed-script.test.cts": checkingRequired("enum E { A = 4 }", "E.A as number", "4"),
  "module.test.mts": checking(`import { kind } from "dual";`, "[kind, typeof require]", "['import', 'undefined']"),
  "detected.test.js": checking(`import { kind } from "dual";`, "kind", "'import'"),
  "evict.test.ts": checking(
    `import { instance } from "./lib/counter"; delete require.cache[require.resolve("./lib/counter")];
    const again = require("./lib/counter").instance;`,
    "[again === instance, again === require('./lib/counter').instance]",
    "[false, true]",
  ),
  "exported-class.test.js": `const { Test } = require("specular"); module.exports = class Whole { @Test runs() {} };`,
  "exported-names.test.js": `const { Test } = require("specular"); class Named { @Test runs() {} } module.exports = { Named };`,
  "export-equals.test.ts": `import { Test } from "specular"; class Assigned { @Test runs() {} } export = Assigned;`,
};

onEachRuntime("an ES module project", (runtime) => {
  const prepare = (folder) =>
    symlinkSync(join(folder, "workspace"), join(folder, "node_modules/workspace"), "junction");
  eachFile(runtime, ES_PROJECT, { name: " é#1", prepare });
});

onEachRuntime("a CommonJS project", (runtime) => eachFile(runtime, COMMONJS_PROJECT));
