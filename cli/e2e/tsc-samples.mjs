// Generates small TypeScript programs from a seed. Each records what it sees, so that two compilers can be compared.
// They avoid the differences that docs/typescript.md lists: a re-exported const enum, a decorated static member before
// an instance member, and types that are computed from the standard library's declarations.

function randomFrom(seed) {
  let state = Math.imul(seed + 1, 0x9e3779b1);
  const next = () => {
    state = (Math.imul(state ^ (state >>> 15), 0x2c1b3c6d) + 0x297a2d39) | 0;
    return (state >>> 8) / 2 ** 24;
  };
  const below = (limit) => Math.floor(next() * limit);
  const pick = (items) => items[below(items.length)];
  const some = (least, most, make) => Array.from({ length: least + below(most - least + 1) }, (_, at) => make(at));
  const shuffle = (items) =>
    items
      .map((item) => [next(), item])
      .sort(([a], [b]) => a - b)
      .map(([, item]) => item);
  return { below, pick, some, shuffle };
}

/** Gives each program `see`, which records a value or the kind of error that reading it throws. */
export const RECORDER = `
  require("reflect-metadata");
  globalThis.record = async (load) => {
    const lines = [];
    const show = (value, depth = 0) => {
      if (typeof value === "function") return "function " + value.name.replace(/^(default(_1)?|x|own)$/, "");
      if (typeof value !== "object" || value === null || depth > 1) return typeof value === "object" ? "object" : String(value);
      // tsc leaves no object for the const enum K. Ours stays, for importers that are compiled one file at a time.
      return "{" + Object.keys(value).filter((key) => key !== "K").sort().map((key) => key + ": " + show(value[key], depth + 1)) + "}";
    };
    globalThis.see = (label, read) => {
      try { lines.push(label + " = " + show(read())); } catch { lines.push(label + " throws"); }
    };
    try { await load(); lines.push("loaded"); } catch (error) { lines.push("not loaded: " + error.name); }
    return lines;
  };`;

export const PACKAGES = {
  "node_modules/callable/index.js": "module.exports = Object.assign(function callable() {}, { extra: 1 });",
  "node_modules/flagged/index.js":
    "Object.defineProperty(exports, '__esModule', { value: true }); exports.default = 2; exports.extra = 3;",
  "node_modules/plain/index.js": "exports.default = 4; exports.extra = 5;",
  "node_modules/shapes/package.json": { types: "main.d.ts" },
  "node_modules/shapes/main.d.ts": "export * from './parts'; export type ShapeId = number;",
  "node_modules/shapes/parts.d.ts":
    "export interface Shape {} export declare const enum Corner { Round = 'round', Square = 1 << 3 }",
  "globals.d.ts":
    "declare function see(label: string, read: () => unknown): void; declare const require: any; type GlobalId = string; declare const enum Level { Low = 3, High }",
};

/** Each exports `x`. Some also export `bump`, which changes it, and `own`, which reads it from inside the module. */
const EXPORTS = [
  (v) => `export const x = ${v}; export const own = () => x;`,
  (v) =>
    `export let x = ${v}; export function bump() { return [x++, x += 2, ({ x } = { x: x * 2 })]; } export const own = () => ({ x });`,
  (v) => `let y = ${v}; export { y as x }; export function bump() { return y++ + ++y; } export const own = () => y;`,
  (v) => `export { x }; var x = ${v}, own = () => x; export { own };`,
  (v) => `export const { x, own = () => x }: any = { x: ${v} };`,
  (v) => `export const first = ${v}, x = first + 1, own = (x = 0) => x + first;`,
  () => "export function x(this: unknown) { return typeof this; } export const own = () => x();",
  () => "export const x = function (this: unknown) { return typeof this; }; export function own() { return x(); }",
  () => "export { x }; function x() {}",
  (v) => `export class x { static n = ${v}; } export const own = () => x.n;`,
  (v) =>
    `const wrap = (base: any): any => class Wrapped extends base {}; @wrap export class x { static n = ${v}; static self() { return x; } } export const own = () => x.self();`,
  (v) => `export enum x { A = ${v}, B } export enum x { C = "c" }`,
  (v) =>
    `export namespace x { export const n = ${v}; } export namespace Types { export type T = 1; } export namespace Stray { export interface T {}; }`,
  (v) => `export function x() {} export namespace x { export const n = ${v}; }`,
  (v) => `namespace Inner { export const n = ${v}; } export import x = Inner.n;`,
  () => "export let x: number; export const bump = () => { for (x of [1, 2]); };",
  () => 'export import x = require("callable");',
];
const DEFAULTS = [
  (v) => `export default ${v};`,
  () => "export default function () {}",
  () => "export default class Named {}",
  () => "export default async function* named() {}",
  () => "export default class {}",
];

