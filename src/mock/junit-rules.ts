import { MultipleFailureException } from "../annotations/junit/rules/multiple-failures.ts";
import type { Statement, TestRule } from "../annotations/junit/rules/test-rule.ts";
import { currentTest } from "../model/context.ts";
import { UsageError } from "../model/errors.ts";
import { StubWatch } from "./strict-stubs.ts";
import { requireStrictness, type Strictness } from "./strictness.ts";
import { collectors } from "./verification.ts";

/** A JUnit 4 rule that holds a test's mocks to a strictness. It starts as `WARN`. */
export interface MockitoRule extends TestRule {
  /** Makes it `LENIENT`. */
  silent(): MockitoRule;
  /** Changes the strictness, also while a test runs. */
  strictness(strictness: Strictness): MockitoRule;
}

/** A JUnit 4 rule that lets a test go on after a failed verification, and reports them all at its end. */
export interface VerificationCollector extends TestRule {
  /** Starts to collect. The rule does that itself. */
  assertLazily(): VerificationCollector;
  /** Stops collecting, and throws if any verification has failed. The rule does that itself. */
  collectAndReport(): void;
}

function rule(): MockitoRule {
  let strictness: Strictness = "WARN";
  let watch: StubWatch | undefined;
  const made: MockitoRule = {
    apply: (base: Statement) => ({
      async evaluate() {
        const own = new StubWatch(strictness);
        watch = own;
        try {
          await base.evaluate();
        } catch (error) {
          own.finish(true);
          throw error;
        }
        own.finish(false);
      },
    }),
    silent: () => made.strictness("LENIENT"),
    strictness(given) {
      strictness = requireStrictness(given);
      if (watch) watch.strictness = strictness;
      return made;
    },
  };
  return made;
}

function collector(): VerificationCollector {
  const failures: unknown[] = [];
  const made: VerificationCollector = {
    apply: (base: Statement) => ({
      async evaluate() {
        made.assertLazily();
        try {
          await base.evaluate();
        } catch (error) {
          failures.push(error);
        }
        made.collectAndReport();
      },
    }),
    assertLazily() {
      const running = currentTest()?.runningCase;
      if (!running) throw new UsageError("A VerificationCollector works only in a test. Use @Rule, not @ClassRule.");
      if (collectors.get(running) === failures) return made;
      collectors.set(running, failures);
      // Without the rule, nothing else would report them.
      running.onEnd(() => MultipleFailureException.assertEmpty(failures.splice(0)));
      return made;
    },
    collectAndReport() {
      collectors.delete(currentTest()?.runningCase as object);
      MultipleFailureException.assertEmpty(failures.splice(0));
    },
  };
  return made;
}

/**
 * Makes Mockito's rules for JUnit 4.
 * @example
 * import { Rule, Test } from "specular/junit";
 *
 * export class StoreTest {
 *   \@Rule mockito = MockitoJUnit.rule().strictness(Strictness.STRICT_STUBS);
 *   \@Mock store!: { find(id: number): string };
 *
 *   \@Test
 *   usesItsStubbing() {
 *     when(this.store.find(1)).thenReturn("Ann");
 *     assertEquals("Ann", this.store.find(1));
 *   }
 * }
 */
export const MockitoJUnit = Object.freeze({
  /** Makes a rule that warns of unused stubbings, until you choose another strictness. */
  rule,
  /** The same as `rule`. specular knows the test's instance itself. */
  testRule: (_instance: object): MockitoRule => rule(),
  /** Makes a rule that reports all of a test's failed verifications together. */
  collector,
});
