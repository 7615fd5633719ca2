import { failure, type Message } from "../../../assert/checks.ts";
import { pretty } from "../../../equality/pretty.ts";
import { UsageError } from "../../../model/errors.ts";
import { counted } from "../../../util/counted.ts";
import { matchesWhole } from "../api/matches-whole.ts";

type Line = string | RegExp;

/**
 * Fails unless each actual line equals the expected one, or matches it as a JavaScript regular expression. An expected
 * line `>> any text >>` skips lines until the next expected line matches. `>> 3 >>` skips exactly three lines.
 * @example
 * assertLinesMatch(["Started", ">> details >>", /Took \d+ ms/], ["Started", "one", "two", "Took 12 ms"]);
 */
export function assertLinesMatch(
  expected: Iterable<Line> & object,
  actual: Iterable<string> & object,
  message?: Message,
): void {
  if (typeof expected === "string" || typeof actual === "string") {
    throw new UsageError('assertLinesMatch takes lists of lines. Split the text with .split("\\n").');
  }
  const [wanted, lines] = [[...expected], [...actual]];
  const problem = mismatch(wanted, lines);
  if (problem) throw failure(message, problem, { actual: lines.join("\n"), expected: wanted.join("\n") });
}

function mismatch(expected: readonly Line[], lines: readonly string[]): string | undefined {
  if (expected.length > lines.length)
    return `Expected ${counted(expected.length, "line")}, but got only ${lines.length}`;
  let at = 0;
  for (const [index, wanted] of expected.entries()) {
    const line = lines[at];
    const subject = `expected line ${index + 1}, ${pretty(wanted)}`;
    if (line === undefined) return `The lines ended before ${subject}`;
    if (matches(wanted, line)) {
      at++;
      continue;
    }
    const count = linesSkippedBy(wanted);
    if (count === undefined) return `Line ${at + 1}, ${pretty(line)}, did not match ${subject}`;
    const next = expected[index + 1];
    const left = lines.length - at;
    if (count !== "any") {
      if (count > left || (next === undefined && count < left))
        return `${counted(left, "line")} remained for ${subject}`;
      at += count;
    } else if (next === undefined) {
      return undefined;
    } else {
      const start = at;
      at = lines.findIndex((each, position) => position >= start && matches(next, each));
      if (at < 0) return `No line from line ${start + 1} on matched expected line ${index + 2}, ${pretty(next)}`;
    }
  }
  return at < lines.length ? `Line ${at + 1}, ${pretty(lines[at])}, came after the last expected line` : undefined;
}

function matches(wanted: Line, line: string): boolean {
  try {
    return wanted === line || matchesWhole(wanted, line);
  } catch {
    // Plain text need not be a valid regular expression.
    return false;
  }
}

function linesSkippedBy(wanted: Line): number | "any" | undefined {
  const inside = typeof wanted === "string" ? /^>>(.*)>>$/s.exec(wanted.trim())?.[1]?.trim() : undefined;
  if (inside === undefined) return undefined;
  if (!/^[+-]?\d+$/.test(inside)) return "any";
  if (Number(inside) > 0) return Number(inside);
  throw new UsageError(`The number of lines to skip must be above 0, but ${pretty(wanted)} gives ${inside}.`);
}
