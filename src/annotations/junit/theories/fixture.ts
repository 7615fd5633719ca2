import { reasonOf } from "../../../assert/wording.ts";
import { pretty } from "../../../equality/pretty.ts";
import { isAssertionFailure, outcomeOfError, peek, TestFailedError } from "../../../model/errors.ts";
import type { ParameterFacts } from "../../../model/source-facts.ts";
import { type Errors, NO_ERRORS, outcomeOf } from "../../../model/steps.ts";
import { counted } from "../../../util/counted.ts";
import { type Slot, slotsOf } from "../../reader/parameter-annotations.ts";
import { type AroundHooks, type Attempt, type Body, type Fixture, freshInstances } from "../../standard/fixture.ts";
import type { TestClass } from "../../standard/test-class.ts";
import { AssumptionViolatedException } from "../assumption-violated-exception.ts";
import { THEORY_ARGUMENTS, Theory } from "./annotations.ts";
import { assignmentsFor } from "./data-points.ts";
import type { PotentialAssignment } from "./supplier.ts";

interface Assigned {
  readonly value: unknown;
  readonly source: string;
}

/** Runs a test once for each combination of data points, each time on a new instance, until one fails. */
export function theoriesFixture(testClass: TestClass, around: AroundHooks): Fixture {
  const { model } = testClass;
  const forConstructor = slotsOf(model.constructorLevel, model.constructorParameters);
  for (const theory of model.annotated(Theory)) {
    if (!theory.parameters && theory.arity > 0) {
      model.mistake("The types of the theory's parameters are unknown. Let specular compile the file.", theory);
    }
  }

  async function use(attempt: Attempt, body: Body): Promise<Errors> {
    const { run, method } = attempt;
    const theory = method.get(Theory);
    const slots = [...forConstructor, ...(theory ? slotsOf(method, method.parameters) : [])];
    let [successes, violations] = [0, 0];
    let violated = NO_ERRORS;
    let unfilled: Slot | undefined;

    const runWith = async (assigned: readonly Assigned[]) => {
      const values = assigned.map(({ value }) => value);
      const checked = (args: readonly unknown[]) => (theory?.nullsAccepted === false ? withoutNulls(args) : args);
      const construct = () => {
        const instance = model.construct(checked(values.slice(0, forConstructor.length)));
        THEORY_ARGUMENTS.set(instance, () => checked(values.slice(forConstructor.length)));
        return instance;
      };
      const errors = await freshInstances(testClass, construct, around).use(attempt, body);
      if (errors.length === 0) successes++;
      else if (outcomeOf(errors) !== "canceled") return errors.map((error) => withArguments(error, attempt, assigned));
      else [violations, violated] = [violations + 1, errors];
      return NO_ERRORS;
    };

    const assign = async (assigned: readonly Assigned[]): Promise<Errors> => {
      const slot = slots[assigned.length];
      if (!slot) return runWith(assigned);
      const label = `Finding the data points for "${slot.facts.name}"`;
      let candidates: PotentialAssignment[] = [];
      let errors = await run.call(label, async () => {
        candidates = await assignmentsFor(model, slot.facts, slot.annotations);
      });
      if (candidates.length === 0) unfilled ??= slot;
      for (const candidate of candidates) {
        let next!: Assigned;
        const read = () => {
          next = { value: candidate.getValue(), source: candidate.getDescription() };
        };
        if (errors.length === 0) errors = await run.call(label, read);
        if (errors.length === 0) errors = await assign([...assigned, next]);
      }
      return errors;
    };

    const errors = await assign([]);
    if (errors.length > 0 || successes > 0) return errors;
    if (unfilled && violations === 0) return [noDataPoints(unfilled.facts)];
    if (!theory) return violated;
    const tried = `It was tried with ${counted(violations, "combination")}, and the last ended with: ${reasonOf(violated[0])}`;
    return [new TestFailedError(`Never found parameters that satisfied the assumptions of ${method.name}. ${tried}`)];
  }

  return { construct: () => model.construct(), use };
}

function withoutNulls(args: readonly unknown[]): readonly unknown[] {
  if (args.every((value) => value !== null && value !== undefined)) return args;
  throw new AssumptionViolatedException("The theory does not accept null");
}

function noDataPoints({ name, type }: ParameterFacts): TestFailedError {
  return new TestFailedError(
    `No data point fits the parameter "${name}: ${type ?? "unknown"}". Add one, or check the name in @FromDataPoints. ` +
      "If the type is an interface or an enum, declare the data point's field with that type.",
  );
}

/** As in JUnit, the failure names the values, and has what the theory threw as its cause. */
function withArguments(cause: unknown, { method }: Attempt, assigned: readonly Assigned[]): unknown {
  if (assigned.length === 0 || outcomeOfError(cause) !== "failed") return cause;
  const args = assigned.map(({ value, source }) => `${pretty(value)} <from ${source}>`).join(", ");
  const [actual, expected] = [peek(cause, "actual"), peek(cause, "expected")];
  const compared = isAssertionFailure(cause) && (actual !== undefined || expected !== undefined);
  return new TestFailedError(`${method.name}(${args}): ${reasonOf(cause)}`, {
    cause,
    ...(compared && { actual, expected }),
  });
}
