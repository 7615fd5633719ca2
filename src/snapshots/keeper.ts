import { existsSync, readdirSync, rmSync } from "node:fs";
import { dirname, join } from "node:path";
import { peek } from "../model/errors.ts";
import type { CaseResult } from "../model/events.ts";
import type { EntryUse, InlineWrite, SnapshotUse } from "../model/snapshots.ts";
import { writeAtomically } from "../platform/atomic-file.ts";
import { projectPath } from "../platform/project-path.ts";
import { counted } from "../util/counted.ts";
import {
  formatSnapshotFile,
  readSnapshotFile,
  SNAPSHOT_FOLDER,
  type SnapshotFile,
  snapshotFileOf,
} from "./file-format.ts";
import { writeInlineSnapshots } from "./inline-writer.ts";

const MAX_LISTED = 10;

/** What the keeper needs to know of a run that has ended. */
export interface RunEnd {
  /** The test files that were meant to run whole. An entry of any other file is never obsolete. */
  readonly wholeFiles: readonly string[];
  /** Whether obsolete entries are deleted, if no case has failed. */
  readonly prunes: boolean;
}

/** Gathers what the tests of a run do with snapshots, and then writes the files and finds the obsolete entries. */
export class SnapshotKeeper {
  readonly warnings: string[] = [];
  /** What could not be written. */
  readonly problems: string[] = [];
  readonly #entries = new Map<string, EntryUse[]>();
  readonly #inline = new Map<string, InlineWrite[]>();
  readonly #whole = new Map<string, string>();
  /** By relative test file, the names of the cases that may not have reached their snapshots. "" stands for all. */
  readonly #unfinished = new Map<string, Set<string>>();
  #hasFailed = false;

  constructor(private readonly root: string) {}

  addUse(use: SnapshotUse): void {
    const add = <T>(uses: Map<string, T[]>, file: string, one: T) => uses.get(file)?.push(one) ?? uses.set(file, [one]);
    if ("key" in use) add(this.#entries, use.file, use);
    else if ("path" in use) this.#whole.set(use.path, use.text);
    else add(this.#inline, use.at.file, use);
  }

  addCase({ file, kind, outcome, name, title }: CaseResult): void {
    if (outcome === "succeeded") return;
    this.#hasFailed ||= outcome === "failed";
    const names = this.#unfinished.get(file) ?? new Set();
    // A key spells a line break as "\n", so only a name's first line is sure to be in it.
    const firstLine = (text: string) => text.replace(/[\r\n].*/s, "");
    if (kind !== "test") names.add("");
    else names.add(firstLine(name)).add(firstLine(title));
    this.#unfinished.set(file, names);
  }

  finish({ wholeFiles, prunes }: RunEnd): void {
    const folders = [...new Set(wholeFiles.map(dirname))].filter((folder) => existsSync(join(folder, SNAPSHOT_FOLDER)));
    const whole = new Set(wholeFiles);
    const testFiles = new Map([...this.#entries].map(([file, [use]]) => [file, use?.testFile ?? ""]));
    for (const folder of folders) {
      for (const name of readdirSync(join(folder, SNAPSHOT_FOLDER)).filter((each) => each.endsWith(".snap"))) {
        const testFile = join(folder, name.slice(0, -".snap".length));
        const file = snapshotFileOf(testFile);
        if (testFiles.has(file)) continue;
        // A file that no test has used may be another tool's, so it counts only if it reads as one of Jest's.
        if (whole.has(testFile) && isReadable(file)) testFiles.set(file, testFile);
        else if (!existsSync(testFile) && isReadable(file))
          this.warnings.push(
            `The test file of ${projectPath(this.root, file)} is gone. Delete the snapshots, or rename them.`,
          );
      }
    }
    for (const [file, testFile] of testFiles)
      this.#attempt(file, () =>
        this.#save(file, whole.has(testFile) ? testFile : undefined, prunes && !this.#hasFailed),
      );
    for (const [file, text] of this.#whole) this.#attempt(file, () => writeAtomically(file, [text]));
    for (const [file, writes] of this.#inline) this.#attempt(file, () => writeInlineSnapshots(file, writes));
  }

  #attempt(file: string, write: () => void): void {
    try {
      write();
    } catch (error) {
      this.problems.push(
        `The snapshots in ${projectPath(this.root, file)} were not written: ${peek(error, "message")}`,
      );
    }
  }

  #save(file: string, wholeTestFile: string | undefined, prunes: boolean): void {
    const uses = this.#entries.get(file) ?? [];
    const header = uses.find(({ write }) => write)?.write?.header;
    const stored: SnapshotFile = readSnapshotFile(file) ?? { header: header ?? "", lineEnd: "\n", entries: new Map() };
    for (const { key, write } of uses) if (write) stored.entries.set(key, write.text);
    const obsolete = wholeTestFile ? this.#obsoleteKeys(stored, uses, wholeTestFile) : [];
    if (prunes) for (const key of obsolete) stored.entries.delete(key);
    else if (obsolete.length > 0) {
      const keys = obsolete
        .slice(0, MAX_LISTED)
        .map((key) => `\n  ${key}`)
        .join("");
      const lead = `${projectPath(this.root, file)} has ${counted(obsolete.length, "obsolete snapshot")}`;
      this.warnings.push(`${lead}. A passing run with --update-snapshots removes what no test uses.${keys}`);
    }
    if (header === undefined && !(prunes && obsolete.length > 0)) return;
    if (stored.entries.size > 0) writeAtomically(file, [formatSnapshotFile(stored)]);
    else rmSync(file);
  }

  #obsoleteKeys({ entries }: SnapshotFile, uses: readonly EntryUse[], testFile: string): string[] {
    const used = new Set(uses.map(({ key }) => key));
    const unfinished = [...(this.#unfinished.get(projectPath(this.root, testFile)) ?? [])];
    return [...entries.keys()].filter((key) => !used.has(key) && !unfinished.some((name) => key.includes(name)));
  }
}

function isReadable(file: string): boolean {
  try {
    return readSnapshotFile(file) !== undefined;
  } catch {
    return false;
  }
}
