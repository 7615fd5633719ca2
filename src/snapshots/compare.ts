// Compares a printed value with its snapshot. Every spelling of a snapshot assertion comes here.
import { readFileSync } from "node:fs";
import { basename } from "node:path";
import { textDiff } from "../assert/text-difference.ts";
import { withDetails } from "../assert/wording.ts";
import { currentTest, type TestContext } from "../model/context.ts";
import { UsageError } from "../model/errors.ts";
import type { Site } from "../model/tree.ts";
import { isFile } from "../platform/paths.ts";
import { JEST_HEADER, readSnapshotFile, snapshotFileOf, withoutLineBreaks } from "./file-format.ts";
import { Numbering } from "./numbering.ts";

/** How a runner keeps its snapshots, where that differs from Jest. */
export interface SnapshotStyle {
  /** The first line of a new file. */
  readonly header?: string;
  /** The snapshot file, as an absolute path. */
  readonly file?: string | undefined;
  /** Nothing is written, whatever the run allows. */
  readonly isReadOnly?: boolean | undefined;
  /** Whether white space at either end of a snapshot is ignored, as in Vitest. */
  readonly trims?: boolean;
  /** Stands for the test's attempt, where a runner repeats the test within one case. Each numbers its snapshots anew. */
  readonly attempt?: object | undefined;
}

interface Stored {
  readonly entries: Map<string, string>;
  readonly numbering: Numbering;
  readonly used: Set<string>;
}

const storedByFile = new Map<string, Stored>();
const wholeFiles = new Map<string, string>();
const inlineBySite = new Map<string, string>();

function storedIn(file: string): Stored {
  const stored = storedByFile.get(file) ?? {
    entries: readSnapshotFile(file)?.entries ?? new Map(),
    numbering: new Numbering(),
    used: new Set<string>(),
  };
  storedByFile.set(file, stored);
  return stored;
}

function runningTest(): TestContext {
  const test = currentTest();
  if (test) return test;
  throw new UsageError("A snapshot was checked outside a test. Check it in a test that specular runs.");
}

/** A template literal cannot hold a carriage return, and a file in UTF-8 cannot hold half a surrogate pair. */
const storable = (text: string): string => text.replace(/\r\n?/g, "\n").replace(/\p{Cs}/gu, "\ufffd");

const isSame = (text: string, stored: string, { trims }: SnapshotStyle): boolean =>
  trims ? text.trim() === stored.trim() : text === stored;

/** Says why the run may not write this snapshot, unless it may. */
function objection(
  test: TestContext,
  what: string,
  text: string,
  stored: string | undefined,
  style: SnapshotStyle,
): string | undefined {
  if (stored !== undefined) {
    if (test.snapshotMode === "update" && !style.isReadOnly) return undefined;
    const sentence = `The value did not match ${what}. If the change is right, run with --update-snapshots.`;
    return withDetails(sentence, textDiff(text, stored));
  }
  if (style.isReadOnly) return withDetails(`There is nothing stored for ${what}.`, text);
  if (test.snapshotMode !== "compare") return undefined;
  const advice =
    "None is written on a CI server or under --strict. Run the test without these, and commit what it writes.";
  return withDetails(`There is nothing stored for ${what}. ${advice}`, text);
}

/**
 * Compares `printed` with the next snapshot of this name in the test's file, or has it written. It returns the message
 * of the failure, if there is one. With `site`, a call that failed and is tried again meets the same snapshot.
 */
export function compareWithFile(
  name: string,
  printed: string,
  style: SnapshotStyle = {},
  site?: Site,
): string | undefined {
  const test = runningTest();
  const { file = snapshotFileOf(test.file), header = JEST_HEADER } = style;
  test.uses(file);
  const stored = storedIn(file);
  const key = `${storable(name)} ${stored.numbering.next(name, test, site, style.attempt)}`;
  stored.used.add(key);
  const [text, old] = [storable(printed), stored.entries.get(key)];
  const differs = old === undefined || !isSame(text, old, style);
  const problem = differs ? objection(test, `the snapshot "${key}"`, text, old, style) : undefined;
  const write = differs && problem === undefined ? { text, header } : undefined;
  test.reportSnapshot({ testFile: test.file, file, key, write });
  if (problem !== undefined) stored.numbering.noteFailure(name, test, site);
  if (write) {
    stored.entries.set(key, text);
    test.note(`${old === undefined ? "Wrote" : "Updated"} the snapshot "${key}"`);
  }
  return problem;
}

