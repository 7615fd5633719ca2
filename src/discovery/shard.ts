import { UsageError } from "../model/errors.ts";

interface Shard {
  /** From 1. */
  readonly index: number;
  readonly count: number;
}

export function parseShard(text: string): Shard {
  const [index = 0, count = 0] = /^(\d{1,6})\/(\d{1,6})$/.exec(text)?.slice(1).map(Number) ?? [];
  if (index >= 1 && index <= count) return { index, count };
  throw new UsageError(`--shard must be i/n with i from 1 to n, as in 2/8, but is "${text}".`);
}

/**
 * The groups of one shard. Each group, longest first, goes to the shard with the least work so far, so the result
 * depends on nothing but the groups' order and the timings. A file without a timing is taken to be average.
 */
export function groupsOfShard<Group extends readonly string[]>(
  groups: readonly Group[],
  { index, count }: Shard,
  timeOf: (file: string) => number | undefined,
): Group[] {
  const known = groups.flat().flatMap((file) => timeOf(file) ?? []);
  const average = known.length > 0 ? known.reduce((sum, time) => sum + time) / known.length : 1;
  // Loading a file takes time even where its tests take none.
  const weightOf = (group: Group) => group.reduce((sum, file) => sum + 1 + (timeOf(file) ?? average), 0);
  const loads = new Array<number>(Math.min(count, groups.length)).fill(0);
  const taken = new Set<Group>();
  for (const { group, weight } of groups
    .map((group) => ({ group, weight: weightOf(group) }))
    .sort((a, b) => b.weight - a.weight)) {
    const lightest = loads.indexOf(Math.min(...loads));
    loads[lightest] = (loads[lightest] ?? 0) + weight;
    if (lightest === index - 1) taken.add(group);
  }
  return groups.filter((group) => taken.has(group));
}
