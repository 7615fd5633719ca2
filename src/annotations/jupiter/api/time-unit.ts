/** The units of `@Timeout`. Each is also accepted as its string. */
export const TimeUnit = {
  NANOSECONDS: "ns",
  MICROSECONDS: "us",
  MILLISECONDS: "ms",
  SECONDS: "s",
  MINUTES: "m",
  HOURS: "h",
  DAYS: "d",
} as const;
export type TimeUnit = (typeof TimeUnit)[keyof typeof TimeUnit];

const MILLISECONDS: Record<TimeUnit, number> = { ns: 1e-6, us: 1e-3, ms: 1, s: 1e3, m: 6e4, h: 36e5, d: 864e5 };

export interface TimeoutOptions {
  readonly value: number;
  /** Seconds by default, as in Java. */
  readonly unit?: TimeUnit;
}

export function millisecondsOf(timeout: TimeoutOptions | undefined): number | undefined {
  return timeout && timeout.value * MILLISECONDS[timeout.unit ?? "s"];
}
