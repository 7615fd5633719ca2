import type { CaseResult, Outcome } from "../../model/events.ts";
import { counted } from "../../util/counted.ts";
import { forDisplay, linesOf, oneLine } from "../text.ts";
import { outputLines } from "./failure.ts";
import type { Palette } from "./palette.ts";

const MARKS: Readonly<Record<Outcome, string>> = {
  succeeded: "",
  failed: " *** FAILED ***",
  canceled: " !!! CANCELED !!!",
  ignored: " !!! IGNORED !!!",
  pending: " (pending)",
};

// As in ScalaTest, a suite, its outermost scopes and the tests of both all start at the margin.
const margin = (depth: number) => "  ".repeat(Math.max(0, depth - 1));

function caseLine({ title, outcome, retried }: CaseResult, paint: Palette): string {
  const line = `- ${oneLine(title)}${MARKS[outcome]}`;
  const attempts = retried.length + 1;
  if (outcome === "failed") return paint.red(attempts > 1 ? `${line} (${counted(attempts, "attempt")})` : line);
  if (outcome !== "succeeded") return paint.yellow(line);
  return attempts > 1 ? paint.yellow(`${line} (flaky: passed on attempt ${attempts})`) : paint.green(line);
}

/** Prints cases one by one, each below those of its headings that are not yet on the screen. */
export class Tree {
  readonly #paint: Palette;
  #last: CaseResult | undefined;

  constructor(paint: Palette) {
    this.#paint = paint;
  }

  /** Makes the next case repeat its headings, because something else was printed. */
  interrupt(): void {
    this.#last = undefined;
  }

  add(result: CaseResult): string {
    const { headings, reason, notes, stdout, stderr } = result;
    const indent = margin(headings.length - 1);
    let text = "";
    for (let depth = this.#headingsShown(result); depth < headings.length; depth++) {
      const heading = oneLine(headings[depth] ?? "");
      text += depth === 0 ? `${this.#paint.bold(`${heading}:`)}\n` : `${margin(depth)}${heading}\n`;
    }
    this.#last = result;
    text += `${indent}${caseLine(result, this.#paint)}\n`;
    if (!reason && notes.length === 0 && !stdout && !stderr) return text;
    const why = linesOf(forDisplay(reason ?? "")).map((line) => this.#paint.yellow(line));
    for (const line of [...outputLines(result, this.#paint), ...why]) text += `${indent}  ${line}\n`;
    return text;
  }

  #headingsShown({ file, suite, headings }: CaseResult): number {
    const last = this.#last;
    if (last?.file !== file || last.suite !== suite) return 0;
    let shared = 0;
    while (shared < headings.length && headings[shared] === last.headings[shared]) shared++;
    // A test that follows a scope would seem to belong to it, since both start at the margin. So repeat the suite.
    return headings.length === 1 && last.headings.length > 1 ? 0 : shared;
  }
}
