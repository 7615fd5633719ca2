import { pretty } from "../equality/pretty.ts";
import { argumentTexts, takingNotes, withoutNote } from "../explain/format.ts";

/** An expression and the value that it had. */
export interface Snapshot<T = unknown> {
  readonly text: string;
  readonly value: T;
  toString(): string;
}

/** What `snap` returns: an array that prints as `a was 1, b was "2"`. */
export interface Snapshots extends ReadonlyArray<Snapshot> {
  /** The same text with one snapshot to a line. */
  readonly lines: string;
}

/**
 * Names and values for a log message.
 * @example
 * console.log(`${snap(a, b)}`); // a was 1, b was "2"
 */
export const snap: (...values: unknown[]) => Snapshots = /* @__PURE__ */ takingNotes("snap", (...values: unknown[]) =>
  snapshotsOf(withoutNote(values), argumentTexts(values)),
);

function snapshotsOf(values: readonly unknown[], texts: readonly string[]): Snapshots {
  // Printed now, because the values may change before the message is written.
  const lines = values.map((value, index) => `${texts[index]} was ${pretty(value)}`);
  const snapshots = values.map((value, index) => printedAs({ text: texts[index], value }, lines[index] as string));
  Object.defineProperty(snapshots, "lines", { value: lines.join("\n") });
  return printedAs(snapshots, lines.join(", ")) as unknown as Snapshots;
}

function printedAs<T extends object>(value: T, text: string): Readonly<T> {
  return Object.freeze(Object.defineProperty(value, "toString", { value: () => text }));
}
