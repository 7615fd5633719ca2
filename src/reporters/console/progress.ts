import type { RunEvent } from "../../model/events.ts";
import { after, now } from "../../platform/clock.ts";
import { counted } from "../../util/counted.ts";
import { oneLine } from "../text.ts";

type Progress = Omit<Extract<RunEvent, { type: "progress" }>, "type">;

const QUIET_TIME = 1000;
const INTERVAL = 200;

/** The live line of a long run. It has a timer of its own, so that it also shows a test that hangs. */
export class ProgressLine {
  latest: Progress = { filesDone: 0, cases: 0, failed: 0, running: [] };
  readonly #show: (line: string) => void;
  readonly #files: number;
  readonly #start = now();
  #cancel: () => void;

  constructor(show: (line: string) => void, files: number, quietTime: number = QUIET_TIME) {
    this.#show = show;
    this.#files = files;
    this.#cancel = after(quietTime, () => this.#draw());
  }

  stop(): void {
    this.#cancel();
    this.#show("");
  }

  #draw(): void {
    const { filesDone, cases, failed, running } = this.latest;
    const seconds = Math.floor((now() - this.#start) / 1000);
    const counts = `${filesDone}/${counted(this.#files, "file")}, ${counted(cases, "test")}, ${failed} failed`;
    this.#show(oneLine(`[${seconds} s] ${counts}${running.length > 0 ? ` | ${running.join(", ")}` : ""}`));
    this.#cancel = after(INTERVAL, () => this.#draw());
  }
}
