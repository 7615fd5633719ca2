// What a test tells the supervisor about its snapshots. Only the supervisor writes them, once, when the run ends.
import type { Location } from "./location.ts";

/** With "add", a missing snapshot is written. With "update", one that differs is rewritten too. */
export type SnapshotMode = "compare" | "add" | "update";

/** An entry of a snapshot file that a test has asked for. Both paths are absolute. */
export interface EntryUse {
  readonly testFile: string;
  readonly file: string;
  readonly key: string;
  /** Set if the entry is to be written. `header` is the first line for a file that does not exist yet. */
  readonly write?: { readonly text: string; readonly header: string } | undefined;
}

/** An inline snapshot that is to be written into the call at `at`, whose argument is `old` so far. */
export interface InlineWrite {
  readonly at: Location;
  readonly old: string | undefined;
  readonly text: string;
}

/** A snapshot that is to be the whole text of the file at `path`. */
export interface WholeFileWrite {
  readonly path: string;
  readonly text: string;
}

export type SnapshotUse = EntryUse | InlineWrite | WholeFileWrite;
