import type { Site } from "../../model/tree.ts";
import type { DeclaredBlock, DeclaredTest, Mode } from "../shared/blocks.ts";

export type HookKind = "beforeAll" | "beforeEach" | "afterEach" | "afterAll";

/** The function of a test or hook, with its own time limit. */
export interface Callable {
  readonly fn: (this: object, done?: (reason?: unknown) => void) => unknown;
  readonly timeout: number | undefined;
  readonly site: Site | undefined;
}

export interface Hook extends Callable {
  readonly kind: HookKind;
}

export interface Test extends DeclaredTest<Block>, Callable {
  mode: Mode | undefined;
  readonly parent: Block;
  readonly failing: boolean;
}

export interface Block extends DeclaredBlock<Block, Test> {
  readonly children: (Block | Test)[];
  readonly hooks: Hook[];
  /** Set by `jest.retryTimes` with `entireDescribe`. */
  retry?: Retry;
}

export interface Retry {
  readonly times: number;
  /** Milliseconds before each new attempt. */
  readonly wait: number;
}

export function newBlock(title: string, parent?: Block, mode?: Mode, site?: Site): Block {
  return { type: "block", title, parent, mode: mode ?? parent?.mode, site, concurrent: false, children: [], hooks: [] };
}

export const hooksOf = ({ hooks }: Block, kind: HookKind): Hook[] => hooks.filter((hook) => hook.kind === kind);