/** The keys in a snapshot file that no test in this process has asked for. */
export function unusedKeysIn(file: string): string[] {
  const { entries, used } = storedIn(file);
  return [...entries.keys()].filter((key) => !used.has(key));
}

/** Uses up a number of this name, as a snapshot that is kept elsewhere does in Vitest. */
export function skipNumber(name: string, style: SnapshotStyle): void {
  const test = runningTest();
  storedIn(style.file ?? snapshotFileOf(test.file)).numbering.next(name, test, undefined, style.attempt);
}

/** Like `compareWithFile`, for a snapshot that is the whole text of a file. */
export function compareWholeFile(path: string, text: string, style: SnapshotStyle): string | undefined {
  const test = runningTest();
  test.uses(path);
  const stored = wholeFiles.get(path) ?? (isFile(path) ? readFileSync(path, "utf8") : undefined);
  // Git may have changed the line ends.
  const old = text.includes("\r\n") ? stored : stored?.replaceAll("\r\n", "\n");
  if (old !== undefined && isSame(text, old, style)) return undefined;
  const what = `the snapshot file ${basename(path)}`;
  const problem = objection(test, what, text, old, style);
  if (problem !== undefined) return problem;
  wholeFiles.set(path, text);
  test.reportSnapshot({ path, text });
  test.note(`${old === undefined ? "Wrote" : "Updated"} ${what}`);
  return undefined;
}

/** Like `compareWithFile`, for a snapshot that is the argument `old` of the call at `site`. */
export function compareInline(
  printed: string,
  old: string | undefined,
  site: Site,
  style: SnapshotStyle = {},
): string | undefined {
  const test = runningTest();
  const [text, stored] = [storable(printed), old === undefined ? undefined : withoutLineBreaks(unindented(old))];
  // A text whose first line is itself indented is written without more indentation.
  const differs = stored === undefined || !(isSame(text, stored, style) || text === withoutLineBreaks(old ?? ""));
  // Finding the site is slow. Only an update can overwrite a snapshot that another call has matched.
  if (!differs && test.snapshotMode !== "update") return undefined;
  const problem = differs ? objection(test, "the inline snapshot", text, stored, style) : undefined;
  if (problem !== undefined) return problem;

  const at = site();
  if (!at) return differs ? "The call of this inline snapshot was not found, so it cannot be written." : undefined;
  const place = `${at.file}:${at.line}:${at.column}`;
  const earlier = inlineBySite.get(place) ?? text;
  inlineBySite.set(place, earlier);
  if (earlier !== text) {
    const sentence =
      "This inline snapshot was reached with two different values. Keep them in a snapshot file instead.";
    return withDetails(sentence, textDiff(text, earlier));
  }
  if (differs) {
    test.reportSnapshot({ at, old, text });
    test.note(`${old === undefined ? "Wrote" : "Updated"} the inline snapshot at line ${at.line}`);
  }
  return undefined;
}

/** Removes the indentation that makes a snapshot of several lines fit its code, if every line has it. */
function unindented(snapshot: string): string {
  const lines = snapshot.split("\n");
  const inner = lines.slice(1, -1);
  const indent = /^[^\S\n]*(?=\S)/m.exec(snapshot)?.[0] ?? "";
  const isBlock = inner.length > 0 && `${lines[0]}${lines.at(-1)}`.trim() === "";
  if (!isBlock || !inner.every((line) => line === "" || line.startsWith(indent))) return snapshot;
  return ["", ...inner.map((line) => line.slice(indent.length)), ""].join("\n");
}
