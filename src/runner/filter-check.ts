import { distance } from "fastest-levenshtein";
import { TEST_FILE_PATTERNS } from "../discovery/test-files.ts";
import { parseTagExpression } from "../engine/tag-expression.ts";
import type { RunEvent } from "../model/events.ts";
import { didYouMean, nearest } from "../model/spelling.ts";
import { projectPath } from "../platform/project-path.ts";
import type { WorkerConfig, WorkerRecord } from "../protocol/messages.ts";
import { isFiltered } from "./narrowing.ts";

/** A filter that selected less than it seems to ask for. With status 0 it is only a warning. */
export interface Finding {
  readonly name: string;
  readonly message: string;
  readonly status: 0 | 1 | 2;
}

/** Gathers what the workers found, and tells whether the filters meant something. */
export class FilterCheck {
  selected = 0;
  readonly #tags = new Set<string>();
  readonly #matched = new Set<number>();
  readonly #nearSelectors: string[] = [];

  /** The lines that were named as `file:line`, for each of this run's files that has yet to show a test. */
  readonly #unanswered = new Map<string, readonly number[]>();

  /** `files` are those that this run takes on. */
  constructor(
    private readonly config: WorkerConfig,
    files: readonly string[],
  ) {
    const { targets = {} } = config.selection;
    // Beside another filter, a line may well select nothing.
    if (isFiltered({ ...config, selection: { ...config.selection, targets: {} } })) return;
    for (const file of files) {
      const lines = targets[file]?.lines;
      if (lines) this.#unanswered.set(projectPath(config.settings.root, file), lines);
    }
  }

  see(event: RunEvent): void {
    if (this.#unanswered.size > 0 && event.type === "case-finished") this.#unanswered.delete(event.result.file);
  }

  note(record: WorkerRecord): void {
    if (record[0] === "listed") this.#unanswered.delete(record[1].file);
    if (record[0] === "planned") this.selected += record[2];
    if (record[0] !== "filter-matches") return;
    for (const tag of record[1].tags) this.#tags.add(tag);
    record[1].selectors.forEach((found, index) => {
      if (found === true) this.#matched.add(index);
      else if (found !== null) this.#nearSelectors.push(found);
    });
  }

  findings(): Finding[] {
    const findings = this.config.files.length === 0 ? [] : [...this.#unknownGroups(), ...this.#unmatchedSelectors()];
    for (const [file, [line]] of this.#unanswered) {
      const message = `No test is at ${file}:${line}. "specular list" shows the line of each.`;
      findings.push({ name: `(no test at ${file}:${line})`, message, status: 1 });
    }
    if (this.selected > 0 || findings.some(({ status }) => status > 0)) return findings;
    return [...findings, { name: "(no tests)", message: `No tests were found. ${this.#whyNone()}`, status: 1 }];
  }

  /**
   * A group may well be absent from the files of one run, so that is an error only when it selects nothing or looks
   * like a slip for one that exists.
   */
  #unknownGroups(): Finding[] {
    const { settings, selection } = this.config;
    const wanted = [...settings.includeGroups, ...(selection.tags ? parseTagExpression(selection.tags).names : [])];
    const known = [...this.#tags].sort();
    const listing = known.length > 0 ? ` The groups are: ${known.slice(0, 20).join(", ")}.` : "";
    return [...new Set([...wanted, ...settings.excludeGroups])]
      .filter((group) => !this.#tags.has(group))
      .map((group) => {
        const isWrong = (this.selected === 0 && wanted.includes(group)) || isSlipFor(group, nearest(group, known));
        const message = `No test is in the group "${group}".${didYouMean(group, known) || listing}`;
        return { name: `(unknown group ${group})`, message, status: isWrong ? 2 : 0 };
      });
  }

  #unmatchedSelectors(): Finding[] {
    return (this.config.selection.tests ?? [])
      .filter((_, index) => !this.#matched.has(index))
      .map((text) => {
        const advice = didYouMean(text, this.#nearSelectors) || ' "specular list" shows the names.';
        return { name: `(no tests match ${text})`, message: `No tests match --tests "${text}".${advice}`, status: 1 };
      });
  }

  #whyNone(): string {
    if (this.config.files.length === 0)
      return `Test files are named ${TEST_FILE_PATTERNS}; "specular init" writes a first one.`;
    if (this.config.compat?.some(({ grep }) => grep))
      return `None matches Mocha's "grep" or "fgrep". Check that option.`;
    if (isFiltered(this.config)) return 'None passes the filters; "specular list" shows all.';
    if (this.config.compat) return `The files declare none. Check Mocha's "spec" and "ui".`;
    return 'Export a class with @Test methods, or call describe() or test() from "specular".';
  }
}

/** Short names and numbered ones, such as "db" and "g2", are near each other by nature. */
function isSlipFor(given: string, known: string | undefined): boolean {
  if (known === undefined) return false;
  const [a, b] = [given.toLowerCase(), known.toLowerCase()];
  if (a === b) return true;
  if (Math.max(a.length, b.length) < 4 || a.replace(/\d/g, "") === b.replace(/\d/g, "")) return false;
  return distance(a, b) <= (a.length < 7 ? 1 : 2) || [...a].sort().join() === [...b].sort().join();
}
