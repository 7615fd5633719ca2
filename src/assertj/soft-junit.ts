// Soft assertions that JUnit reports after each test.
import type { Statement, TestRule } from "../annotations/junit/rules/test-rule.ts";
import type {
  AfterTestExecutionCallback,
  ParameterContext,
  ParameterResolver,
} from "../annotations/jupiter/api/extension.ts";
import type { ExtensionContext } from "../annotations/jupiter/api/extension-context.ts";
import type { BareOrCalled, OnField } from "../annotations/reader/decorator-types.ts";
import { defineAnnotation } from "../annotations/reader/define.ts";
import { ErrorCollector } from "./collector.ts";
import { BDDSoftAssertions, SoftAssertions } from "./soft.ts";

function reportingAfter(base: Statement, softly: ErrorCollector): Statement {
  return {
    async evaluate() {
      await base.evaluate();
      softly.assertAll();
    },
  };
}

/**
 * Soft assertions for a `@Rule` field of JUnit 4, which reports them after each test.
 * @example
 * import { Rule } from "specular/junit";
 * export class PetTest {
 *   \@Rule softly = new JUnitSoftAssertions();
 *   \@Test hasAName() { this.softly.assertThat("Rex").startsWith("R").hasSize(3); }
 * }
 */
export class JUnitSoftAssertions extends SoftAssertions implements TestRule {
  /** specular calls this for a `@Rule` field. */
  apply(base: Statement): Statement {
    return reportingAfter(base, this);
  }
}

/** Like `JUnitSoftAssertions`, with `then` for `assertThat`. */
export class JUnitBDDSoftAssertions extends BDDSoftAssertions implements TestRule {
  /** specular calls this for a `@Rule` field. */
  apply(base: Statement): Statement {
    return reportingAfter(base, this);
  }
}

const CLASSES: Readonly<Record<string, new () => ErrorCollector>> = { SoftAssertions, BDDSoftAssertions };

/** What each test instance was given in its fields. */
const injected = new WeakMap<object, Map<string, ErrorCollector>>();

/** Puts new soft assertions into the field before each test. `SoftAssertionsExtension` reports them. */
export const InjectSoftAssertions: BareOrCalled<OnField, []> = defineAnnotation<BareOrCalled<OnField, []>>({
  name: "InjectSoftAssertions",
  on: ["field"],
  prepare(_, field, instance) {
    const declared = field.emittedType as (new () => ErrorCollector) | undefined;
    const type =
      declared?.prototype instanceof ErrorCollector ? declared : (CLASSES[field.facts?.type ?? ""] ?? SoftAssertions);
    const softly = new type();
    injected.set(instance, (injected.get(instance) ?? new Map()).set(field.name, softly));
    field.write(instance, softly);
  },
});

/** For `@ExtendWith`: gives soft assertions to each parameter of their type, and reports them after the test. */
export class SoftAssertionsExtension implements ParameterResolver, AfterTestExecutionCallback {
  /** Accepts a parameter that is declared as `SoftAssertions` or `BDDSoftAssertions`. */
  supportsParameter(parameter: ParameterContext): boolean {
    return Object.hasOwn(CLASSES, parameter.getParameter().getType() ?? "");
  }

  /** Makes the soft assertions. */
  resolveParameter(parameter: ParameterContext, context: ExtensionContext): unknown {
    const softly = new (CLASSES[parameter.getParameter().getType() as string] as new () => ErrorCollector)();
    this.#resolvedIn(context).push(softly);
    return softly;
  }

  /** Reports the failures of the test's parameters and injected fields together. */
  afterTestExecution(context: ExtensionContext): void {
    const all = new SoftAssertions();
    const fields = context
      .getRequiredTestInstances()
      .getAllInstances()
      .flatMap((instance) => [...(injected.get(instance)?.values() ?? [])]);
    for (const softly of [...fields, ...this.#resolvedIn(context)]) all.assertAlso(softly);
    all.assertAll();
  }

  #resolvedIn(context: ExtensionContext): ErrorCollector[] {
    return context
      .getStore()
      .getOrComputeIfAbsent(`soft assertions of ${context.getUniqueId()}`, (): ErrorCollector[] => []);
  }
}
