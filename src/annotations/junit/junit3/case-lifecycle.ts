import { reasonOf } from "../../../assert/wording.ts";
import { outcomeOfError, UsageError } from "../../../model/errors.ts";
import type { Class } from "../../../model/source-facts.ts";
import { didYouMean } from "../../../model/spelling.ts";
import { type Errors, joinErrors } from "../../../model/steps.ts";
import type { Supervision } from "../../../model/tree.ts";
import { isSubclass } from "../../reader/class-level.ts";
import { ClassModel } from "../../reader/class-model.ts";

// The dialect imports this class, so it cannot name the dialect. ../test-case.ts adds that, and the assertions.

/** The lifecycle of a `TestCase`. */
export abstract class CaseLifecycle {
  #name: string | null;

  /** `name` is that of the test method to run. specular sets it if your constructor does not pass it on. */
  constructor(name: string | null = null) {
    this.#name = name;
  }

  /** Returns the name of the test that this instance runs. */
  getName(): string {
    return this.#name as string;
  }

  /** Sets the name of the test method that this instance runs. */
  setName(name: string): void {
    this.#name = name;
  }

  /** Returns 1, because an instance runs one test. */
  countTestCases(): number {
    return 1;
  }

  /** Returns a text such as `testAdds(CalculatorTest)`. */
  toString(): string {
    return `${this.getName()}(${this.constructor.name})`;
  }

  /** Runs the test between `setUp` and `tearDown`. Override it to wrap all three, and await `super.runBare()`. */
  async runBare(): Promise<void> {
    await this.setUp();
    try {
      await this.runTest();
    } catch (error) {
      // The test's error is the one to report, so it wins over one from tearDown.
      await (async () => this.tearDown())().catch(() => {});
      throw error;
    }
    await this.tearDown();
  }

  /** Runs before the test. If it throws, neither the test nor `tearDown` runs. It may be async. */
  protected setUp(): unknown {
    return undefined;
  }

  /** Runs after the test, even if that failed. It may be async. */
  protected tearDown(): unknown {
    return undefined;
  }

  /** Calls the method that has the test's name. An override must return or await `super.runTest()`. */
  protected runTest(): unknown {
    const name = this.getName();
    const method: unknown = Reflect.get(this, name);
    if (typeof method === "function") return method.call(this);
    const names = new ClassModel(this.constructor as Class, "").methods().map((each) => each.name);
    throw new UsageError(`${this.constructor.name} has no test method named "${name}".${didYouMean(`${name}`, names)}`);
  }
}

export function isTestCase(type: Class): boolean {
  return isSubclass(type, CaseLifecycle);
}

/** Runs the test of an instance. Each step is a call of its own, unless the class overrides `runBare`. */
export async function runInstance(run: Supervision, instance: CaseLifecycle): Promise<Errors> {
  const call = (label: string, name: string) => run.call(label, () => Reflect.get(instance, name).call(instance));
  if (instance.runBare !== CaseLifecycle.prototype.runBare) return asFailures(await call("The test", "runBare"));
  const errors = await call("setUp", "setUp");
  if (errors.length > 0) return asFailures(errors);
  return asFailures(joinErrors(await call("The test", "runTest"), await call("tearDown", "tearDown")));
}

/** JUnit 3 knows no assumptions, so one that does not hold is an error like any other. */
function asFailures(errors: Errors): Errors {
  return errors.map((cause) =>
    outcomeOfError(cause) === "canceled"
      ? new UsageError(`An assumption cannot skip a TestCase. Use @Test in a plain class. ${reasonOf(cause)}`, {
          cause,
        })
      : cause,
  );
}
