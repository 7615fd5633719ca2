import { callSite } from "../model/call-site.ts";
import { currentTest } from "../model/context.ts";
import { argumentsOf, rowSuffix } from "../model/rows.ts";
import type { Site } from "../model/tree.ts";
import { readName } from "./arguments.ts";
import { addBlock, addHook, addMistake, addTest, type BlockForm, blockFor, type TestForm } from "./builder.ts";
import { type HookName, usageErrorAt } from "./declarations.ts";
import { pending } from "./pending.ts";
import { RowSlips } from "./row-slips.ts";
import { rowTitle } from "./row-title.ts";
import type { BlockWord, Clause, HookWord, IgnoreWord, TestWord } from "./types.ts";

// The parts from which the styles make their vocabularies.

type Word<Result = void> = (...args: unknown[]) => Result;

/** Makes a function for users to call. The function tells `action` where it was called. */
export function word<Result>(action: (site: Site, args: unknown[]) => Result): Word<Result> {
  const called: Word<Result> = (...args) => action(callSite(called), args);
  return called;
}

/** Records that a sentence has begun. The sentence is reported as unfinished unless the returned function is called. */
export function beginClause(site: Site, text: string, advice: string): () => void {
  const { clauses } = blockFor("clause", text, site);
  const clause = { text, site, advice };
  clauses.add(clause);
  return () => clauses.delete(clause);
}

/** Makes an `each(rows)` function. That returns another function, which takes the name and the body. */
function eachWord(declare: (site: Site, rows: unknown, args: unknown[]) => void): Word<Word> {
  return word((site, [rows]) => {
    if (Array.isArray(rows) && "raw" in rows)
      throw usageErrorAt("each", site, "was given a template table. Pass the rows as an array of arrays or objects.");
    const finish = beginClause(site, "each(…)", "Call its result with a body.");
    return (...args) => {
      finish();
      declare(site, rows, args);
    };
  });
}

function withRows(form: TestForm, rows: unknown): TestForm {
  return { ...form, rows: () => (typeof rows === "function" ? rows() : rows) };
}

function plainTestWord(form: TestForm) {
  return Object.assign(
    word((site, args) => addTest(site, form, args.shift(), args)),
    { each: eachWord((site, rows, args) => addTest(site, withRows(form, rows), args.shift(), args)) },
  );
}

export function ignoreWord(label?: string): IgnoreWord {
  return plainTestWord({ label, mark: "ignored" });
}

export function testWord(label?: string): TestWord {
  return Object.assign(plainTestWord({ label }), {
    only: plainTestWord({ label, mark: "only" }),
    skip: ignoreWord(label),
    todo: word((site, [name, options]) =>
      addTest(site, { label }, name, [typeof options === "function" ? undefined : options, () => pending()]),
    ),
  });
}

function addBlocks(site: Site, form: BlockForm, rows: unknown, given: unknown, args: unknown[]): void {
  const iterable = typeof rows === "object" && rows !== null && Symbol.iterator in rows;
  const all = iterable ? [...(rows as Iterable<unknown>)] : [];
  if (all.length === 0)
    addMistake(
      blockFor("block", given, site),
      "block",
      given,
      site,
      "has no rows. Give each() an array of at least one.",
    );
  const name = readName(given);
  const titles = all.map((row, index) => name && rowTitle(name, argumentsOf(row), index));
  const distinct = new Set(titles).size === titles.length;
  const slips = new RowSlips(args.find((arg) => typeof arg === "function"));
  all.forEach((row, index) => {
    const slip = slips.of(row);
    if (slip) currentTest()?.warn(slip, site);
    const bodyArgs = argumentsOf(row);
    const title = (distinct && titles[index]) || (name && (titles[index] ?? name) + rowSuffix(index, bodyArgs));
    addBlock(site, { ...form, bodyArgs }, title ?? given, args);
  });
}

function plainBlockWord(form: BlockForm) {
  return Object.assign(
    word((site, args) => addBlock(site, form, args.shift(), args)),
    { each: eachWord((site, rows, args) => addBlocks(site, form, rows, args.shift(), args)) },
  );
}

export function blockWord(label?: string, allowsPlaceholder = false): BlockWord {
  return Object.assign(plainBlockWord({ label, allowsPlaceholder }), {
    only: plainBlockWord({ label, mark: "only" }),
    skip: plainBlockWord({ label, mark: "ignored" }),
  });
}

export function hookWord(name: HookName): HookWord {
  return word((site, args) => addHook(site, name, args));
}

/** The words that make a test of a sentence. `finish` is what `beginClause` returned. */
export function clause(site: Site, finish: () => void, form: TestForm, name: unknown): Clause {
  const ending =
    (chosen: TestForm): Word =>
    (...args) => {
      finish();
      addTest(site, chosen, name, args);
    };
  return {
    in: ending(form),
    ignore: ending({ ...form, mark: "ignored" }),
    only: ending({ ...form, mark: form.mark ?? "only" }),
    each: (rows: unknown) => ending(withRows(form, rows)),
  };
}
