import { type Entry, isTest, isWithin, type TestEntry, testsOf } from "./entries.ts";

export function unfinished(entry: Entry): TestEntry[] {
  return testsOf(entry).filter((test) => !test.finished);
}

function isSettled(test: TestEntry): boolean {
  return test.finished || !test.selected;
}

/** Whether the entry depends on nothing unfinished outside itself. */
export function canFinish(entry: Entry): boolean {
  if (isTest(entry) && entry.needs.length === 0) return true;
  return unfinished(entry).every((test) => test.needs.every((needed) => isSettled(needed) || isWithin(needed, entry)));
}

export function canStart(entry: Entry): boolean {
  return unfinished(entry).some((test) => test.needs.every(isSettled));
}

export function firstOf(entries: Iterable<Entry>, isWanted: (entry: Entry) => boolean): Entry | undefined {
  for (const entry of entries) if (isWanted(entry)) return entry;
  return undefined;
}

/**
 * Repeatedly yields the first entry that can finish. If suites depend on each other, it yields one that has a test
 * ready to run, and yields that suite again later.
 */
export function* inDependencyOrder(entries: readonly Entry[]): Generator<Entry> {
  const left = new Set(entries);
  const find = () => firstOf(left, canFinish) ?? firstOf(left, canStart);
  for (let next = find(); next; next = find()) {
    yield next;
    if (unfinished(next).length === 0) left.delete(next);
  }
}
