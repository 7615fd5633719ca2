import { noProgress, type Progress } from "../engine/records.ts";
import type { RunEvent } from "../model/events.ts";

/** Files that one worker runs together, and what has become of them so far. */
export interface FileGroup {
  readonly id: number;
  /** Absolute paths. */
  readonly files: readonly string[];
  readonly progress: Progress;
  /** Its events wait here until the groups before it have finished. */
  waitingEvents: RunEvent[];
  duration: number;
  /** The parts of `duration` that workers have reported for single files. */
  readonly fileTimes: Map<string, number>;
  /** The files whose tests have started. */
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
    waitingEvents: [],
    duration: 0,
    fileTimes: new Map(),
    filesRun: new Set(),
    finished: false,
    progressAtCrash: -1,
  };
}

/** Whether the group got further than at its last crash. If it did not, another try would crash in the same way. */
export function progressedSinceLastCrash(group: FileGroup): boolean {
  const { outcomes, keyed = {}, finished, broken } = group.progress;
  const lists = [finished, broken, ...Object.values(outcomes), ...Object.values(keyed).map(Object.keys)];
  const amount = lists.reduce((sum, list) => sum + list.length, 0);
  const before = group.progressAtCrash;
  group.progressAtCrash = amount;
  return amount > before;
}
