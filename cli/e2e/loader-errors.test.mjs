import { checking, eachFile } from "./loader-support.mjs";
import { onEachRuntime } from "./support.mjs";

const using = (code) => checking(code, "1", "1");

const THROWS = `import { Test } from "specular";
interface Erased {
  field: string;
}
enum Grows { A, B }
export class Suite extends Object { @Test fails(): void { const é: string = "😀"; throw new Error("here"); } }
`;

const FILES = {
  "lib.ts": "export const present = 1; export interface Shape {}",
  "lib.cjs": "exports.present = 1;",
  "barrel.ts": "export { absent } from './lib';",
  "broken.ts": "export const a = 1;\n\nconst b: = 2;",
  "broken.json": '{\n  "a": 1,\n}',
  "style.css": "b {}",
  "waits.ts": "export default await 1;",
  "explodes.ts": "type A = 1;\nthrow new RangeError('at load');",
  "node_modules/closed/package.json": { exports: "./main.js" },
  "node_modules/closed/main.js": "",
  "throws.test.ts": THROWS,
  "crlf.test.ts": `\uFEFF${THROWS.replaceAll("\n", "\r\n")}`,
  "cr.test.ts": THROWS.replaceAll("\n", "\r"),
  "a b/é#(1).test.ts": THROWS,
  "legacy/tsconfig.json": { compilerOptions: { experimentalDecorators: true } },
  "legacy/throws.test.ts": THROWS,
  "assertion.test.ts": `import { assertEquals, it } from "specular";\nit("fails", async () => {\n  await 0;\n  assertEquals(1, 2);\n});`,
  "node-assert.test.ts": `import assert from "node:assert"; import { it } from "specular";\nit("fails", () => {\n  assert.ok(1 < 2);\n  assert.ok((1 as number) > 2);\n});`,
  "stack.test.ts": checking(
    "type Erased = 1;\nconst make = (): Error => new Error('made');",
    "make().stack!.split('\\n').slice(0, 2)",
    "['Error: made', '    at make (' + import.meta.filename + ':3:27)']",
  ),
  "syntax.test.ts": using(`import "./broken";`),
  "twice.test.ts": using("let a = 1;\nlet a = 2;"),
  "json.test.ts": using(`import "./broken.json";`),
  "css.test.ts": using(`import "./style.css";`),
  "explodes.test.ts": using(`import "./explodes";`),
  "explodes-again.test.ts": using(`import "./explodes";`),
  "parameter.test.ts": using("class A { m(@it a: number) {} }"),
  "no-file.test.ts": using(`import "./libb.js";`),
  "no-package.test.ts": using(`import "@scope/absent/deep";`),
  "no-subpath.test.ts": using(`import "closed/main.js";`),
  "no-entry.test.ts": using(`import "specular/junti";`),
  "no-name.test.ts": using(`import { presnt } from "./lib"; presnt;`),
  "no-default.test.ts": using(`import lib from "./lib"; lib;`),
  "no-value.test.ts": using(`import { Shape } from "./lib"; Shape;`),
  "no-origin.test.ts": using(`import { absent } from "./barrel"; absent;`),
  "no-property.test.ts": using(`import { absent } from "./lib.cjs"; absent;`),
  "no-assertion.test.ts": using(`import { assertEqualz } from "specular"; assertEqualz;`),
  "elsewhere.test.ts": using(`import { BeforeEach } from "specular"; BeforeEach;`),
  "junit5.test.ts": using(`import "specular/junit5";`),
  "required.test.cjs": `require("./waits");`,
  "caught.test.ts": checking("", "await import('./absent').catch((error) => error.code)", "'ERR_MODULE_NOT_FOUND'"),
};

const here = (file) => [file, [/^here$/, `${file}:6:89`]];
const FAILING = {
  ...Object.fromEntries(
    ["throws.test.ts", "crlf.test.ts", "cr.test.ts", "a b/é#(1).test.ts", "legacy/throws.test.ts"].map(here),
  ),
  "assertion.test.ts": [/1/, "assertion.test.ts:4:3"],
  "node-assert.test.ts": [/falsy value:\s+assert\.ok\(\(1 as number\) > 2\)/, "node-assert.test.ts:4:10"],
  "syntax.test.ts": [/^broken\.ts:3:10: Unexpected token/, "broken.ts:3:10"],
  "twice.test.ts": [/^twice\.test\.ts:3:5: .*already been declared/, "twice.test.ts:3:5"],
  "json.test.ts": [/^broken\.json:3:1: This is not valid JSON/, "broken.json:3:1"],
  "css.test.ts": [/is neither code nor JSON/, "css.test.ts:2:8"],
  "explodes.test.ts": [/^at load$/, "explodes.ts:2:7"],
  "explodes-again.test.ts": [/^at load$/, "explodes.ts:2:7"],
  "parameter.test.ts": [/only with "experimentalDecorators"/, "parameter.test.ts:2:13"],
  "no-file.test.ts": [/Cannot find module "\.\/libb\.js"\. Did you mean "\.\/lib\.js"\?/, "no-file.test.ts:2:8"],
  "no-package.test.ts": [/Install it \(.*@scope\/absent\)/, "no-package.test.ts:2:8"],
  "no-subpath.test.ts": [/The package closed is there, but has no export "\.\/main\.js"/],
  "no-entry.test.ts": [/Did you mean "specular\/junit"\?/],
  "no-name.test.ts": [/"\.\/lib" has no export named "presnt"\. Did you mean "present"\?/, "no-name.test.ts:2:10"],
  "no-default.test.ts": [/has no export named "default"/, "no-default.test.ts:2:8"],
  "no-value.test.ts": [/has no export named "Shape"/],
  "no-origin.test.ts": [/"\.\/barrel" has no export named "absent"/],
  "no-property.test.ts": [/has no export named "absent"/],
  "no-assertion.test.ts": [/Did you mean "assertEquals"\?/],
  "elsewhere.test.ts": [/has no export named "BeforeEach"\. Import it from "specular\/jupiter"\.$/],
  "junit5.test.ts": [/Did you mean "specular\/jupiter"\?/],
  "required.test.cjs": [/^waits\.ts: This module awaits at its top level/],
};

onEachRuntime("failures under swc", (runtime) => eachFile(runtime, FILES, { failing: FAILING }));

onEachRuntime("failures under ts-node", (runtime) => {
  eachFile(runtime, FILES, { failing: FAILING, packages: ["ts-node", "typescript"], args: ["--loader", "ts-node"] });
});
