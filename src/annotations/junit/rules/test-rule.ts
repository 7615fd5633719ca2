import { pretty } from "../../../equality/pretty.ts";
import { peek, UsageError } from "../../../model/errors.ts";
import type { Class } from "../../../model/source-facts.ts";
import type { Annotation } from "../../reader/annotation-type.ts";
import type { AnnotatedElement } from "../../reader/custom-annotation.ts";

/** The code that a rule wraps: a test with its hooks, a class with its hooks, or another rule around either. */
export abstract class Statement {
  /** Runs the code, and throws or rejects if it fails. Unlike in Java, you must await the result. */
  abstract evaluate(): void | Promise<void>;
}

/** The test that a rule is applied to, or the class in the case of a class rule. Unlike Java's, it has no children. */
export interface Description {
  /** Returns the attributes of a decorator on the test, or on the class for a class rule. */
  getAnnotation<A>(annotation: Annotation<A>): A | undefined;
  /** Returns the test's name with any row, or `null` for a class. */
  getMethodName(): string | null;
  /** Returns the name that reports give the class. */
  getClassName(): string;
  /** Returns a text such as `adds(CalculatorTest)` for a test, and the name for a class. */
  getDisplayName(): string;
  /** Returns the class itself. */
  getTestClass(): Class;
  /** Returns whether this describes a test. */
  isTest(): boolean;
  /** Returns whether this describes a class. */
  isSuite(): boolean;
}

/**
 * Wraps a test or a class in code of your own. Unlike in Java, `base.evaluate()` returns a promise, which you must
 * await.
 * @example
 * const twice: TestRule = {
 *   apply: (base) => ({ async evaluate() { await base.evaluate(); await base.evaluate(); } }),
 * };
 * export class StableTest {
 *   \@Rule rule = twice;
 *   \@Test adds() { assertEquals(2, 1 + 1); }
 * }
 */
export interface TestRule {
  /** Returns a statement that runs your code and evaluates `base`. */
  apply(base: Statement, description: Description): Statement;
}

/** The test method that a `MethodRule` is applied to. */
export interface FrameworkMethod extends AnnotatedElement {
  /** Returns the method's name. */
  getName(): string;
  /** Returns the class that declares the method. */
  getDeclaringClass(): Class;
}

/** A rule that is given the test's instance. specular tells it from a `TestRule` by its three parameters. */
export interface MethodRule {
  /** Returns a statement that runs your code and evaluates `base`. */
  apply(base: Statement, method: FrameworkMethod, target: object): Statement;
}

export function isMethodRule(rule: unknown): boolean {
  return peek(peek(rule, "apply"), "length") === 3;
}

/**
 * Checks that `rule` is a rule, and applies it. `subject` names the rule at the start of an error message. `about` is
 * what its `apply` takes after the statement.
 */
export function applyRule(subject: string, rule: unknown, base: Statement, ...about: unknown[]): Statement {
  // Every function has a method `apply`, so a rule's class would otherwise be mistaken for a rule.
  if (typeof rule !== "object" || typeof peek(rule, "apply") !== "function") {
    const fix = typeof rule === "function" ? 'Create one with "new".' : "A rule has a method apply(base, description).";
    throw new UsageError(`${subject} is ${pretty(rule)}, which is not a rule. ${fix}`);
  }
  const statement: unknown = Reflect.apply((rule as TestRule).apply, rule, [base, ...about]);
  if (typeof peek(statement, "evaluate") === "function") return statement as Statement;
  throw new UsageError(
    `${subject} returned ${pretty(statement)} from apply. Return an object with a method evaluate(), not a promise of one.`,
  );
}
