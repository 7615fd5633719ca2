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
  /** Runs this suite and no unmarked test. */
  readonly only: PlainSuiteWord<Words>;
  /** Reports the suite's tests as ignored. */
  readonly ignore: PlainSuiteWord<Words>;
}

/** The type of a fixture's value: the one it passed to get the outcome that it returns, or else the declared one. */
type ValueOf<Declared, Passed> = unknown extends Passed ? Declared : [Passed] extends [never] ? Declared : Passed;

export interface Style<Name extends StyleName> extends SuiteWord<Vocabularies<[]>[Name]> {
  /**
   * The same style, with `fixture` run round each test.
   * @example
   * funSuite.withFixture((test) => test([1, 2]))("ListSuite", ({ test }) => {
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
  /** The same style, where the blocks round a test run anew for it and no other block does. */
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

/** A flat list of named tests: `test("adds", body)`. */
export const funSuite: Style<"funSuite"> = style(funSuiteWords);

/** Nested `describe` blocks that hold `it` tests. */
export const funSpec: PathStyle<"funSpec"> = pathStyle(funSpecWords);

/** Sentences about a subject: `behaviorOf("A Stack"); it.should("pop").in(body)`. */
export const flatSpec: Style<"flatSpec"> = style(flatSpecWords);

/** Nested sentences: `s("A Stack").should(() => s("pop").in(body))`. */
export const wordSpec: Style<"wordSpec"> = style(wordSpecWords);

/** Free text at any depth: `s("A Stack").has(() => s("pops").in(body))`. */
export const freeSpec: PathStyle<"freeSpec"> = pathStyle(freeSpecWords);

/** Acceptance tests: each `feature` holds `scenario` tests. */
export const featureSpec: Style<"featureSpec"> = style(featureSpecWords);

/** A flat list of properties: `property("concat", body)`. */
export const propSpec: Style<"propSpec"> = style(propSpecWords);
