import { pretty } from "../equality/pretty.ts";
import { argumentTexts, takingNotes, withoutNote } from "../explain/format.ts";

/** An expression and the value that it had. */
export interface Snapshot<T = unknown> {
  /** The source text of the expression. */
  readonly text: string;
  /** The value that it had. */
  readonly value: T;
  /** Reads as `a was 1`. */
  toString(): string;
}

/** What `snap` returns: an array that prints as `a was 1, b was "2"`. */
export interface Snapshots extends ReadonlyArray<Snapshot> {
  /** The same text with each snapshot on a line of its own. */
  readonly lines: string;
}

/**
 * Pairs each argument with its source text, for a log message. In code that specular did not compile, the texts are
 * "argument 1", "argument 2" and so on.
 * @example
 * const [a, b] = [1, "2"];
 * assertEquals('a was 1, b was "2"', `${snap(a, b)}`);
 */
export const snap: (...values: unknown[]) => Snapshots = /* @__PURE__ */ takingNotes("snap", (...values: unknown[]) =>
  snapshotsOf(withoutNote(values), argumentTexts(values)),
);

function snapshotsOf(values: readonly unknown[], texts: readonly string[]): Snapshots {
  // The values are printed now, because they may change before the message is written.
  const lines = values.map((value, index) => `${texts[index]} was ${pretty(value)}`);
  const snapshots = values.map((value, index) => printedAs({ text: texts[index], value }, lines[index] as string));
  Object.defineProperty(snapshots, "lines", { value: lines.join("\n") });
  return printedAs(snapshots, lines.join(", ")) as unknown as Snapshots;
}

function printedAs<T extends object>(value: T, text: string): Readonly<T> {
  return Object.freeze(Object.defineProperty(value, "toString", { value: () => text }));
}
