import type { Concurrency, Overlap, Pool } from "./concurrency.ts";
import type { Outcome } from "./events.ts";
import type { Location } from "./location.ts";
import type { PropertyDefaults } from "./properties.ts";
import type { Errors, Step } from "./steps.ts";
import type { SuiteSpec } from "./suite-spec.ts";

/** Finds a location on demand, because mapping one back to its source costs more than running a test. */
export type Site = () => Location | undefined;

/**
 * Where a case is filed in reports. It is separate from the shape of the tree, so a front end may interleave
 * the tests of several suites. Siblings should share one object: it is sent to the supervisor once.
 */
export interface Place {
  /** The test file, as an absolute path. */
  readonly file: string;
  readonly suite: string;
  /** The scopes inside the suite, outermost first. They lead the case's name in XML. */
  readonly scopes: readonly string[];
  /** Set when the test stands outside any block, so that `suite` is only the file's name. */
  readonly isTopLevel?: boolean | undefined;
  /** The headings shown on the console, when they are not `[suite, ...scopes]`. */
  readonly headings?: readonly string[] | undefined;
  /** Where the suite is declared, if no scope stands for it. */
  readonly site?: Site | undefined;
}

interface NodeBase extends Concurrency {
  readonly place: Place;
  /** Tags are inherited by everything below. */
  readonly tags?: readonly string[] | undefined;
  readonly site?: Site | undefined;
  /** When set (even to ""), nothing at or below this node runs, and its tests are reported as ignored. */
  readonly ignored?: string | undefined;
  readonly only?: boolean | undefined;
}

/** The unit that filters select. It reports one case, or one for each row or dynamic test. */
export interface Test extends NodeBase {
  readonly kind: "test";
  readonly name: string;
  /** The console's text for the test, when it is not `name`. */
  readonly title?: string | undefined;
  /** Selected along with this test and run before it. `TestRun.blockedBy` tells whether they succeeded. */
  readonly dependsOn?: readonly Test[] | undefined;
  /** Like `dependsOn`, for every test that carries one of these tags. */
  readonly dependsOnTags?: readonly string[] | undefined;
  /** Whether it passes the run's included and excluded groups. A front end with its own rules for groups sets this. */
  readonly passesGroupFilter?: boolean | undefined;
  /** Set on a node that only reports a mistake in how tests are defined. No filter removes such a node. */
  readonly isDefinitionError?: boolean | undefined;
  /** Set when the test always reports exactly one case, so that a crash in it leaves nothing to resume. */
  readonly single?: boolean | undefined;
  /** The row that all its cases start with, if it is one of several nodes for one method. */
  readonly row?: string | undefined;
  run(run: TestRun): Promise<unknown>;
}

/** Groups nodes. It is entered only when a selected test below it is going to run. */
export interface Scope extends NodeBase {
  readonly kind: "scope";
  readonly children: readonly TreeNode[];
  /** Set when the author chose the order of the children, which `--random-order` then keeps. */
  readonly ordered?: boolean | undefined;
  /** Enters the scope even when all its selected tests are ignored. */
  readonly entersWhenIgnored?: boolean | undefined;
  /** Lets `around` call `children` once for each row of a class. The cases of the tests below add up. */
  readonly repeats?: boolean | undefined;
  /** Given the children that survived selection, returns them in running order. */
  arrange?(selected: readonly TreeNode[]): readonly TreeNode[];
  /**
   * Runs set-up, `children` and tear-down. If it returns without calling `children`, the engine reports the tests as
   * canceled by the hook that failed. After `run.skip`, it reports them as ignored.
   */
  around?(run: ScopeRun, children: Step): Promise<unknown>;
}

export type TreeNode = Scope | Test;

/** The options of a run that front ends act on. */
export interface Settings {
  /** The project's folder, as an absolute path. */
  readonly root: string;
  /** The limit for a call that names none; 0 is no limit. */
  readonly timeout: number;
  readonly retries: number;
  readonly seed: number;
  /** The tests that failed under another seed and now repeat it, by relative file and selector. */
  readonly seeds?: Readonly<Record<string, Readonly<Record<string, number>>>> | undefined;
  readonly strict: boolean;
  /** Whether snapshots that differ are rewritten. */
  readonly updateSnapshots?: boolean | undefined;
  /** Whether the run is on a CI server, where a missing snapshot is not written. */
  readonly isOnCi?: boolean | undefined;
  readonly maxRows: number;
  readonly property?: PropertyDefaults | undefined;
  readonly includeGroups: readonly string[];
  readonly excludeGroups: readonly string[];
  /** The values of `-D name=value`. */
  readonly parameters: Readonly<Record<string, string>>;
  /** What the files of `--suite-xml` describe, in running order. When it is set, nothing else runs. */
  readonly suites?: readonly SuiteSpec[] | undefined;
}

