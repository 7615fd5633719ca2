import type { CoverageSummaryData } from "istanbul-lib-coverage";
import { UsageError } from "../model/errors.ts";
import { didYouMean } from "../model/spelling.ts";

const MEASURES = ["statements", "branches", "functions", "lines"] as const;

type Measure = (typeof MEASURES)[number];
type Totals = Record<Measure, Pick<CoverageSummaryData[Measure], "covered" | "total">>;

/** The least percentage of each measure that has one. */
export type Thresholds = Partial<Record<Measure, number>>;

/** Reads items such as "80" and "lines=90". A bare number is for every measure that no item names. */
export function parseThresholds(items: readonly string[]): Thresholds {
  const [general, named]: [Thresholds, Thresholds] = [{}, {}];
  for (const item of items) {
    const [, name, number] = /^(?:(\w+)\s*=\s*)?(\d+(?:\.\d+)?)%?$/.exec(item) ?? [];
    if (number === undefined || Number(number) > 100) {
      const wanted = "a percentage from 0 to 100, as in 80 or lines=80,branches=70";
      throw new UsageError(`--coverage-threshold must be ${wanted}, but is "${item}".`);
    }
    const measures = MEASURES.filter((measure) => measure === (name ?? measure));
    if (name && measures.length === 0) {
      const advice = didYouMean(name, MEASURES) || ` Use ${MEASURES.join(", ")}.`;
      throw new UsageError(`--coverage-threshold has no measure "${name}".${advice}`);
    }
    for (const measure of measures) (name ? named : general)[measure] = Number(number);
  }
  return { ...general, ...named };
}

/** A sentence for each threshold that is not met. Code without branches, say, meets any threshold for them. */
export function missedThresholds(thresholds: Thresholds, totals: Totals): string[] {
  return MEASURES.flatMap((measure) => {
    const { covered, total } = totals[measure];
    const least = thresholds[measure] ?? 0;
    if (total === 0 || (covered * 100) / total >= least) return [];
    // Rounded down, so that it never reads as the threshold itself.
    const percentage = Math.floor((covered * 10_000) / total) / 100;
    return `Coverage of ${measure} is ${percentage}% (${covered} of ${total}), below the threshold of ${least}%.`;
  });
}
