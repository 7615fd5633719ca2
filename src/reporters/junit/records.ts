// The content of a JUnit report as plain data, whether it comes from a run or from another report.
// Texts are raw and of any length, and times are milliseconds.

/** A failure, an error, a reason to skip, or a failed attempt. */
export interface Detail {
  readonly message: string;
  readonly type: string;
  readonly body: string;
}

export type Verdict = "failure" | "error" | "skipped";

export interface CaseRecord {
  readonly classname: string;
  readonly name: string;
  readonly time: number;
  readonly file?: string | undefined;
  readonly line?: number | undefined;
  /** Absent when the case passed. */
  readonly verdict?: (Detail & { readonly kind: Verdict }) | undefined;
  readonly attempts: readonly Detail[];
  readonly stdout: string;
  readonly stderr: string;
}

export interface SuiteRecord {
  readonly name: string;
  readonly file?: string | undefined;
  /** Milliseconds since the epoch. */
  readonly startedAt: number;
  /** By default, the sum over its cases. */
  readonly time?: number | undefined;
  readonly properties: Map<string, string>;
  stdout: string;
  stderr: string;
}

export interface Totals {
  tests: number;
  failures: number;
  errors: number;
  skipped: number;
}

/**
 * The property that holds a suite's file relative to the project. The `file` attribute is relative to the repository.
 */
export const FILE_PROPERTY = "specular.file";
/** The property, on a file's first suite, that holds the file's seconds with loading and class-level hooks. */
export const FILE_TIME_PROPERTY = "specular.fileTime";

export function noTotals(): Totals {
  return { tests: 0, failures: 0, errors: 0, skipped: 0 };
}

export function count(totals: Totals, { verdict }: CaseRecord): void {
  totals.tests++;
  if (verdict) totals[verdict.kind === "skipped" ? "skipped" : (`${verdict.kind}s` as const)]++;
}

/** Milliseconds as seconds that print as a plain decimal of three places at most. */
export function seconds(time: number): number {
  return time > 0 ? Math.round(Math.min(time, 1e12)) / 1000 : 0;
}
