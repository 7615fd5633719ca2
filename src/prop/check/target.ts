import { AsyncLocalStorage } from "node:async_hooks";
import { pretty } from "../../equality/pretty.ts";
import { currentTest } from "../../model/context.ts";
import { misuseInProperty } from "../arguments.ts";
import type { Plan } from "./plan.ts";
import type { Verdict } from "./verdict.ts";

/** Where one evaluation keeps what `target` was given. */
export interface Score {
  value: number | undefined;
}

/** The score of the evaluation whose synchronous part is running. */
let running: Score | undefined;
/** Finds the score after an `await`. It slows every promise, so a check uses it only once it proves to need it. */
let storage: AsyncLocalStorage<Score> | undefined;
const open = new Set<Scoring>();

/** Runs the property for one check, so that `target` finds the evaluation that called it. */
export class Scoring {
  readonly test = currentTest();
  followsPromises = false;
  private readonly judge: Plan["judge"];

  constructor(judge: Plan["judge"]) {
    this.judge = judge;
    open.add(this);
  }

  evaluate(args: readonly unknown[], score: Score = { value: undefined }): Verdict | Promise<Verdict> {
    const outer = running;
    running = score;
    try {
      if (!this.followsPromises) return this.judge(args);
      storage ??= new AsyncLocalStorage();
      return storage.run(score, this.judge, args);
    } finally {
      running = outer;
    }
  }

  close(): void {
    open.delete(this);
    if (open.size > 0) return;
    storage?.disable();
    storage = undefined;
  }
}

/**
 * Gives the running case a score. The check then makes more cases like those with the highest scores. If a case calls
 * it several times, the highest score counts.
 * @example
 * check(lists(intsBetween(0, 9)), (digits) => {
 *   const sum = digits.reduce((total, digit) => total + digit, 0);
 *   target(sum);
 *   return sum <= 9 * digits.length;
 * });
 */
export function target(score: number): void {
  if (typeof score !== "number" || Number.isNaN(score))
    throw misuseInProperty(`target() needs a number other than NaN, but got ${pretty(score)}.`);
  const own = running ?? storage?.getStore();
  if (own) {
    own.value = Math.max(score, own.value ?? score);
    return;
  }
  const test = currentTest();
  const checks = [...open].filter((check) => check.test === test);
  if (checks.length === 0)
    throw misuseInProperty("target() was called outside a check with generators. Call it in the property.");
  for (const check of checks) check.followsPromises = true;
}
