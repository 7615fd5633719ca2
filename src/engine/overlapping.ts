import type { Pool, ResourceLock } from "../model/concurrency.ts";
import type { Engine } from "./engine.ts";
import type { Entry } from "./entries.ts";
import { canFinish, canStart, firstOf, unfinished } from "./readiness.ts";
import type { Needs } from "./scheduler.ts";

interface Sibling {
  readonly entry: Entry;
  readonly branch: number;
  readonly needs: Needs;
}

/** Whether an entry says anything about concurrency. If no sibling does, they need no scheduler. */
export function needsScheduling({ node }: Entry): boolean {
  return node.concurrent !== undefined || node.locks !== undefined || node.isolated === true;
}

/** Runs siblings, each as soon as its dependencies, its pool, its locks and the siblings before it allow. */
export async function runOverlapping(
  engine: Engine,
  entries: readonly Entry[],
  run: (entry: Entry) => Promise<void>,
): Promise<void> {
  const { scheduler } = engine;
  const group = scheduler.group();
  const waiting = new Map<Entry, Sibling>();
  for (const entry of entries) waiting.set(entry, { entry, branch: engine.reserveBranch(), needs: needsOf(entry) });
  let runningPool: Pool | undefined;

  /** The sibling to start now, `null` if none will start any more, or `undefined` to wait. */
  function findNext(): Sibling | null | undefined {
    if (engine.stopping) return null;
    let isAlone = group.isIdle();
    let pool = runningPool;
    for (const sibling of waiting.values()) {
      if (!canFinish(sibling.entry)) continue;
      const { needs } = sibling;
      if ((!isAlone && (!pool || needs.pool !== pool)) || !group.hasRoom(needs.pool)) return undefined;
      if (!needs.locks || group.isFree(needs.locks)) return sibling;
      // While this one waits for a lock, only those that could overlap with it may go first.
      isAlone = false;
      pool = needs.pool;
    }
    if (!isAlone) return undefined;
    // Suites that depend on each other take turns.
    const entry = firstOf(waiting.keys(), canStart);
    if (!entry) return null;
    const sibling = waiting.get(entry) as Sibling;
    const needs = { ...sibling.needs, pool: undefined };
    return group.isFree(needs.locks ?? []) ? { ...sibling, needs } : undefined;
  }

  for (let next = await scheduler.when(findNext); next; next = await scheduler.when(findNext)) {
    const { entry, branch, needs } = next;
    const isLastTurn = canFinish(entry);
    if (isLastTurn) waiting.delete(entry);
    runningPool = needs.pool;
    group.start(branch, needs, async () => {
      await run(entry);
      if (!isLastTurn && unfinished(entry).length > 0) return;
      waiting.delete(entry);
      engine.joinBranch(branch);
    });
  }
  await group.join();
  for (const { branch } of waiting.values()) engine.joinBranch(branch);
}

function needsOf(entry: Entry): Needs {
  const { concurrent, locks = [], sequence, isolated } = entry.node;
  return {
    pool: holdsIsolated(entry) ? undefined : concurrent,
    locks: locks.length > 0 || sequence !== undefined ? locksWithin(entry) : undefined,
    sequence,
    isSequential: isolated || locks.some(({ mode }) => mode === "write"),
  };
}

function holdsIsolated({ node, children }: Entry): boolean {
  return node.isolated === true || children?.some(holdsIsolated) === true;
}

function locksWithin({ node: { locks = [], sequence }, children = [] }: Entry): ResourceLock[] {
  const own: ResourceLock[] = sequence === undefined ? [] : [{ key: sequence, mode: "write" }];
  return [...own, ...locks, ...children.flatMap(locksWithin)];
}
