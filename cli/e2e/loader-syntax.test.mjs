import { checking, eachFile } from "./loader-support.mjs";
import { onEachRuntime } from "./support.mjs";

const inFolder = (folder, files) =>
  Object.fromEntries(Object.entries(files).map(([name, text]) => [`${folder}/${name}`, text]));

const IN_BOTH_MODES = {
  "typescript.test.ts": checking(
    `enum Color { Red, Blue = "b" } const enum Flag { On = 2 } namespace Outer.Inner { export const v = <number>3; }
    class Point { constructor(public x: number, private readonly y = x + 1) {} accessor z = 5; }`,
    "[Color[0], Color.Blue, Flag.On, Outer.Inner.v, { ...new Point(1) }, new Point(1).z]",
    "['Red', 'b', 2, 3, { x: 1, y: 2 }, 5]",
  ),
  "using.test.ts": checking(
    `const log: string[] = [];
    { using a = { [Symbol.dispose]: () => log.push("a") }; await using b = { [Symbol.asyncDispose]: async () => log.push("b") }; }`,
    "log",
    "['b', 'a']",
  ),
  "names.test.ts": checking(
    `const d: any = () => {}; import Self from "./names.test";
    @d export class Before { @d field!: string; @d accessor held = 1; static self = Before; } export @d class After {}
    export default class { @d method() {} } const Bound = class extends After {};
    function inner() { @d class Before {} return Before; } namespace Space { @d export class Inside {} }`,
    "[Before, Before.self, After, Self, Bound, inner(), Space.Inside].map((type) => type.name).concat(new Before().held)",
    "['Before', 'Before', 'After', 'default', 'Bound', 'Before', 'Inside', 1]",
  ),
  "parameters.test.ts": checking(
    `type Count = 1 | 2; class Rows { @((() => {}) as any) cells(count: Count, code: string, flag = false) {} }
    const { parameters } = (Rows as any)[Symbol.for("specular.classFacts")].member("cells", false);`,
    "parameters.map((parameter: any) => parameter.type)",
    "['number', 'string', 'boolean']",
  ),
};

const STANDARD = {
  "metadata.test.ts": checking(
    `const mark = (_: unknown, context: DecoratorContext) => { context.metadata[context.name!] = context.kind; };
    class Base { @mark a() {} } class Middle extends Base { @mark b = 1; } class Leaf extends Middle { @mark c() {} }
    const [base, leaf] = [Base[Symbol.metadata]!, Leaf[Symbol.metadata]!];`,
    "[leaf.a, leaf.b, leaf.c, base.c]",
    "['method', 'field', 'method', undefined]",
  ),
  "expressions.test.ts": checking(
    `const set = (n: number) => (_: unknown, context: any) => context.addInitializer(function (this: any) { this.n = n; });
    const types = [1, 2].map((n) => class { @set(n) method() {} });`,
    "types.map((type) => ({ ...new type() }))",
    "[{ n: 1 }, { n: 2 }]",
  ),
};

const LEGACY = {
  "tsconfig.json": { compilerOptions: { experimentalDecorators: true, emitDecoratorMetadata: true, strict: true } },
  "owner.ts": `import { Pet } from "./pet"; export interface Named {} export class Owner { @(() => {}) pet!: Pet; }`,
  "pet.ts": `import { Owner } from "./owner"; export class Pet { @(() => {}) owner!: Owner; }`,
  "design.test.ts": checking(
    `import "reflect-metadata"; import { Named, Owner } from "./owner"; const positions: number[] = [];
    const inject: any = (_: unknown, __: unknown, index: number) => void positions.push(index);
    class Service { method(a: number, @inject b: Owner, c: Named) {} }`,
    "[Reflect.getMetadata('design:paramtypes', Service.prototype, 'method'), positions]",
    "[[Number, Owner, Object], [1]]",
  ),
  "web.d.ts": `export interface Web {} declare global { namespace Web { interface Upload {} } }`,
  "namespace.test.ts": checking(
    `import "reflect-metadata"; import { Web } from "./web";
    class Controller { @(() => {}) upload(file: Web.Upload) {} }`,
    "Reflect.getMetadata('design:paramtypes', Controller.prototype, 'upload')",
    "[Object]",
  ),
};

const FILES = {
  ...inFolder("standard", { ...IN_BOTH_MODES, ...STANDARD }),
  ...inFolder("legacy", { ...IN_BOTH_MODES, ...LEGACY }),
};
const packages = ["reflect-metadata", "ts-node", "typescript"];

onEachRuntime("TypeScript through swc", (runtime) => eachFile(runtime, FILES, { packages }));
onEachRuntime("TypeScript through ts-node", (runtime) =>
  eachFile(runtime, FILES, { packages, args: ["--loader", "ts-node"] }),
);
