import type { Runner, RunnerRules } from "../annotations/junit/annotations.ts";
import type { Description, Statement } from "../annotations/junit/rules/test-rule.ts";
import { ClassModel } from "../annotations/reader/class-model.ts";
import { isTest } from "../annotations/standard/test-class.ts";
import { testMethodOf } from "../annotations/standard/test-method.ts";
import { currentTest } from "../model/context.ts";
import { outcomeOfError } from "../model/errors.ts";
import type { Class } from "../model/source-facts.ts";
import type { Stub } from "./calls.ts";
import type { MockState } from "./mock-state.ts";
import { isNeedless, StubWatch, unnecessaryStubbings, watchNewMocks } from "./strict-stubs.ts";
import type { Strictness } from "./strictness.ts";

/** A stubbing in set-up is made again for each test, so a line counts as used if any test has used it. */
function unusedLines(states: ReadonlySet<MockState>): Stub[] {
  const unused = new Map<string, Stub>();
  const used = new Set<string>();
  for (const state of states) {
    for (const stub of state.stubs) {
      const { file, line } = stub.call.site() ?? {};
      if (isNeedless(stub, state)) unused.set(`${file}:${line}`, stub);
      else used.add(`${file}:${line}`);
    }
  }
  return [...unused].filter(([line]) => !used.has(line)).map(([, stub]) => stub);
}

function strictRules(type: Class, strictness: Strictness): RunnerRules {
  const model = new ClassModel(type, "");
  const tests = model.select(isTest).map((method) => testMethodOf(model, method));
  const toRun = tests.filter(({ ignored }) => ignored === undefined).map(({ name }) => name);
  const ran = new Set<string | undefined>();
  let hasFailed = false;

  async function runTest(base: Statement, description: Description): Promise<void> {
    const watch = new StubWatch(strictness);
    const name = description.getMethodName() ?? "";
    ran.add(toRun.find((each) => each === name) ?? toRun.find((each) => name.startsWith(`${each}[`)));
    try {
      await base.evaluate();
    } catch (error) {
      hasFailed ||= outcomeOfError(error) === "failed";
      watch.hint();
      throw error;
    }
  }

  async function runClass(base: Statement): Promise<void> {
    const states = new Set<MockState>();
    // The id of each case and hook of a class starts alike, up to the "#".
    const suite = currentTest()?.id.replace(/#[^#]*$/, "#") ?? "";
    const stop = watchNewMocks(
      () => currentTest()?.id.startsWith(suite) ?? false,
      (state) => {
        state.tracksUse = true;
        states.add(state);
      },
    );
    try {
      await base.evaluate();
    } finally {
      stop();
    }
    // A test that was filtered out or cut short might have used the stubbing.
    const unused = !hasFailed && toRun.every((name) => ran.has(name)) ? unusedLines(states) : [];
    if (unused.length > 0) throw unnecessaryStubbings(unused, `the tests of ${model.place.suite} did not use`);
  }

  return {
    rule: { apply: (base: Statement, description: Description) => ({ evaluate: () => runTest(base, description) }) },
    classRule: { apply: (base) => ({ evaluate: () => runClass(base) }) },
  };
}

const strictRunner = (strictness: Strictness): Runner => ({
  runner: "JUnit4",
  rules: (type) => strictRules(type, strictness),
});

/**
 * The JUnit 4 runner that fails a class for stubbings that none of its tests used. It checks only when all the tests
 * ran and passed. specular fills the `@Mock` fields with or without it.
 * @example
 * import { RunWith, Test } from "specular/junit";
 *
 * \@RunWith(MockitoJUnitRunner)
 * export class StoreTest {
 *   \@Mock store!: { find(id: number): string };
 *
 *   \@Test
 *   usesItsStubbing() {
 *     when(this.store.find(1)).thenReturn("Ann");
 *     assertEquals("Ann", this.store.find(1));
 *   }
 * }
 */
export const MockitoJUnitRunner: Runner & {
  /** Allows unused stubbings. */
  readonly Silent: Runner;
  /** The same as `MockitoJUnitRunner` itself. */
  readonly Strict: Runner;
  /** Also fails a call that misses an unused stubbing, and counts a stubbed call as verified. */
  readonly StrictStubs: Runner;
} = {
  ...strictRunner("WARN"),
  Silent: { runner: "JUnit4" },
  Strict: strictRunner("WARN"),
  StrictStubs: strictRunner("STRICT_STUBS"),
};
