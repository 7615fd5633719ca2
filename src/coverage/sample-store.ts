import type { Profiler } from "node:inspector";
import type { CompiledText } from "../loader/types.ts";
import { library } from "../platform/host.ts";
import type { Sample } from "../protocol/coverage-sample.ts";
import { withNestedRanges } from "./blocks.ts";

type Counts = Pick<Profiler.ScriptCoverage, "functions">;

/** All that was counted in one file. */
export interface Execution extends CompiledText, Counts {
  /** As it was when it ran. */
  readonly source: string;
}

/** Samples are joined in batches of this size, so that a module that every test uses does not fill the memory. */
const BATCH = 32;

function join(samples: Counts[]): Counts {
  return library<{ mergeScriptCovs(scripts: Counts[]): Counts }>("@bcoe/v8-coverage").mergeScriptCovs(samples);
}

/** Adds up the samples of all workers. */
export class SampleStore {
  readonly #files = new Map<string, { version: string; compiled: CompiledText; samples: Counts[] }>();
  /** Files that changed while the tests ran. Only their first version counts. */
  readonly changed = new Set<string>();

  add({ file, version, compiled, functions }: Sample): void {
    if (compiled && !this.#files.has(file)) this.#files.set(file, { version, compiled, samples: [] });
    const entry = this.#files.get(file);
    if (entry?.version !== version) this.changed.add(file);
    else if (entry.samples.push({ functions: functions.map(withNestedRanges) }) >= BATCH)
      entry.samples = [join(entry.samples)];
  }

  get files(): string[] {
    return [...this.#files.keys()];
  }

  executionOf(file: string): Execution | undefined {
    const entry = this.#files.get(file);
    if (!entry) return undefined;
    const [source] = JSON.parse(entry.compiled.map).sourcesContent;
    return { ...entry.compiled, source, functions: join(entry.samples).functions };
  }
}
