import {
  type ActivityResult,
  type ActivityStart,
  type EngineRecord,
  keyOf,
  noProgress,
  type Progress,
} from "../engine/records.ts";
import { selectorOf } from "../engine/selector.ts";
import { lateErrorName } from "../engine/wording.ts";
import type { CaseResult, Failure, RunEvent } from "../model/events.ts";
import type { Place } from "../model/tree.ts";

const NONE: readonly never[] = [];

/** What one case may keep of each stream, in characters. */
const MAX_OUTPUT = 2_000_000;

interface Open {
  readonly header: ActivityStart;
  readonly place: Place;
  /** When the record was read, which is all that is known of the time if the process dies. */
  readonly seenAt: number;
  stdout: string;
  stderr: string;
}

/** Reads the records of one process: it turns them into events, and knows how far the process got. */
export class JournalReader {
  /** Replaced when the process moves on to other files. */
  progress: Progress = noProgress();
  readonly #places: Place[] = [];
  readonly #stack: Open[] = [];
  #latest: Open | undefined;

  constructor(private readonly emit: (event: RunEvent) => void) {}

  /** The innermost activity, for a progress line. */
  get running(): string | undefined {
    const open = this.#stack.at(-1);
    return open && `${open.place.suite} ${open.header.name}${open.header.suffix ?? ""}`;
  }

  read(record: EngineRecord): void {
    switch (record[0]) {
      case "place":
        this.#places[record[1]] = record[2];
        break;
      case "open": {
        const place = this.#places[record[1].place] as Place;
        this.#stack.push({ header: record[1], place, seenAt: Date.now(), stdout: "", stderr: "" });
        break;
      }
      case "close":
        this.#close(this.#stack.pop() as Open, record[1]);
        break;
      case "notes":
        this.output(record[1].map((note) => `+ ${note}\n`).join(""), "", "");
        break;
      case "done":
        this.progress.finished.push(record[1]);
        break;
      case "planned":
        this.progress.size ??= record[1];
        break;
      case "warning":
        this.emit({ type: "warning", message: record[1], file: record[2] });
        break;
    }
  }

  /** Charges output to the innermost activity, or else to `file`. */
  output(stdout: string, stderr: string, file: string): void {
    const open = this.#stack.at(-1);
    if (!open) {
      this.emit({ type: "output", file, stdout, stderr });
      return;
    }
    if (open.stdout.length < MAX_OUTPUT) open.stdout += stdout;
    if (open.stderr.length < MAX_OUTPUT) open.stderr += stderr;
  }

  /**
   * Charges the death of the process to the innermost activity, so that a later process leaves that out.
   * Between activities it is a stray error of the latest one. It returns false if there has been none.
   */
  crash(failure: Failure): boolean {
    const open = this.#stack.pop();
    if (open) {
      this.#close(open, endingOf(open, { outcome: "failed", failures: [failure] }));
      const { kind, name, node } = open.header;
      if (kind === "hook") this.progress.broken.push(keyOf(open.place, name));
      else if ((kind === "test" || kind === "scope") && node !== undefined) this.progress.finished.push(node);
    } else if (this.#latest) {
      const { header, place } = this.#latest;
      const name = lateErrorName(header.name + (header.suffix ?? ""));
      const stray: Open = { header: { kind: "stray", place: header.place, name }, place, ...fresh() };
      this.#close(stray, endingOf(stray, { outcome: "failed", failures: [failure] }));
    }
    this.cancel("The process that ran it ended");
    return open !== undefined || this.#latest !== undefined;
  }

  /** Ends whatever is open. Only a case is reported. */
  cancel(reason: string): void {
    for (let open = this.#stack.pop(); open; open = this.#stack.pop()) {
      this.#close(open, open.header.kind === "case" ? endingOf(open, { outcome: "canceled", reason }) : undefined);
    }
  }

  #close(open: Open, ending: ActivityResult | undefined): void {
    const { header, place, stdout, stderr } = open;
    if (header.kind !== "stray") this.#latest = open;
    if (!ending) {
      if (stdout || stderr) this.emit({ type: "output", file: place.file, stdout, stderr });
      return;
    }
    const { progress } = this;
    if (header.kind === "load") progress.broken.push(keyOf(place, header.name));
    if (header.node !== undefined && header.kind !== "scope") {
      progress.outcomes[header.node] ??= [];
      progress.outcomes[header.node]?.push(ending.outcome);
      if (header.single) progress.finished.push(header.node);
    }
    this.emit({ type: "case-finished", result: resultOf(open, ending) });
  }
}

function fresh(): Pick<Open, "seenAt" | "stdout" | "stderr"> {
  return { seenAt: Date.now(), stdout: "", stderr: "" };
}

function endingOf({ seenAt }: Open, ending: Omit<ActivityResult, "at" | "duration">): ActivityResult {
  return { ...ending, at: seenAt, duration: Math.max(0, Date.now() - seenAt) };
}

function resultOf({ header, place, stdout, stderr }: Open, ending: ActivityResult): CaseResult {
  const name = header.name + (header.suffix ?? "");
  const isTest = header.kind === "case" || header.kind === "test";
  return {
    file: place.file,
    suite: place.suite,
    scopes: place.scopes,
    headings: place.headings ?? [place.suite, ...place.scopes],
    name,
    title: header.title ?? name,
    kind: isTest || ending.outcome !== "failed" ? "test" : header.kind === "scope" ? "hook" : header.kind,
    selector: isTest ? selectorOf(place, header.name) : undefined,
    tags: header.tags ?? NONE,
    location: ending.location ?? header.location,
    outcome: ending.outcome,
    startedAt: ending.at,
    duration: ending.duration,
    failures: ending.failures ?? NONE,
    retried: ending.retried ?? NONE,
    reason: ending.reason,
    notes: ending.notes ?? NONE,
    stdout,
    stderr,
  };
}
