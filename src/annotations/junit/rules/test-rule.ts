import { pretty } from "../../../equality/pretty.ts";
import { peek, UsageError } from "../../../model/errors.ts";
import type { Class } from "../../../model/source-facts.ts";

/** A test with its hooks, or a class with its hooks, or a rule round either. */
export interface Statement {
  /** Throws or rejects if the statement fails. Always await it. */
  evaluate(): void | Promise<void>;
}

/** What a rule is applied to: a test, or for a class rule the class. */
export interface Description {
  /** The test's name with any row, or `null` for a class. */
  getMethodName(): string | null;
  getClassName(): string;
  /** `adds(CalculatorTest)`, or for a class its name. */
  getDisplayName(): string;
  getTestClass(): Class;
  isTest(): boolean;
  isSuite(): boolean;
}

/**
 * Wraps a test, or a class, in code of its own.
 * @example
 * const twice: TestRule = {
 *   apply: (base) => ({ async evaluate() { await base.evaluate(); await base.evaluate(); } }),
 * };
 */
export interface TestRule {
  apply(base: Statement, description: Description): Statement;
}

/** Applies `rule`, which `subject` names at the start of a sentence. */
export function applyRule(subject: string, rule: unknown, base: Statement, description: Description): Statement {
  // Every function has an `apply`, so a rule's class must not pass for the rule.
  if (typeof rule !== "object" || typeof peek(rule, "apply") !== "function") {
    const fix = typeof rule === "function" ? 'Create one with "new".' : "A rule has a method apply(base, description).";
    throw new UsageError(`${subject} is ${pretty(rule)}, which is not a rule. ${fix}`);
  }
  const statement: unknown = (rule as TestRule).apply(base, description);
  if (typeof peek(statement, "evaluate") === "function") return statement as Statement;
  throw new UsageError(
    `${subject} returned ${pretty(statement)} from apply. Return an object with a method evaluate(), not a promise of one.`,
  );
}