/** Modules that import each other at random, in cycles too, and look at what they got before and after they have loaded. */
export function moduleProgram(seed) {
  const { below, pick, some, shuffle } = randomFrom(seed);
  const count = 2 + below(4);
  const files = {};
  for (let own = 0; own < count; own++) {
    const late = [];
    const imports = some(1, 4, (at) => {
      const [from, id] = [`"./m${below(count)}"`, `i${at}`];
      const pack = `"${pick(["callable", "flagged", "plain"])}"`;
      const [statement, ...reads] = pick([
        [`import { x as ${id} } from ${from};`, id],
        [`import * as ${id} from ${from};`, id, `${id}.x`],
        [`import ${id} from ${from};`, id],
        [`import ${id}, { x as n${at} } from ${from};`, id, `n${at}`],
        [`import ${id} = require(${from});`, `${id}.x`],
        [`import ${from};`],
        [`import { T as ${id} } from ${from}; let v${at}: ${id};`],
        [`import ${id} = require(${from}); let v${at}: ${id}.T;`],
        [`import { x as ${id} } from ${from}; export { ${id} as passed${at} };`],
        [`import * as ${id} from ${from}; export { ${id} as whole${at} };`],
        [`import { T as ${id} } from ${from}; export { ${id} };`],
        [`import { K as ${id} } from ${from};`, `${id}.B`, `${id}["A"].toString()`],
        [`export * from ${from};`],
        [`export * as all${at} from ${from};`],
        [`export { x as again${at}, default as main${at} } from ${from};`],
        [`export { T as T${at} } from ${from};`],
        [`export { Shape as S${at}, Corner as C${at} } from "shapes";`],
        [`import { Corner as ${id} } from "shapes";`, `[${id}.Round, ${id}.Square, Level.High]`],
        [`import * as ${id} from "shapes";`, `${id}.Corner.Square`],
        [`import * as ${id} from ${pack};`, id, `${id} === require(${pack})`],
        [`import ${id} from ${pack};`, id],
        [`import ${id}, { extra as n${at} } from ${pack};`, id, `n${at}`],
        [`export { default as main${at} } from ${pack};`],
      ]);
      const looks = reads.map((read) => `see(${JSON.stringify(`m${own}: ${read}`)}, () => ${read});`);
      late.push(...looks);
      return [statement, ...looks].join("\n");
    });
    const value = () => 1 + below(99);
    const parts = [...imports, pick(EXPORTS)(value()), pick(DEFAULTS)(value()), `see("m${own} runs", () => 0);`];
    const text = `${shuffle(parts).join("\n")}\nexport function late() { ${late.join(" ")} }\nexport interface T {}\n`;
    // Half of the programs do without semicolons, where added code could join a statement.
    files[`m${own}.ts`] =
      `${seed % 2 ? text.replace(/;$/gm, "") : text}export const enum K { A = -${own + 1}, B = A * 2 }\n`;
  }
  const order = shuffle(Array.from({ length: count }, (_, at) => `m${at}`));
  files["main.ts"] = `
    ${order.map((name) => `import * as ${name} from "./${name}";`).join(" ")}
    const modules: any[] = [${order}];
    const look = () => modules.forEach((each, at) => { see("exports " + at, () => ({ ...each })); see("own", () => each.own()); each.late(); });
    look();
    for (const each of modules) see("bump", () => each.bump());
    look();
    for (const each of modules) see("stub", () => { each.x = function stub() { return "stubbed"; }; });
    look();`;
  return files;
}

