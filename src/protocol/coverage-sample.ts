import type { Profiler } from "node:inspector";
import type { CompiledText } from "../loader/types.ts";

/** What V8 counted in one file since a worker last asked. */
export interface Sample {
  readonly file: string;
  /** A hash of the compiled text, which the offsets refer to. A file may change while the tests run. */
  readonly version: string;
  /** Comes with a worker's first sample of each version. */
  readonly compiled?: CompiledText | undefined;
  readonly functions: Profiler.FunctionCoverage[];
}
