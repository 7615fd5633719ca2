import { checkThat } from "../../../matchers/expect.ts";
import type { Matcher } from "../../../matchers/matcher.ts";
import { currentTest } from "../../../model/context.ts";
import { outcomeOfError, peek, TestFailedError, TestTimedOutError, UsageError } from "../../../model/errors.ts";
import type { Class } from "../../../model/source-facts.ts";
import { isExpected, unexpectedError } from "../../standard/expected.ts";
import { catchErrors } from "./multiple-failures.ts";
import type { Description, Statement, TestRule } from "./test-rule.ts";

/**
 * A rule with which a test says what it is about to throw. In new code, `assertThrows` is clearer.
 * @example
 * export class ParserTest {
 *   \@Rule thrown = ExpectedException.none();
 *   \@Test rejectsText() {
 *     this.thrown.expect(SyntaxError);
 *     this.thrown.expectMessage("seven");
 *     BigInt("seven");
 *   }
 * }
 */
export class ExpectedException implements TestRule {
  #checks: ((thrown: unknown) => unknown)[] = [];
  #type: Class | undefined;
  #markDone: (() => void) | undefined;
  #missingMessage = "Expected test to throw %s";

  private constructor() {}

  /** Makes a rule that expects no error until the test calls one of the `expect` methods. */
  static none(): ExpectedException {
    return new ExpectedException();
  }

  /** Expects an instance of a class, or an error that a matcher matches. */
  expect(expected: Class | Matcher<never>): void {
    if (typeof expected === "function") this.#type = expected;
    this.#add((thrown) => {
      if (typeof expected !== "function") return checkThat(thrown as never, expected);
      if (!isExpected(thrown, expected)) throw unexpectedError(thrown, expected);
    });
  }

  /** Expects a message that contains a text, or that a matcher matches. */
  expectMessage(expected: string | Matcher<string>): void {
    this.#add((thrown) => {
      const message = String(peek(thrown, "message"));
      if (typeof expected !== "string") return checkThat(message, expected);
      if (message.includes(expected)) return;
      const problem = `Expected a message that contains "${expected}", but it was "${message}"`;
      throw new TestFailedError(problem, { actual: message, expected, relation: null, cause: thrown });
    });
  }

  /** Expects a `cause` that a matcher matches. */
  expectCause(expected: Matcher<never>): void {
    this.#add((thrown) => checkThat(peek(thrown, "cause") as never, expected));
  }

  /** Returns whether the test has said that it will throw. */
  isAnyExceptionExpected(): boolean {
    return this.#checks.length > 0;
  }

  /** Sets the failure's message for a test that throws nothing. `%s` stands for what was expected. */
  reportMissingExceptionWithMessage(message: string): this {
    this.#missingMessage = message;
    return this;
  }

  /** Has no effect, as in JUnit 4.12 and later. */
  handleAssertionErrors(): this {
    return this;
  }

  /** Has no effect, as in JUnit 4.12 and later. */
  handleAssumptionViolatedExceptions(): this {
    return this;
  }

  /** Wraps a test in the check of what it throws. specular calls this for a `@Rule` field. */
  apply(base: Statement, _description?: Description): Statement {
    const evaluate = async () => {
      const errors = await catchErrors(() => base.evaluate());
      const [checks, type, thrown] = [this.#checks, this.#type, errors[0]];
      this.#markDone?.();
      [this.#checks, this.#type, this.#markDone] = [[], undefined, undefined];
      if (errors.length === 0) {
        if (checks.length === 0) return;
        throw new TestFailedError(this.#missingMessage.replace("%s", () => type?.name ?? "an exception"));
      }
      const isTimeoutOrPending = thrown instanceof TestTimedOutError || outcomeOfError(thrown) === "pending";
      if (checks.length === 0 || isTimeoutOrPending) throw thrown;
      for (const check of checks) await check(thrown);
    };
    return { evaluate };
  }

  #add(check: (thrown: unknown) => unknown): void {
    this.#checks.push(check);
    this.#markDone ??= currentTest()?.failUnlessDone(
      () => new UsageError("ExpectedException was told what to expect, but checked nothing. Put @Rule on its field."),
    );
  }
}