const PRIMITIVES = [
  ..."string number boolean bigint symbol any unknown object null undefined void never 'a' 1 -1 true 1n".split(" "),
  `\`a$\{string}\``,
];
const GLOBALS = [
  "Date",
  "Promise<1>",
  "Map<1, 1>",
  "Function",
  "String",
  "Symbol",
  "Record<string, 1>",
  "Array<1>",
  "ReadonlyArray<1>",
  "GlobalId",
  "Level",
  "PropertyDecorator",
];
const DECLARATIONS = [
  (name) => `enum ${name} { A, B }`,
  (name) => `enum ${name} { A = "a", B = "b" }`,
  (name) => `enum ${name} { A = "a", B = 1 }`,
  (name) => `enum ${name} { A = "a".length }`,
  (name) => `const enum ${name} { A = \`a\`, B = A }`,
  (name) => `class ${name} {}`,
  (name) => `abstract class ${name} {}`,
  (name) => `interface ${name} { a: 1 }`,
  (name) => `interface ${name} { (): void }`,
  (name) => `interface ${name} extends Array<1> {}`,
  (name) => `interface ${name} {} export const ${name} = Symbol();`,
  (name) => `interface ${name} {} export const ${name}: { new (): ${name} } = class Made {};`,
  (name) =>
    `const ${name} = { A: "a", B: "b" } as const; export type ${name} = (typeof ${name})[keyof typeof ${name}];`,
  (name) => `const all${name} = [1, 2] as const; export type ${name} = (typeof all${name})[number];`,
  (name) => `interface With${name} { id: number; tags?: string[] } export type ${name} = With${name}["id"];`,
  (name) => `interface With${name} { id: number; tags?: string[] } export type ${name} = With${name}["tags"];`,
  (name) => `type ${name} = keyof { a: 1; b: 2 };`,
  (name) => `type ${name} = string & { brand: 1 };`,
  (name) => `type Brand${name}<T> = T & { brand: 1 }; export type ${name} = Brand${name}<number>;`,
  (name) => `type ${name} = Exclude<"a" | "b" | 1, 1>;`,
  (name) => `type ${name}<T extends string = "a"> = T;`,
  (name, type) => `type ${name} = ${type};`,
  (name, type) => `type ${name} = ${type};`,
  (name, type) => `type ${name} = ${type} | null;`,
  (name, type) => `type ${name} = NonNullable<${type} | undefined>;`,
];

/** Decorated classes whose members have random types, declared in other files and reached in various ways. */
export function metadataProgram(seed) {
  const { pick, some } = randomFrom(seed);
  const simple = (names) => pick(pick([PRIMITIVES, GLOBALS, ...(names.length > 0 ? [names, names] : [])]));
  const type = (names) =>
    pick([
      ...Array(5).fill(() => simple(names)),
      () => `${simple(names)} | ${pick(["null", "undefined"])}`,
      () => `${simple(names)} | ${simple(names)}`,
      () => `${pick(["", "readonly "])}(${simple(names)})[]`,
      () => pick(["[1, 2]", "(() => void)", "(new () => 1)", "{ a: 1 }", "keyof Error", "typeof Map"]),
    ])();
  const declared = [];
  const declarations = some(4, 8, (at) => {
    const text = `export ${pick(DECLARATIONS)(`D${at}`, `(${type(declared)})`)}`;
    declared.push(`D${at}`);
    return text;
  });
  const names = ["Own", "Subject", "ShapeId", "Corner", "Corner.Round", "Shape"];
  const imports = declared.map((name) => {
    const from = pick(['"./types"', '"./index"', '"./listed"']);
    const [statement, reference] = pick([
      [`import { ${name} } from ${from};`, name],
      [`import { ${name} } from ${from};`, name],
      [`import type { ${name} } from ${from};`, name],
      [`import { ${name} as R${name} } from ${from};`, `R${name}`],
      [`import * as N${name} from ${from};`, `N${name}.${name}`],
    ]);
    names.push(reference, reference);
    return statement;
  });
  const parameters = () =>
    some(0, 3, (at) => `${pick(["", "@look "])}p${at}: ${type(names)}`).join(", ") ||
    pick(["", "...rest: string[]", "untyped = 1"]);
  const members = some(6, 10, (at) =>
    pick([
      () => `@look m${at}${pick(["", "?"])}: ${type(names)};`,
      () => `@look m${at}: ${type(names)};`,
      () => `@look m${at} = 1;`,
      () => `@look m${at}(${parameters()})${pick(["", `: ${type(names)}`])} { throw 0; }`,
      () => `m${at}(@look first: ${type(names)}) {}`,
      () => `@look async m${at}<U extends string>(u: U) {}`,
      () => `@look get m${at}(): ${type(names)} { throw 0; }`,
      () => `@look get m${at}() { throw 0; } set m${at}(value: ${type(names)}) {}`,
    ])(),
  );
  return {
    "types.ts": `see("types.ts runs", () => 0);\n${declarations.join("\n")}`,
    "index.ts": 'export * from "./other"; export * from "./types";',
    "other.ts": "export const other = 1;",
    "listed.ts": `export { ${declared.map((name, at) => (/^export const enum/.test(declarations[at]) ? `type ${name}` : name))} } from "./types";`,
    "main.ts": `${imports.join("\n")}
      import { Corner, Shape, ShapeId } from "shapes";
      const look = (target: any, key?: string, at?: unknown) => {
        for (const name of (Reflect as any).getOwnMetadataKeys(target, key))
          see(key + " " + name, () => (Reflect as any).getOwnMetadata(name, target, key));
      };
      ${pick(["", "@look"])} class Subject<Own${pick(["", " extends string"])}> {
        constructor(${parameters()}) {}
        ${members.join("\n        ")}
        @look static shared: ${type(names)};
      }`,
  };
}
