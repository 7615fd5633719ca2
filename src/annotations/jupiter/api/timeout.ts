import { millisecondsIn, type TimeUnit } from "../../reader/time-unit.ts";
import type { ThreadMode } from "./constants.ts";

export interface TimeoutOptions {
  readonly value: number;
  /** Seconds by default, as in Java. */
  readonly unit?: TimeUnit;
  /** Has no effect. A test that overruns is always abandoned, as under `SEPARATE_THREAD`. */
  readonly threadMode?: ThreadMode;
}

export function millisecondsOf(timeout: TimeoutOptions | undefined): number | undefined {
  return timeout && timeout.value * millisecondsIn(timeout.unit ?? "s");
}
