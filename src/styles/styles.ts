import { pretty } from "../equality/pretty.ts";
import { addBlock, type BlockForm } from "./builder.ts";
import { type Fixture, usageErrorAt } from "./declarations.ts";
import type { Outcome } from "./outcome.ts";
import type { FixtureTest, TakesBody } from "./types.ts";
import {
  type FeatureSpecWords,
  type FlatSpecWords,
  type FreeSpecWords,
  type FunSpecWords,
  type FunSuiteWords,
  featureSpecWords,
  flatSpecWords,
  freeSpecWords,
  funSpecWords,
  funSuiteWords,
  type PropSpecWords,
  propSpecWords,
  type WordSpecWords,
  wordSpecWords,
} from "./vocabularies.ts";
import { word } from "./words.ts";

interface Vocabularies<Args extends unknown[]> {
  funSuite: FunSuiteWords<Args>;
  funSpec: FunSpecWords<Args>;
  flatSpec: FlatSpecWords<Args>;
  wordSpec: WordSpecWords<Args>;
  freeSpec: FreeSpecWords<Args>;
  featureSpec: FeatureSpecWords<Args>;
  propSpec: PropSpecWords<Args>;
}

type StyleName = keyof Vocabularies<[]>;

type PlainSuiteWord<Words> = TakesBody<[name: string], [words: Words]>;

/** Declares a suite, whose body receives `Words`. */
export interface SuiteWord<Words> extends PlainSuiteWord<Words> {
  /** Declares a suite that is marked `only`. Tests without that mark then do not run. */
  readonly only: PlainSuiteWord<Words>;
  /** Declares a suite whose tests do not run and are reported as ignored. */
  readonly ignore: PlainSuiteWord<Words>;
}

/**
 * The type of a fixture's value. It comes from the outcome that the fixture returns, or else from the declared type.
 */
type ValueOf<Declared, Passed> = unknown extends Passed ? Declared : [Passed] extends [never] ? Declared : Passed;

export interface Style<Name extends StyleName> extends SuiteWord<Vocabularies<[]>[Name]> {
  /**
   * Returns this style with a fixture. The fixture is a function that runs round each test, and passes it a value.
   * @example
   * const listSuite = funSuite.withFixture((test) => test([1, 2]));
   *
   * listSuite("ListSuite", ({ test }) => {
   *   test("pops", (list) => assert(list.pop() === 2));
   * });
   */
  withFixture<Declared = unknown, Passed = Declared>(
    fixture: (
      test: FixtureTest<Declared>,
    ) => Outcome<Passed> | PromiseLike<Outcome<Passed> | undefined> | PromiseLike<void>,
  ): SuiteWord<Vocabularies<[fixture: ValueOf<Declared, Passed>]>[Name]>;
}

export interface PathStyle<Name extends StyleName> extends Style<Name> {
  /**
   * The path form of this style. For each test, specular runs the blocks that enclose it again, so the test gets fresh
   * variables. It skips all other blocks.
   * @example
   * funSpec.path("ListSpec", ({ it }) => {
   *   const list = [1];
   *   it("pops", () => assertEquals(1, list.pop()));
   *   it("is full again", () => assertEquals([1], list));
   * });
   */
  readonly path: Style<Name>;
}

function suiteWord(words: () => unknown, form: BlockForm) {
  const marked = (mark?: BlockForm["mark"]) =>
    word((site, args) => addBlock(site, { ...form, mark, bodyArgs: [words()] }, args.shift(), args));
  return Object.assign(marked(), { only: marked("only"), ignore: marked("ignored") });
}

function style<Name extends StyleName>(words: () => Vocabularies<[]>[Name], form: BlockForm = {}): Style<Name> {
  const withFixture = word((site, [code]) => {
    if (typeof code !== "function")
      throw usageErrorAt("withFixture", site, `was given ${pretty(code)}. Pass a function.`);
    return suiteWord(words, { ...form, fixture: { code: code as Fixture["code"], site } });
  });
  return Object.assign(suiteWord(words, form), { withFixture });
}

function pathStyle<Name extends StyleName>(words: () => Vocabularies<[]>[Name]): PathStyle<Name> {
  return Object.assign(style<Name>(words), { path: style<Name>(words, { isPath: true }) });
}

/**
 * Declares a suite that is a flat list of named tests.
 * @example
 * funSuite("MathSuite", ({ test }) => {
 *   test("adds", () => assertEquals(3, 1 + 2));
 * });
 */
export const funSuite: Style<"funSuite"> = style(funSuiteWords);

/**
 * Declares a suite of nested `describe` blocks that hold `it` tests.
 * @example
 * funSpec("StackSpec", ({ describe, it }) => {
 *   describe("A stack", () => {
 *     it("pops", () => assertEquals(2, [1, 2].pop()));
 *   });
 * });
 */
export const funSpec: PathStyle<"funSpec"> = pathStyle(funSpecWords);

/**
 * Declares a suite whose tests are sentences about a subject.
 * @example
 * flatSpec("StackSpec", ({ behaviorOf, it }) => {
 *   behaviorOf("A stack");
 *   it.should("pop").in(() => assertEquals(2, [1, 2].pop()));
 * });
 */
export const flatSpec: Style<"flatSpec"> = style(flatSpecWords);

/**
 * Declares a suite of nested sentences, joined by words such as `when` and `should`.
 * @example
 * wordSpec("StackSpec", (s) => {
 *   s("A stack").should(() => {
 *     s("pop").in(() => assertEquals(2, [1, 2].pop()));
 *   });
 * });
 */
export const wordSpec: Style<"wordSpec"> = style(wordSpecWords);

/**
 * Declares a suite of free text, nested to any depth.
 * @example
 * freeSpec("StackSpec", (s) => {
 *   s("A stack").has(() => {
 *     s("pops").in(() => assertEquals(2, [1, 2].pop()));
 *   });
 * });
 */
export const freeSpec: PathStyle<"freeSpec"> = pathStyle(freeSpecWords);

/**
 * Declares a suite of acceptance tests, in which each `feature` holds `scenario` tests.
 * @example
 * featureSpec("EditorSpec", ({ feature, scenario }) => {
 *   feature("Undo", () => {
 *     scenario("removes the last step", () => assertEquals("paste", ["type", "paste"].pop()));
 *   });
 * });
 */
export const featureSpec: Style<"featureSpec"> = style(featureSpecWords);

/**
 * Declares a suite that is a flat list of properties.
 * @example
 * import { check, strings } from "specular/prop";
 *
 * propSpec("StringSpec", ({ property }) => {
 *   property("a string starts with itself", () => check(strings, (text) => text.startsWith(text)));
 * });
 */
export const propSpec: Style<"propSpec"> = style(propSpecWords);
