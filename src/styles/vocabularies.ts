import type { Site } from "../model/tree.ts";
import { readName } from "./arguments.ts";
import { addBlock, addMistake, type BlockForm, blockFor } from "./builder.ts";
import type { Mark } from "./declarations.ts";
import { describe, hooks, ignore, it } from "./globals.ts";
import type { BlockWord, Clause, Hooks, IgnoreWord, TakesBody, TestWord } from "./types.ts";
import { beginClause, blockWord, clause, ignoreWord, testWord, word } from "./words.ts";

// The words that each style passes to a suite's body. In a suite with a fixture, `Args` holds the fixture's value.

/** What the body of a `funSuite` receives. */
export interface FunSuiteWords<Args extends unknown[] = []> extends Hooks {
  /** Declares a test. */
  readonly test: TestWord<Args>;
  /** Declares a test that does not run and is reported as ignored. */
  readonly ignore: IgnoreWord<Args>;
}

export const funSuiteWords = (): FunSuiteWords => ({ ...hooks, test: it, ignore });

/** What the body of a `funSpec` receives. */
export interface FunSpecWords<Args extends unknown[] = []> extends Hooks {
  /** Groups tests in a block. */
  readonly describe: BlockWord;
  /** Declares a test. */
  readonly it: TestWord<Args>;
  /** Another name for `it`, for a plural subject. */
  readonly they: TestWord<Args>;
  /** Declares a test that does not run and is reported as ignored. */
  readonly ignore: IgnoreWord<Args>;
}

export const funSpecWords = (): FunSpecWords => ({ ...hooks, describe, it, they: it, ignore });

/** What the body of a `propSpec` receives. */
export interface PropSpecWords<Args extends unknown[] = []> extends Hooks {
  /** Declares a test, which usually checks a property. */
  readonly property: TestWord<Args>;
  /** Declares a test that does not run and is reported as ignored. */
  readonly ignore: IgnoreWord<Args>;
}

export const propSpecWords = (): PropSpecWords => ({ ...hooks, property: it, ignore });

/** What the body of a `featureSpec` receives. */
export interface FeatureSpecWords<Args extends unknown[] = []> extends Hooks {
  /** Groups scenarios in a block whose name starts with "Feature: ". */
  readonly feature: BlockWord;
  /** Declares a test whose name starts with "Scenario: ". */
  readonly scenario: TestWord<Args>;
  /** Declares a test that does not run and is reported as ignored. */
  readonly ignore: IgnoreWord<Args>;
}

export const featureSpecWords = (): FeatureSpecWords => ({
  ...hooks,
  feature: blockWord("Feature: ", true),
  scenario: testWord("Scenario: "),
  ignore: ignoreWord("Scenario: "),
});

type Verb = "should" | "must" | "can";

function byVerb<T>(make: (verb: Verb) => T): Record<Verb, T> {
  return { should: make("should"), must: make("must"), can: make("can") };
}

type Verbs<Args extends unknown[]> = Readonly<Record<Verb, (behavior: string) => Clause<Args>>>;

/** What the body of a `flatSpec` receives. */
export interface FlatSpecWords<Args extends unknown[] = []> extends Hooks {
  /** Names the subject of the tests that follow. */
  readonly behaviorOf: (subject: string) => Verbs<Args>;
  /** Starts a test of the current subject, as in `it.should("pop").in(body)`. */
  readonly it: Verbs<Args>;
  /** Another name for `it`, for a plural subject. */
  readonly they: Verbs<Args>;
  /** Starts a test that does not run and is reported as ignored. */
  readonly ignore: Verbs<Args>;
}

function verbs(mark?: Mark): Verbs<[]> {
  return byVerb((verb) =>
    word((site, [text, surplus]) => {
      const finish = beginClause(site, `${verb} ${String(text)}`, "End it with .in(body) or .ignore(body).");
      if (surplus !== undefined) rejectSurplus(site, text);
      return clause(site, finish, { label: `${verb} `, mark }, text);
    }),
  );
}

function rejectSurplus(site: Site, text: unknown): void {
  const problem = "takes only its text. Pass the options and the body to the word that follows it.";
  addMistake(blockFor("clause", text, site), "clause", text, site, problem);
}

export function flatSpecWords(): FlatSpecWords {
  const it = verbs();
  const behaviorOf = word((site, [given, surplus]) => {
    const block = blockFor("subject", given, site);
    const subject = readName(given);
    if (subject !== undefined) block.inner = { ...block.place, scopes: [...block.place.scopes, subject] };
    if (subject === undefined || surplus !== undefined)
      addMistake(block, "subject", given, site, "must be one name. Its tests follow it, and take no block.");
    return it;
  });
  return { ...hooks, behaviorOf, it, they: it, ignore: verbs("ignored") };
}

/** Declares a block that is named by the sentence so far. */
type Opener = TakesBody<[], []>;

/** The `s` of WordSpec and FreeSpec. `openers` gives the words that make a block, each with the form of that block. */
function sentences<Word extends string>(openers: Record<Word, BlockForm & { readonly suffix?: string }>) {
  const words = Object.keys(openers) as Word[];
  const advice = `End it with .in(body) or .ignore(body), or open a block with ${words.map((key) => `.${key}`).join(", ")}.`;
  const startSentence = word((site, [text, surplus]) => {
    const finish = beginClause(site, readName(text) ?? String(text), advice);
    if (surplus !== undefined) rejectSurplus(site, text);
    const sentence = clause(site, finish, {}, text) as Clause & Record<Word, Opener>;
    for (const key of words) {
      const form = openers[key];
      (sentence as Record<Word, Opener>)[key] = (...args: unknown[]) => {
        finish();
        addBlock(site, form, form.suffix && readName(text) ? readName(text) + form.suffix : text, args);
      };
    }
    return sentence;
  });
  return Object.assign(startSentence, hooks);
}

/** What the body of a `wordSpec` receives. */
export interface WordSpecWords<Args extends unknown[] = []> extends Hooks {
  (text: string): Clause<Args> & Readonly<Record<Verb | "when" | "which" | "that", Opener>>;
}

export const wordSpecWords = (): WordSpecWords =>
  sentences({
    when: { prefix: "when " },
    ...byVerb((verb) => ({ prefix: `${verb} ` })),
    which: { suffix: " which" },
    that: { suffix: " that" },
  });

/** What the body of a `freeSpec` receives. */
export interface FreeSpecWords<Args extends unknown[] = []> extends Hooks {
  (text: string): Clause<Args> & { readonly has: Opener };
}

export const freeSpecWords = (): FreeSpecWords => sentences({ has: {} });
