import { millisecondsIn, type TimeUnit } from "../../reader/time-unit.ts";

export interface TimeoutOptions {
  readonly value: number;
  /** Seconds by default, as in Java. */
  readonly unit?: TimeUnit;
}

export function millisecondsOf(timeout: TimeoutOptions | undefined): number | undefined {
  return timeout && timeout.value * millisecondsIn(timeout.unit ?? "s");
}
