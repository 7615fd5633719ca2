import { UsageError } from "./errors.ts";
import type { PropertySupport } from "./properties.ts";
import { type Provider, providing } from "./provider.ts";
import type { SnapshotMode, SnapshotUse } from "./snapshots.ts";
import type { Site } from "./tree.ts";

/** An error's type and message. */
export interface CrashNote {
  readonly type: string;
  readonly message: string;
}

/** One attempt of a case, with its set-up and tear-down. As a key, it keeps state apart for tests that overlap. */
export interface RunningCase {
  /** Calls `cleanUp` when the attempt ends, however it ends. The latest comes first, and an error fails the case. */
  onEnd(cleanUp: () => void): void;
}

/** What library code can learn about the test, hook or file load that called it. */
export interface TestContext {
  /** The file, suite, scopes and name of the case. It stays the same whatever the order, filter or worker. */
  readonly id: string;
  /** The names of the suite and the scopes around the case, outermost first, and then its own. */
  readonly names: readonly string[];
  /** The test file, as an absolute path. */
  readonly file: string;
  /** The run's seed. */
  readonly seed: number;
  /** Stands for a Java thread. Tests that overlap never have the same one, and a test has that of its hooks. */
  readonly thread: object;
  /** Aborted when the running call times out. */
  readonly signal: AbortSignal;
  /** It is `undefined` in a class hook, while a file loads, and once the case has ended. */
  readonly runningCase: RunningCase | undefined;
  /** Whether the test or hook has returned, so that the calling code is work that it left behind. */
  readonly hasReturned: boolean;
  /** Milliseconds until the running call times out; `Infinity` when it has no limit. */
  remainingTime(): number;
  /** Adds a line to the case's report. */
  note(text: string): void;
  /**
   * Warns of a check that is probably a slip, but has correct uses. The message must say how to write what was meant.
   * The warning points at `site`, or else at the line of the user's code that is running.
   */
  warn(message: string, site?: Site): void;
  /**
   * Records something that must happen before the case ends. Call the returned function once it has; otherwise
   * the case fails with the error that `problem` returns.
   */
  failUnlessDone(problem: () => unknown): () => void;
  /** Until the returned function is called, a timeout also reports the error that `explain` returns, if any. */
  onTimeout(explain: () => unknown): () => void;
  /**
   * Has `note` reported if the process dies or is killed, when no `onTimeout` callback can run. It replaces the earlier
   * note, which the returned function puts back.
   */
  onCrash(note: CrashNote): () => void;
  /** Says that the test's result depends on a file that is not a module, so that `--watch` follows it. */
  uses(file: string): void;
  readonly properties: PropertySupport;
  readonly snapshotMode: SnapshotMode;
  reportSnapshot(use: SnapshotUse): void;
}

// A registered symbol lets a second copy of specular, such as a helper library's, find the running test.
const PROVIDER = Symbol.for("specular.context");
const host = globalThis as { [PROVIDER]?: Provider<TestContext> };

/** The test that started the calling code, or `undefined` outside the runner. */
export function currentTest(): TestContext | undefined {
  return host[PROVIDER]?.();
}

export const provideContext: (provider: Provider<TestContext>) => void = /* @__PURE__ */ providing(PROVIDER);

/**
 * Returns an `AbortSignal` that fires when the running test or hook times out.
 * Pass it to `fetch`, a timer or a child process, so that the work stops with the test.
 * @throws UsageError if no test or hook is running.
 * @example
 * import { setTimeout as sleep } from "node:timers/promises";
 * await sleep(1, undefined, { signal: testSignal() });
 * assertFalse(testSignal().aborted);
 */
export function testSignal(): AbortSignal {
  const test = currentTest();
  if (!test)
    throw new UsageError("testSignal() was called outside a test. Call it in a test or hook that specular runs.");
  return test.signal;
}
