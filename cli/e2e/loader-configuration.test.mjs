import { describe } from "node:test";
import { checking, eachFile } from "./loader-support.mjs";
import { DENO, onEachRuntime, RUNTIMES } from "./support.mjs";

const MODE =
  "let mode; class A { @((_: unknown, key: unknown) => { mode = typeof key === 'string' ? 'legacy' : 'standard'; }) m() {} }";
const inMode = (mode) => checking(MODE, "mode", `'${mode}'`);
const withFields = (keys) => checking("class A { declared?: number; }", "Object.keys(new A())", JSON.stringify(keys));
const LEGACY = { compilerOptions: { experimentalDecorators: true } };

const TSCONFIG = {
  "none.test.ts": inMode("standard"),
  "fields.test.ts": withFields(["declared"]),
  "comments/tsconfig.json":
    '\uFEFF// Settings\r\n{ "compilerOptions": { /* old */ "experimentalDecorators": true, }, }',
  "comments/deep/mode.test.ts": inMode("legacy"),
  "comments/nearer/tsconfig.json": "",
  "comments/nearer/mode.test.ts": inMode("standard"),
  "node_modules/shared-config/tsconfig.json": LEGACY,
  "config/paths.json": Buffer.from(
    `\uFEFF${JSON.stringify({ compilerOptions: { paths: { "@/*": ["./absent/*", "../src/*"], exact: ["../src/a.ts"] } } })}`,
    "utf16le",
  ),
  "src/a.ts": "export default 'a';",
  "extends/tsconfig.json": { extends: ["shared-config", "../config/paths"] },
  "extends/mode.test.ts": inMode("legacy"),
  "extends/paths.test.ts": checking(
    `import a from "@/a"; import b from "@/a.js"; import c from "exact"; import { createRequire } from "node:module";`,
    "[a, b, c, createRequire(import.meta.url)('@/a').default]",
    "['a', 'a', 'a', 'a']",
  ),
  "extends/unmapped.test.ts": 'import "@/b";',
  "base-url/tsconfig.json": { compilerOptions: { baseUrl: "../src", target: "ES2020" } },
  "base-url/import.test.ts": checking(`import a from "a";`, "a", "'a'"),
  "base-url/fields.test.ts": withFields([]),
  "solution/tsconfig.json": { files: [], references: [{ path: "./tsconfig.app.json" }] },
  "solution/tsconfig.app.json": { ...LEGACY, include: ["app"] },
  "solution/app/mode.test.ts": inMode("legacy"),
  "solution/mode.test.ts": inMode("standard"),
  "deno/deno.jsonc": '{ "compilerOptions": { "experimentalDecorators": true } } // for either runtime',
  "deno/mode.test.ts": inMode("legacy"),
  "deno/fields.test.ts": withFields(["declared"]),
  "node_modules/ui/package.json": {},
  "node_modules/ui/jsx-runtime.js": "exports.jsx = (tag, props) => [tag, props];",
  "jsx/tsconfig.json": { compilerOptions: { jsx: "react-jsx", jsxImportSource: "ui" } },
  "jsx/automatic.test.tsx": checking("", "<b id='1' />", "['b', { id: '1' }]"),
  "jsx/pragma.test.tsx": `/** @jsxRuntime classic */\n/** @jsx h */\n${checking("const h = (tag: string) => tag;", "<b />", "'b'")}`,
  "broken/tsconfig.json": '{\n  "compilerOptions": {\n    "strict": true\n    "experimentalDecorators": true\n  }\n}',
  "broken/a.test.ts": inMode("legacy"),
  "broken-base/tsconfig.json": { extends: "../broken/tsconfig.json" },
  "broken-base/a.test.ts": inMode("legacy"),
  "no-base/tsconfig.json": { extends: "./absent.json" },
  "no-base/a.test.ts": inMode("legacy"),
  "quoted/tsconfig.json": { compilerOptions: { experimentalDecorators: "false" } },
  "quoted/a.test.ts": inMode("standard"),
};

onEachRuntime("tsconfig.json", (runtime) => {
  const invalid = [
    /^broken\/tsconfig\.json:4:5: This is not valid JSON: comma expected\.$/,
    "broken/tsconfig.json:4:5",
  ];
  eachFile(runtime, TSCONFIG, {
    failing: {
      "extends/unmapped.test.ts": [/extends\/tsconfig\.json maps it to config\/absent\/b, which does not exist/],
      "broken/a.test.ts": invalid,
      "broken-base/a.test.ts": invalid,
      "no-base/a.test.ts": [/^no-base\/tsconfig\.json: .*absent\.json.* Correct "extends"/],
      "quoted/a.test.ts": [/"experimentalDecorators" is "false", but must be true or false/],
    },
  });
});

const DENO_JSON = {
  "deno.json": {
    imports: {
      "@app/": "./src/",
      "@app/special/": "./other/",
      name: "./src/name.ts",
      "./src/real.ts": "./other/name.ts",
      aliased: "npm:only-here@^2",
      specular: "jsr:@absent/specular",
    },
    scopes: { "./scoped/": { name: "./other/name.ts" } },
    workspace: ["./members/*"],
    ...LEGACY,
  },
  "tsconfig.json": {},
  "src/name.ts": "export default 'src';",
  "other/name.ts": "export default 'other';",
  "node_modules/only-here/package.json": { name: "only-here", version: "2.1.0", type: "module", main: "main.js" },
  "node_modules/only-here/main.js": "export default 'npm';",
  "node_modules/only-here/sub.js": "export default 'sub';",
  "mode.test.ts": inMode("legacy"),
  "map.test.ts": checking(
    `import a from "name"; import b from "@app/name.ts"; import c from "@app/special/name.ts"; import d from "./src/real.ts";`,
    "[a, b, c, d, (await import('name')).default]",
    "['src', 'src', 'other', 'other', 'src']",
  ),
  "npm.test.ts": checking(`import a from "aliased"; import b from "aliased/sub.js";`, "[a, b]", "['npm', 'sub']"),
  "scoped/scope.test.ts": checking(`import a from "name"; import b from "@app/name.ts";`, "[a, b]", "['other', 'src']"),
  "members/one/deno.json": { name: "@team/one", exports: { ".": "./mod.ts" }, imports: { own: "./mod.ts" } },
  "members/one/mod.ts": "export default 'one';",
  "members/one/member.test.ts": checking(`import a from "own"; import b from "name";`, "[a, b]", "['one', 'src']"),
  "workspace.test.ts": checking(`import one from "@team/one";`, "one", "'one'"),
  "separate/deno.json": { importMap: "./maps/map.json" },
  "separate/maps/map.json": { imports: { name: "../../other/name.ts" } },
  "separate/file.test.ts": checking(`import name from "name";`, "name", "'other'"),
};

if (RUNTIMES.includes(DENO)) describe("deno.json", () => eachFile(DENO, DENO_JSON));
