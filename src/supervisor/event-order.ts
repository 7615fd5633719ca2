import type { RunEvent } from "../model/events.ts";
import { projectPath } from "../platform/project-path.ts";
import type { FileGroup } from "./file-group.ts";

/** Puts events in the order of the groups, whichever worker produced them and when. */
export class EventOrder {
  #head = 0;
  /** These events come at the end: stray errors, and whatever a worker reports after its last group. */
  readonly #late: RunEvent[] = [];
  readonly #warnings = new Set<string>();

  constructor(
    private readonly groups: readonly FileGroup[],
    private readonly root: string,
    private readonly emit: (event: RunEvent) => void,
  ) {}

  add(event: RunEvent, group: FileGroup | undefined): void {
    if (event.type === "warning") {
      // A file that is loaded again after a crash gives its warnings again.
      const key = `${event.file}:${event.line} ${event.message}`;
      if (this.#warnings.has(key)) return;
      this.#warnings.add(key);
    }
    if (!group || (event.type === "case-finished" && event.result.kind === "stray")) this.#late.push(event);
    else if (group === this.groups[this.#head]) this.emit(event);
    else group.waitingEvents.push(event);
  }

  finish(group: FileGroup): void {
    group.finished = true;
    while (this.groups[this.#head]?.finished) this.#advance();
  }

  /** Emits all waiting events, including those of groups that never finished. */
  end(): void {
    while (this.#head < this.groups.length) this.#advance();
    const fileOf = (event: RunEvent) => (event.type === "case-finished" ? event.result.file : "");
    this.#late.sort((a, b) => Number(fileOf(a) > fileOf(b)) - Number(fileOf(a) < fileOf(b)));
    for (const event of this.#late) this.emit(event);
  }

  #advance(): void {
    const { files, duration, fileTimes, finished } = this.groups[this.#head++] as FileGroup;
    const timeOf = (file: string) => fileTimes.get(file) ?? 0;
    const share =
      Math.max(
        0,
        files.reduce((rest, file) => rest - timeOf(file), duration),
      ) / files.length;
    for (const file of finished || duration > 0 ? files : []) {
      this.emit({ type: "file-finished", file: projectPath(this.root, file), duration: timeOf(file) + share });
    }
    const next = this.groups[this.#head];
    for (const event of next?.waitingEvents.splice(0) ?? []) this.emit(event);
  }
}
