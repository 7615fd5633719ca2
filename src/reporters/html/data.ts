import type { CaseResult, Outcome } from "../../model/events.ts";
import { explain, outputLines } from "../console/failure.ts";
import { PLAIN } from "../console/palette.ts";
import { type RunStart, rerunCommand, traceOf } from "../run.ts";
import { SizeBudget } from "../size-budget.ts";
import { detached, forDisplay, oneLine } from "../text.ts";

/** What the cases of one scope share. */
interface Section {
  readonly file: string;
  readonly path: string;
  readonly groups: readonly string[];
}

/** A case as the page's script reads it. Absent members are left out, since there may be very many cases. */
export interface PageCase {
  /** An index into the sections. */
  readonly section: number;
  readonly title: string;
  readonly outcome: Outcome;
  readonly time: number;
  /** The test's name, on each of its rows. */
  test?: string;
  readonly failure?: string | undefined;
  readonly rerun?: string | undefined;
  /** The failures of earlier attempts. */
  readonly attempts?: string | undefined;
  readonly reason?: string | undefined;
  readonly output?: string | undefined;
}

const FAILURE_BYTES = 15_000_000;
const OTHER_BYTES = 8_000_000;
/** What each text keeps after its budget is used up. */
const MIN_TEXT = 160;

/** The content of the page. Texts are cut so that it stays small enough for a browser. */
export class PageData {
  readonly sections: Section[] = [];
  readonly cases: PageCase[] = [];
  readonly warnings: string[] = [];
  /** Output from outside any test, by file. */
  readonly output: { file: string; text: string }[] = [];
  readonly #indices = new Map<string, number>();
  readonly #failing = new SizeBudget(FAILURE_BYTES);
  readonly #others = new SizeBudget(OTHER_BYTES);
  #previousTest = "";

  add(result: CaseResult, run: RunStart): void {
    const failed = result.outcome === "failed";
    const keep = (text: string) => this.#keep(text, failed ? this.#failing : this.#others) || undefined;
    const attempts = result.retried.map((failures, i) => `Attempt ${i + 1}: ${traceOf(failures)}`);
    const added: PageCase = {
      section: this.#sectionOf(result),
      title: oneLine(result.title),
      outcome: result.outcome,
      time: result.duration > 0 ? Math.round(result.duration * 100) / 100 : 0,
      failure: keep(explain(result, run.root, PLAIN).join("\n")),
      rerun: (failed && rerunCommand(run, result)) || undefined,
      attempts: keep(attempts.join("\n\n")),
      reason: keep(result.reason ?? ""),
      output: keep(outputLines(result, PLAIN).join("\n")),
    };
    // The rows of a test come one after another, and one selector selects them all.
    const test = result.selector === undefined ? "" : `${added.section} ${result.selector}`;
    const previous = this.cases.at(-1);
    if (previous && test !== "" && test === this.#previousTest) {
      previous.test ??= oneLine(result.name.replace(/\[\d+\].*/s, "") || result.name);
      added.test = previous.test;
    }
    this.#previousTest = test;
    this.cases.push(added);
  }

  addOutput(file: string, stdout: string, stderr: string): void {
    const text = this.#keep(outputLines({ notes: [], stdout, stderr }, PLAIN).join("\n"), this.#others);
    if (text) this.output.push({ file: oneLine(file), text });
  }

  #keep(text: string, budget: SizeBudget): string {
    if (text === "") return text;
    const kept = detached(forDisplay(text, Math.max(budget.limit, MIN_TEXT)));
    budget.spend(kept.length);
    return kept;
  }

  #sectionOf({ file, headings, tags }: CaseResult): number {
    const key = JSON.stringify([file, headings, tags]);
    let index = this.#indices.get(key);
    if (index === undefined) {
      const groups = tags.map((tag) => oneLine(tag));
      index = this.sections.push({ file: oneLine(file), path: oneLine(headings.join(" › ")), groups }) - 1;
      this.#indices.set(key, index);
    }
    return index;
  }
}
