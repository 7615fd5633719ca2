/**
 * The units of `@Timeout`. You may also write a unit's value, such as "ms".
 * @example
 * export class SearchTest {
 *   \@Test \@Timeout(2, { unit: TimeUnit.MINUTES }) finds() { assertTrue(["fig"].includes("fig")); }
 * }
 */
export const TimeUnit = {
  /** Billionths of a second. */
  NANOSECONDS: "ns",
  /** Millionths of a second. */
  MICROSECONDS: "us",
  /** Thousandths of a second. */
  MILLISECONDS: "ms",
  /** The default unit. */
  SECONDS: "s",
  /** Units of 60 seconds. */
  MINUTES: "m",
  /** Units of 60 minutes. */
  HOURS: "h",
  /** Units of 24 hours. */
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
