import { currentTest } from "../../model/context.ts";
import { markAsAssertion, UsageError } from "../../model/errors.ts";
import { type Errors, joinErrors, NO_ERRORS } from "../../model/steps.ts";
import type { Expect, JestPackages } from "./packages.ts";

/** Where the package `expect` keeps its matchers and its state. */
const REGISTRY = Symbol.for("$$jest-matchers-object");

/** Snapshots are stored by specular, so a matcher cannot work with the internals of Jest's store. */
const NO_SNAPSHOT_STATE = new Proxy(
  {},
  {
    get(_, key) {
      if (typeof key === "symbol" || !/^(?:_|match$|added$|updated$)/.test(key)) return undefined;
      throw new UsageError(
        "This matcher uses Jest's snapshotState, which specular does not have. Run its tests with Jest.",
      );
    },
  },
);

/** Loads the project's `expect`, and returns a function that takes back what a file has added to it. */
export function openExpect(packages: JestPackages): { expect: Expect; reset(): void } {
  const exported = packages.load("expect");
  const expect = exported.expect ?? exported;
  // The reporters decide on colour, and most reports are files.
  if (packages.installation.folders.chalk) packages.load("chalk").level = 0;
  const registry = Reflect.get(globalThis, REGISTRY);
  const owners: object[] = [expect, expect.not, registry.matchers, registry.state];
  const originals = owners.map((owner) => ({ ...owner }));
  const reset = () => {
    for (const [index, owner] of owners.entries()) {
      const original = originals[index] as object;
      for (const key of Object.keys(owner)) if (!(key in original)) Reflect.deleteProperty(owner, key);
      Object.assign(owner, original);
    }
    registry.state.suppressedErrors = [];
    registry.customEqualityTesters?.splice(0);
  };
  return { expect, reset };
}

/** Tells `expect` which test is running, and collects the failures that it does not throw. */
export class FileExpect {
  readonly #names = new WeakMap<object, string>();

  constructor(
    private readonly expect: Expect,
    file: string,
  ) {
    const currentConcurrentTestName = () => this.#names.get(currentTest()?.runningCase ?? this);
    expect.setState({ testPath: file, expand: false, currentConcurrentTestName, snapshotState: NO_SNAPSHOT_STATE });
  }

  startTest(name: string, isFailing: boolean): void {
    this.expect.setState({ currentTestName: name, testFailing: isFailing });
  }

  /** Tests that overlap cannot share one name. */
  nameRunningCase(runningCase: object | undefined, name: string): void {
    if (runningCase) this.#names.set(runningCase, name);
  }

  /** A snapshot that does not match lets its test go on. */
  takeSuppressed(): Errors {
    const { suppressedErrors } = this.expect.getState();
    return suppressedErrors.length > 0 ? suppressedErrors.splice(0) : NO_ERRORS;
  }

  /** A test that has failed has probably skipped some assertions, so their number is not reported then. */
  endTest(own: Errors): Errors {
    const errors = joinErrors(own, this.takeSuppressed());
    const miscounts = this.expect.extractExpectedAssertionsErrors();
    return errors.length > 0 ? errors : miscounts.map(({ error }) => markAsAssertion(error as object));
  }
}
