import type { Retry, TaskOptions } from "../../model/vitest-options.ts";
import type { DeclaredBlock, DeclaredTest } from "../shared/blocks.ts";
import type { Fixtures } from "./fixtures.ts";

export type UserFunction = (...args: unknown[]) => unknown;

export const HOOK_KINDS = ["beforeAll", "afterAll", "beforeEach", "afterEach", "aroundAll", "aroundEach"] as const;
export type HookKind = (typeof HOOK_KINDS)[number];

export interface Hook {
  readonly fn: UserFunction;
  readonly timeout?: number | undefined;
  /** Those of the `test` whose method declared it, as in `test.beforeAll(…)`. */
  readonly fixtures?: Fixtures | undefined;
}

/** What user code sees of a test or block, as `context.task`. Vitest's `expect` writes to it too. */
export interface Task {
  readonly id: string;
  readonly type: "test" | "suite";
  readonly name: string;
  readonly fullName: string;
  readonly fullTestName: string;
  readonly mode: string;
  readonly meta: object;
  readonly suite: Task | undefined;
  file?: Task;
  readonly filepath?: string;
  readonly tasks?: Task[];
  result?: { state: string; errors?: unknown[]; retryCount?: number; repeatCount?: number; startTime?: number };
  /** The assertions that have not settled yet. */
  promises?: Promise<unknown>[] | undefined;
  onFinished?: (UserFunction | Hook)[] | undefined;
  onFailed?: Hook[] | undefined;
}

export interface VitestTest extends DeclaredTest<VitestBlock> {
  readonly parent: VitestBlock;
  readonly task: Task;
  /** It is called with the row, if there is one, and then the context. */
  readonly fn: UserFunction | undefined;
  readonly row: readonly unknown[];
  readonly timeout: number;
  readonly retry: Retry | undefined;
  readonly repeats: number;
  readonly fails: boolean;
  readonly fixtures: Fixtures | undefined;
  /** Set on a test that only reports a mistake in the declarations. */
  readonly problem?: Error | undefined;
}

export interface VitestBlock extends DeclaredBlock<VitestBlock, VitestTest> {
  readonly children: (VitestBlock | VitestTest)[];
  readonly task: Task;
  /** What its tests and blocks inherit. */
  readonly options: TaskOptions;
  readonly hooks: Record<HookKind, Hook[]>;
  readonly body: (() => unknown) | undefined;
}
