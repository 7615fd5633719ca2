import { deepStrictEqual, strictEqual, throws } from "node:assert/strict";
import { describe, it } from "specular";
import { Resolver } from "../resolve/resolver.ts";
import { DeclarationIndex } from "../symbols/declaration-index.ts";
import { preprocess } from "./preprocess.ts";

const prepared = (text, file = "/a.ts") =>
  preprocess({ file, text, format: "module", settings: { options: {} } }, new DeclarationIndex(new Resolver("/")));
const classesOf = (text) => prepared(text).info.classes;
const parameterOf = (declaration, before = "") =>
  classesOf(`${before}\nclass A { @d m(${declaration}) {} }`)[0].members[".m"].parameters[0];

describe("a parameter's type", () => {
  it.each([
    ["a: number", "number"],
    ["a: bigint | null | undefined", "bigint"],
    ["a: Date", "Date"],
    ["a: jupiter.TestInfo", "TestInfo"],
    ["a: Map<string, number>", "Map"],
    ["a: 1 | -2", "number"],
    ["a: 'x' | `y`", "string"],
    ["a: (true | false)", "boolean"],
    ["a: readonly string[]", "string[]"],
    ["a: Array<Date>", "Date[]"],
    ["...a: number[]", "number[]"],
    ["a = 1n", "bigint"],
    ["a: string = f()", "string"],
    ["a = f()", undefined],
    ["a: string | number", undefined],
    ["a: number[][]", undefined],
    ["a: unknown", undefined],
    ["a: null", undefined],
    ["a", undefined],
  ])("is read from the declaration", (declaration, type) => {
    strictEqual(parameterOf(declaration).type, type);
  });

  it("follows aliases, and keeps the name of one that is no simple type", () => {
    const aliases = "type Id = Code | null; export type Code = 'a' | 'b'; type Row = { a: 1 }; type Loop = Loop;";
    const types = ["Id", "Id[]", "Row", "Loop"].map((name) => parameterOf(`a: ${name}`, aliases).type);
    deepStrictEqual(types, ["string", "string[]", "Row", "Loop"]);
    strictEqual(parameterOf("a: Id", aliases).nullable, true);
  });

  it("takes the alias that is in scope", () => {
    const [inner, outer] = classesOf(
      "type T = string; { type T = number; class A { @d m(a: T) {} } } class B { @d m(a: T) {} }",
    );
    deepStrictEqual(
      [inner.members[".m"].parameters[0].type, outer.members[".m"].parameters[0].type],
      ["number", "string"],
    );
  });
});

describe("a parameter", () => {
  it.each([
    ["a: number", "a", false, false, false],
    ["a?: number", "a", false, true, false],
    ["a = 1", "a", false, true, false],
    ["a: number | undefined", "a", false, true, false],
    ["a: number | null", "a", true, false, false],
    ["...a: number[]", "a", false, false, true],
    ["{ a }: Row", "", false, false, false],
    ["this: A, b: number", "b", false, false, false],
  ])("has its name and its flags", (declaration, ...expected) => {
    const { name, nullable, optional, rest } = parameterOf(declaration);
    deepStrictEqual([name, nullable, optional, rest], expected);
  });
});

describe("a class's facts", () => {
  it("hold each member's line, visibility and type", () => {
    const [{ line, abstract, members }] = classesOf(`
      @d
      export abstract class A {
        constructor(private readonly size: number) {}
        @d
        protected "two words"() {}
        static count = 0;
        count?: Date;
        over(a: string): void;
        over(a: boolean) {}
      }`);
    deepStrictEqual([line, abstract], [2, true]);
    deepStrictEqual(members[".two words"], { line: 5, hidden: true, parameters: [], type: undefined });
    deepStrictEqual([members[":count"].type, members[".count"].type], ["number", "Date"]);
    deepStrictEqual(
      [members[".constructor"].parameters[0].name, members[".over"].parameters[0].type],
      ["size", "boolean"],
    );
  });

  it("are kept only for a real class with a decorator or a base", () => {
    const text = "class A {}\nclass B extends A {}\ndeclare class C extends A {}\nf(() => class { @d x; });";
    deepStrictEqual(
      classesOf(text).map(({ line }) => line),
      [2, 4],
    );
  });
});

describe("the pre-pass", () => {
  it("moves no line", () => {
    const lines = [
      "import x =",
      "require('x');",
      "import",
      ".meta;",
      "@d",
      "class A {",
      "}",
      "export",
      "= import(",
      "'y');",
      "last;",
    ];
    const output = prepared(lines.join("\n")).code.split("\n");
    deepStrictEqual([output.length, output.at(-1)], [lines.length, "last;"]);
  });

  it.each([
    ["await 1;", true],
    ["for await (const a of b);", true],
    ["{ await using a = b; }", true],
    ["class A { [await key]() {} }", true],
    ["async function f() { await 1; } const g = async () => await 2; // await", false],
  ])("finds a top-level await", (text, expected) => {
    strictEqual(prepared(text).info.async, expected);
  });
});

describe("members that share a name", () => {
  it.each([
    [
      "@Test adds() {}\n@Test adds(n: number) {}",
      /a\.ts:2:7: The class has two methods named "adds"\. JavaScript has no overloads.* own name/,
    ],
    ["@Test adds() {}\nadds(n: number) {}", /two methods named "adds"/],
    ["adds(n: number) {}\n@Test 'adds'() {}", /two methods named "adds"/],
    ["@Before static opens() {}\n@After static opens() {}", /two methods named "opens"/],
    ["@Test total() {}\ntotal = 0", /a field and a method named "total"/],
    ["@Rule folder = 1\nfolder = 2", /two fields named "folder"/],
  ])("are refused if one has a decorator", (body, message) => throws(() => prepared(`class A { ${body} }`), message));

  it.each([
    ["adds(): void; adds(n: number): void; @Test adds(n?: number) {}", "/a.ts"],
    ["@Test adds() {} static adds() {} #adds() {}", "/a.ts"],
    ["@d get size() { return 1; } set size(n) {}", "/a.ts"],
    ["@Test [a]() {} @Test [b]() {} a() {}", "/a.ts"],
    ["@action click() {} click = this.click.bind(this);", "/a.js"],
  ])("are left alone in %s", (body, file) => strictEqual(prepared(`class A { ${body} }`, file).info.classes.length, 1));
});