/** A call of user code, for a front end that lets the code change its own time limit or fail from a callback. */
export interface SupervisedCall {
  readonly label: string;
  /** What `run` resolves to, as soon as that is known. */
  readonly errors: Errors | undefined;
  run(code: () => unknown): Promise<Errors>;
  /** Changes the time limit, which still counts from the start. */
  limitTo(timeout: number): void;
  /** Fails the case or hook that made the call. If that has ended, the error becomes a case of its own. */
  fail(error: unknown): void;
}

/** How a front end runs user code. All of it goes through `call` or `wrap`, which time it. No method here rejects. */
export interface Supervision {
  readonly settings: Settings;
  /** The run is ending early, as after `--bail`: no further case will run, though tear-down still should. */
  readonly stopping: boolean;
  /**
   * Calls user code and awaits it under a time limit. `label` names the code in the message of a timeout or
   * crash: "The test", "@Before startUp". A function that returns a generator is an error, since it ran nothing.
   */
  call(label: string, code: () => unknown, timeout?: number): Promise<Errors>;
  /** Like `call`, but leaves it to the caller to start it. */
  prepare(label: string, timeout: number): SupervisedCall;
  /**
   * Calls user code that runs `inner` itself, as a rule or fixture does. The time limit applies to the parts before and
   * after `inner`. The result holds only what `code` throws, so `code` decides what becomes of `inner`'s errors.
   */
  wrap(label: string, code: (inner: Step) => unknown, inner: Step, timeout?: number): Promise<Errors>;
  /**
   * Runs work that belongs to no case, such as a class hook. If the work fails, the engine reports an error case called
   * `name`. A cancellation is only returned. Work that has killed a worker fails in the next one without running.
   */
  hook(place: Place, name: string, step: Step, site?: Site): Promise<Errors>;
  /** Lets rows, repetitions or dynamic tests overlap. The work goes on using this same object. */
  overlap(pool: Pool): Overlap;
  /** Waits for what an overlapping test is doing, such as a shared set-up. Those who wait go on one at a time. */
  waitFor(work: Promise<unknown>): Promise<void>;
  /** Warns that some tests did not run. Under `--strict`, the warning is an error case. */
  warn(place: Place, message: string): void;
  /** Warns of a probable slip in a definition that keeps no test from running. `--strict` lets it pass. */
  warnOfSlip(place: Place, message: string, site: Site): void;
}

export interface ScopeRun extends Supervision {
  /** The tests below that are still to run, in order. Those that are ignored or already finished are left out. */
  readonly pending: readonly Test[];
  /** Reports the tests as ignored, for a condition that is only known at run time. */
  skip(reason: string): void;
  /**
   * Before the children run: makes `tests`, which must be children, run in this order. A pending test that it leaves
   * out is not reported, like one that a filter removed.
   */
  reorder(tests: readonly Test[]): void;
  /** Runs nodes that were declared after planning. The filters apply to them. */
  runAdded(nodes: readonly TreeNode[]): Promise<void>;
}

export interface CaseSpec {
  /** Follows the test's name, as `[0]("Heart", 5)` does. */
  readonly suffix?: string | undefined;
  /** The console's whole text for the case, when it is not the test's title and the suffix. */
  readonly title?: string | undefined;
  /** How often to retry a failed attempt (default: the run's setting). A function is asked after each failure. */
  readonly retries?: number | (() => boolean) | undefined;
}

export interface TestRun extends Supervision {
  /** Why the test should not run, when one of its dependencies did not succeed. */
  readonly blockedBy: string | undefined;
  /** The outcomes of a dependency's cases, for a front end with its own rule on what blocks. They survive a crash. */
  outcomesOf(dependency: Test): readonly Outcome[];
  /**
   * Runs and reports one case; `attempt`'s errors decide the outcome. When a run resumes after a crash, the cases
   * already reported return their outcome without running, so a test must produce its cases in a stable order.
   */
  case(spec: CaseSpec, attempt: Step): Promise<Outcome>;
  /**
   * Reports one case as ignored, for a condition that is only known at run time. During an attempt, that is the
   * running case, unless the attempt has errors.
   */
  skip(reason: string, spec?: CaseSpec): void;
}

/** A node that reports a mistake in the definitions as an error case. */
export function brokenTest(place: Place, name: string, error: unknown, site?: Site): Test {
  const run = (test: TestRun) => test.case({ retries: 0 }, async () => [error]);
  return { kind: "test", place, name, site, isDefinitionError: true, single: true, run };
}
