import type { TestContext } from "../model/context.ts";
import type { Site } from "../model/tree.ts";

/** The snapshots of one name that one case has taken. */
interface Count {
  readonly attempt: object | undefined;
  /** How many the earlier cases of the same name have taken. */
  readonly before: number;
  taken: number;
  /** Where the latest one was taken, if it failed. */
  failedAt?: string | undefined;
}

const placeOf = (site: Site | undefined): string | undefined => site && JSON.stringify(site());

/** Numbers the snapshots of each name in one file. Cases of one name go on counting, and a retry starts again. */
export class Numbering {
  readonly #counts = new Map<string, Map<string, Count>>();

  next(name: string, { id, runningCase }: TestContext, site?: Site, attempt: object | undefined = runningCase): number {
    const cases = this.#counts.get(name) ?? new Map<string, Count>();
    this.#counts.set(name, cases);
    let count = cases.get(id);
    if (!count || count.attempt !== attempt) {
      const before = count?.before ?? [...cases.values()].reduce((sum, { taken }) => sum + taken, 0);
      count = { attempt, before, taken: 0 };
      cases.set(id, count);
    }
    // Otherwise the second try inside `eventually` would write a new snapshot, and pass.
    if (count.failedAt === undefined || count.failedAt !== placeOf(site)) count.taken++;
    count.failedAt = undefined;
    return count.before + count.taken;
  }

  noteFailure(name: string, { id }: TestContext, site?: Site): void {
    const count = this.#counts.get(name)?.get(id);
    if (count) count.failedAt = placeOf(site);
  }
}
