import type { Supervision } from "../../model/tree.ts";
import type { BoundHook, BoundTest } from "./plan.ts";
import { SharedWork } from "./shared-work.ts";

/** Says which `@BeforeGroups` and `@AfterGroups` hooks must run as the tests of a block start and end. */
export class GroupHooks {
  /** The tests of each group that have not ended. */
  readonly #left = new Map<string, Set<BoundTest>>();
  readonly #opened = new Set<string>();
  readonly #opening = new SharedWork<string>();
  readonly #closed = new Set<string>();

  constructor(
    private readonly setUps: readonly BoundHook[],
    private readonly tearDowns: readonly BoundHook[],
    pending: readonly BoundTest[],
  ) {
    for (const test of tearDowns.length > 0 ? pending : []) {
      for (const group of test.groups) this.#left.set(group, (this.#left.get(group) ?? new Set()).add(test));
    }
  }

  /** Sets up a test's groups. A hook of several groups runs before the first test of each. */
  async before(
    run: Supervision,
    { groups }: BoundTest,
    runHooks: (hooks: BoundHook[]) => Promise<void>,
  ): Promise<void> {
    const fresh = groups.filter((group) => !this.#opened.has(group));
    for (const group of fresh) this.#opened.add(group);
    if (this.setUps.length === 0) return;
    const earlier = groups.filter((group) => !fresh.includes(group));
    await this.#opening.run(fresh, async () => {
      await this.#opening.wait(run, earlier);
      await runHooks(hooksOf(fresh, this.setUps));
    });
  }

  /** A hook of several groups runs once, when the last of them ends. */
  after(test: BoundTest): BoundHook[] {
    const { groups } = test;
    for (const group of groups) this.#left.get(group)?.delete(test);
    const isOver = (group: string) => !this.#left.get(group)?.size;
    const isDue = ({ namedGroups }: BoundHook) =>
      namedGroups.length === 1 || namedGroups.every((group) => groups.includes(group) || isOver(group));
    const due = this.#close(groups.filter(isOver)).filter(isDue);
    for (const hook of due) for (const group of hook.groups) this.#closed.add(group);
    return due;
  }

  /** The `@AfterGroups` hooks of the groups that have started and not ended. */
  remaining(): BoundHook[] {
    return this.#close([...this.#opened]);
  }

  #close(groups: readonly string[]): BoundHook[] {
    const open = groups.filter((group) => !this.#closed.has(group));
    for (const group of open) this.#closed.add(group);
    return hooksOf(open, this.tearDowns);
  }
}

function hooksOf(groups: readonly string[], hooks: readonly BoundHook[]): BoundHook[] {
  return [...new Set(groups.flatMap((group) => hooks.filter((hook) => hook.groups.includes(group))))];
}
