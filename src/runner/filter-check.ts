import { distance } from "fastest-levenshtein";
import { TEST_FILE_PATTERNS } from "../discovery/test-files.ts";
import { isPicked, type Pick } from "../engine/picks.ts";
import type { CaseResult, ListedTest, RunEvent } from "../model/events.ts";
import { didYouMean, nearest } from "../model/spelling.ts";
import { parseTagExpression } from "../model/tag-expression.ts";
import { projectPath } from "../platform/project-path.ts";
import type { WorkerRecord } from "../protocol/messages.ts";
import type { Job } from "./job.ts";

/** A filter that selected less than it seems to ask for. With status 0 it is only a warning. */
export interface FilterProblem {
  readonly name: string;
  readonly message: string;
  readonly status: 0 | 1 | 2;
}

/** Whether a job has a filter by name or by group. */
function hasFilters(job: Job): boolean {
  const { selection, settings } = job.settings.worker;
  const { tags, grep, tests, surefire, picks } = selection;
  const filters = [tags, grep, tests, surefire, picks, settings.includeGroups, settings.excludeGroups];
  return filters.some((filter) => filter?.length);
}

/** Whether a job may leave out some tests of a file. */
export const isFiltered = (job: Job): boolean => hasFilters(job) || Object.keys(job.targets).length > 0;

/** Gathers what the workers found, and tells whether each filter matched a test. */
export class FilterCheck {
  /** How many tests have passed the filters. */
  selected = 0;
  readonly #tags = new Set<string>();
  readonly #matched = new Set<number>();
  readonly #nearSelectors: string[] = [];

  /** The lines that were named as `file:line`, for each of this run's files that has yet to show a test. */
  readonly #linesWithoutTest = new Map<string, readonly number[]>();

  /** The entries of `--select` that have yet to show a test, with paths as events have them. */
  #unusedPicks: Pick[];

  constructor(private readonly job: Job) {
    const { root, worker } = job.settings;
    const elsewhere = new Set(worker.selection.picks && job.otherGroups.flat());
    this.#unusedPicks = (worker.selection.picks ?? [])
      .filter(({ file }) => !elsewhere.has(file))
      .map((pick) => ({ ...pick, file: projectPath(root, pick.file) }));
    // Another filter may leave out the test at a line, and that is no error.
    if (hasFilters(job)) return;
    for (const file of job.groups.flat()) {
      const lines = job.targets[file]?.lines;
      if (lines) this.#linesWithoutTest.set(projectPath(job.settings.root, file), lines);
    }
  }

  onEvent(event: RunEvent): void {
    if (this.#linesWithoutTest.size > 0 && event.type === "case-finished")
      this.#linesWithoutTest.delete(event.result.file);
    if (this.#unusedPicks.length > 0 && event.type === "case-finished") this.#usePicks(event.result);
  }

  onRecord(record: WorkerRecord): void {
    if (record[0] === "listed") this.#linesWithoutTest.delete(record[1].file);
    if (record[0] === "listed") this.#usePicks(record[1]);
    if (record[0] === "planned") this.selected += record[2];
    if (record[0] !== "filter-matches") return;
    for (const tag of record[1].tags) this.#tags.add(tag);
    record[1].selectors.forEach((found, index) => {
      if (found === true) this.#matched.add(index);
      else if (found !== null) this.#nearSelectors.push(found);
    });
  }

  problems(): FilterProblem[] {
    const problems = this.job.files.length === 0 ? [] : [...this.#unknownGroups(), ...this.#unmatchedSelectors()];
    for (const [file, [line]] of this.#linesWithoutTest) {
      const message = `No test is at ${file}:${line}. "specular list" shows the line of each.`;
      problems.push({ name: `(no test at ${file}:${line})`, message, status: 1 });
    }
    for (const pick of this.#unusedPicks) {
      const message = `No test matches ${JSON.stringify(pick)} of --select. "specular list --json" shows all.`;
      problems.push({
        name: `(no tests match ${pick.selector ?? pick.headings?.at(-1) ?? pick.file})`,
        message,
        status: 1,
      });
    }
    if (this.selected > 0 || problems.some(({ status }) => status > 0)) return problems;
    return [...problems, { name: "(no tests)", message: `No tests were found. ${this.#whyNone()}`, status: 1 }];
  }

  #usePicks({ file, headings, selector }: CaseResult | ListedTest): void {
    this.#unusedPicks = this.#unusedPicks.filter((pick) => !isPicked(pick, file, headings, selector));
  }

  /**
   * A group that no test has is only a warning, because its tests may lie in other files.
   * It is an error if no test is left to run, or if its name looks like a misspelling of another group.
   */
  #unknownGroups(): FilterProblem[] {
    const { settings, selection } = this.job.settings.worker;
    const wanted = [...settings.includeGroups, ...(selection.tags ? parseTagExpression(selection.tags).names : [])];
    const known = [...this.#tags].sort();
    const listing = known.length > 0 ? ` The groups are: ${known.slice(0, 20).join(", ")}.` : "";
    return [...new Set([...wanted, ...settings.excludeGroups])]
      .filter((group) => !this.#tags.has(group))
      .map((group) => {
        const isWrong = (this.selected === 0 && wanted.includes(group)) || isTypoFor(group, nearest(group, known));
        const message = `No test is in the group "${group}".${didYouMean(group, known) || listing}`;
        return { name: `(unknown group ${group})`, message, status: isWrong ? 2 : 0 };
      });
  }

  #unmatchedSelectors(): FilterProblem[] {
    return (this.job.settings.worker.selection.tests ?? [])
      .filter((_, index) => !this.#matched.has(index))
      .map((text) => {
        const advice = didYouMean(text, this.#nearSelectors) || ' "specular list" shows the names.';
        return { name: `(no tests match ${text})`, message: `No tests match --tests "${text}".${advice}`, status: 1 };
      });
  }

  #whyNone(): string {
    if (this.job.files.length === 0)
      return `Test files are named ${TEST_FILE_PATTERNS}; "specular init" writes a first one.`;
    if (this.job.compat?.some((each) => each.runner === "mocha" && each.grep))
      return `None matches Mocha's "grep" or "fgrep". Check that option.`;
    const { surefire } = this.job.settings.worker.selection;
    if (surefire) return `None matches -Dtest="${surefire}", which selects as --tests does; "specular list" shows all.`;
    if (isFiltered(this.job)) return 'None passes the filters; "specular list" shows all.';
    if (this.job.compat?.[0]?.runner === "mocha") return `The files declare none. Check Mocha's "spec" and "ui".`;
    if (this.job.compat) return "The files declare none.";
    return 'Export a class with @Test methods, or call describe() or test() from "specular".';
  }
}

/** Short names and numbered ones, such as "db" and "g2", are near each other by nature. */
function isTypoFor(given: string, known: string | undefined): boolean {
  if (known === undefined) return false;
  const [a, b] = [given.toLowerCase(), known.toLowerCase()];
  if (a === b) return true;
  if (Math.max(a.length, b.length) < 4 || a.replace(/\d/g, "") === b.replace(/\d/g, "")) return false;
  return distance(a, b) <= (a.length < 7 ? 1 : 2) || [...a].sort().join() === [...b].sort().join();
}
