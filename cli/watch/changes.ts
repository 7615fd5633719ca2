import { readFileSync } from "node:fs";
import { crc32 } from "../../src/platform/checksum.ts";
import { after } from "../../src/platform/clock.ts";
import { statOf } from "../../src/platform/paths.ts";

/** Editors save in several steps, and tools change many files at once. */
export const SETTLE_TIME = 60;
/** One small file that has content is most likely saved whole, and somebody is waiting for its tests. */
const QUICK_SETTLE_TIME = 25;
const MAX_QUICK_SIZE = 1 << 20;

/** `undefined` for a file that is missing, empty or large. Some file systems keep times only to the second. */
function versionOf(file: string): string | undefined {
  const stats = statOf(file);
  try {
    const isSmall = stats?.isFile() && stats.size > 0 && stats.size <= MAX_QUICK_SIZE;
    return isSmall ? `${stats?.mtimeMs} ${crc32(readFileSync(file))}` : undefined;
  } catch {
    return undefined;
  }
}

interface Saved {
  readonly file: string;
  readonly version: string;
}

const isUnchanged = ({ file, version }: Saved): boolean => versionOf(file) === version;

/** Gathers changes to files, and tells the listener of them once they have stopped. */
export class Changes {
  readonly #files = new Set<string>();
  #cancel: (() => void) | undefined;
  /** The file that the listener last heard of, if it heard early. The rest of that save is no new change. */
  #early: Saved | undefined;

  constructor(private readonly listener: (files: string[]) => void) {}

  note(file: string): void {
    if (this.#early?.file === file && isUnchanged(this.#early)) return;
    const version = this.#files.size === 0 ? versionOf(file) : undefined;
    this.#files.add(file);
    this.#cancel?.();
    this.#cancel = after(version === undefined ? SETTLE_TIME : QUICK_SETTLE_TIME, () => {
      const latest = version && versionOf(file);
      const early = latest ? { file, version: latest } : undefined;
      this.#early = early;
      // For 50 ms after a change, chokidar drops further changes to the same file. The tests must not miss one.
      if (version) after(SETTLE_TIME, () => (early && isUnchanged(early)) || this.note(file));
      const files = [...this.#files];
      this.#files.clear();
      this.listener(files);
    });
  }
}
