// For unit tests only. It tries every check of an entry point with the slips that people make.
import { deepStrictEqual } from "node:assert/strict";
import { be } from "../matchers/be.ts";
import { expect } from "../matchers/expect.ts";
import { currentTestWith, withContext } from "../model/test-support.ts";
import { test } from "../styles/mod.ts";
import { messageOf } from "./wording.ts";

/** A slip must be "noticed": it fails, warns or leaves work unfinished. A correct use must be "silent". */
type Outcome = "noticed" | "silent" | "fails" | "warns";

export interface Trial {
  readonly name: string;
  readonly outcome: Outcome;
  readonly run: () => unknown;
}

/** Makes a call of the check, with the given value in one place. */
// biome-ignore lint/suspicious/noExplicitAny: a slip is a value of the wrong type
type Call = (given: any) => unknown;

const trialsOf =
  (outcome: Outcome) =>
  (name: string, run: () => unknown): Trial[] => [{ name, outcome, run }];

/** A use that must fail or warn. */
export const slip = trialsOf("noticed");
/** A use that must pass without a warning. */
export const correct = trialsOf("silent");
/** A use that must fail. */
export const failing = trialsOf("fails");
/** A use that must pass, with a warning. */
export const doubtful = trialsOf("warns");

function uncalled(result: unknown): () => unknown {
  const read = (): unknown => result;
  return read;
}

/** The place of the value under test. The check passes for `good` and fails for `bad`. */
export function value(call: Call, good: unknown, bad: unknown): Trial[] {
  return [
    ...correct("a good value", () => call(good)),
    ...failing("a bad value", () => call(bad)),
    ...slip("a missing await", () => call(Promise.resolve(bad))),
    ...slip("missing brackets", () => call(uncalled(bad))),
  ];
}

/** The place of a class, a count, a pattern or the like. The check passes for `good`. */
export function argument(call: Call, good: unknown): Trial[] {
  return [
    ...correct("a good argument", () => call(good)),
    ...slip("undefined from a bad import", () => call(undefined)),
    ...slip("an argument without await", () => call(Promise.resolve(good))),
    ...slip("NaN", () => call(Number.NaN)),
  ];
}

/** The place of a collection. The check passes for `good`. */
export function collection(call: Call, good: unknown): Trial[] {
  return [
    ...argument(call, good),
    ...slip("a collection without brackets", () => call(uncalled(good))),
    ...slip("an empty collection", () => call(good instanceof Map ? new Map() : [])),
  ];
}

/** The place of a tolerance. The check passes for 0.5. */
export function tolerance(call: Call): Trial[] {
  return [
    ...correct("a good tolerance", () => call(0.5)),
    ...[Number.NaN, -1, Infinity].flatMap((given) => slip(`a tolerance of ${given}`, () => call(given))),
  ];
}

/** The place of a block that passes by returning. `call` must return any promise that the check returns. */
export function block(call: Call): Trial[] {
  const user = { age: 0, name: "", email: undefined, isAdult: () => false };
  const unfinished = [false, null, 0, "", Number.NaN].flatMap((result) => [
    ...slip(`a block that returns ${JSON.stringify(result)}`, () => call(() => result)),
    ...slip(`an async block that returns ${JSON.stringify(result)}`, () => call(async () => result)),
  ]);
  return [
    ...correct("a block that returns nothing", () => call(() => {})),
    ...correct("a block that returns true", () => call(() => true)),
    ...correct("a block that returns what push gives", () => call(() => [0].push(1))),
    ...correct("a block that returns what an assignment gives", () => call(() => (user.age *= 2))),
    ...unfinished,
    ...slip("a block that looks up undefined", () => call(() => user.email)),
    ...slip("a block without brackets", () => call(() => user.isAdult)),
    ...slip("a block without return", () =>
      call(() => {
        user.age > 18;
      }),
    ),
    ...slip("a block that returns a matcher", () => call(() => be.empty)),
    ...slip("a block with no matcher", () => call(() => expect(1))),
    ...slip("a generator", () => call(function* () {})),
    ...slip("a result in place of the block", () => call(undefined)),
    ...slip("an async block that is not awaited", () => void call(async () => {})),
  ];
}

/** Leaves out trials that do not apply to a check. Say why in a comment. */
export function except(trials: Trial[], ...names: string[]): Trial[] {
  for (const name of names) if (!trials.some((trial) => trial.name === name)) throw new Error(`No trial: ${name}`);
  return trials.filter(({ name }) => !names.includes(name));
}

/** Says how a trial went, if that is not how it should. */
async function problemOf({ name, outcome, run }: Trial): Promise<string | undefined> {
  const failures: string[] = [];
  const warnings: string[] = [];
  const unfinished = new Set<() => unknown>();
  const context = currentTestWith({
    id: name,
    warn: (message) => void warnings.push(message),
    failUnlessDone(problem) {
      unfinished.add(problem);
      return () => void unfinished.delete(problem);
    },
  });
  await withContext(context, async () => {
    try {
      await run();
    } catch (error) {
      failures.push(messageOf(error));
    }
    // Work that the trial did not await must end here, and not in the next trial.
    await new Promise((resolve) => setImmediate(resolve));
  });
  for (const problem of unfinished) failures.push(messageOf(problem()));
  const found = failures.length > 0 ? "fails" : warnings.length > 0 ? "warns" : "silent";
  if (found === outcome || (outcome === "noticed" && found !== "silent")) return undefined;
  return `${name}: ${found}, not ${outcome}. ${[...failures, ...warnings].join(" ")}`.trim();
}

/** The names of an object's members or of a class's methods, as in "be.empty". */
export function membersOf(name: string, owner: object): string[] {
  const isClass = /^\p{Lu}/u.test(name) && typeof owner === "function";
  const keys = isClass ? Object.getOwnPropertyNames(owner.prototype) : Object.keys(owner);
  return keys.filter((key) => key !== "constructor").map((key) => `${name}.${key}`);
}

/**
 * Declares a test for each row of `table`, and one that fails unless each of `names` has a row. The row of an export
 * that checks nothing is a sentence that says so.
 */
export function testSlips(entry: string, names: readonly string[], table: Record<string, Trial[][] | string>): void {
  test(`${entry}: every export has a row of slips`, () => {
    const missing = names.filter((name) => !Object.hasOwn(table, name));
    deepStrictEqual(missing, []);
  });
  for (const [name, row] of Object.entries(table)) {
    if (typeof row === "string") continue;
    test(`${entry}: slips with ${name}`, async () => {
      const problems: (string | undefined)[] = [];
      for (const trial of row.flat()) problems.push(await problemOf(trial));
      deepStrictEqual(problems.filter(Boolean), []);
    });
  }
}
