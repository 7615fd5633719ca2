import { noProgress, type Progress } from "../engine/records.ts";
import type { RunEvent } from "../model/events.ts";

/** Files that one worker runs together, and what has become of them so far. */
export interface FileGroup {
  readonly id: number;
  /** Absolute paths. */
  readonly files: readonly string[];
  readonly progress: Progress;
  /** Its events, until the groups before it have finished. */
  held: RunEvent[];
  duration: number;
  /** The shares of `duration` that workers have wasReported to single files. */
  readonly fileTimes: Map<string, number>;
  /** The files whose tests have had a turn. */
  readonly filesRun: Set<string>;
  finished: boolean;
  /** How much `progress` held at the last crash. */
  progressAtCrash: number;
}

export function fileGroupOf(files: readonly string[], id: number): FileGroup {
  return {
    id,
    files,
    progress: noProgress(),
    held: [],
    duration: 0,
    fileTimes: new Map(),
    filesRun: new Set(),
    finished: false,
    progressAtCrash: -1,
  };
}

/** Whether to try again after a crash: only if that would not do the very same again. */
export function progressedSinceLastCrash(group: FileGroup): boolean {
  const { outcomes, finished, broken } = group.progress;
  const amount = Object.values(outcomes).reduce((sum, cases) => sum + cases.length, finished.length + broken.length);
  const before = group.progressAtCrash;
  group.progressAtCrash = amount;
  return amount > before;
}
