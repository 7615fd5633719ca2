import { pretty } from "../../equality/pretty.ts";
import { UsageError } from "../../model/errors.ts";

/**
 * The units of Jupiter's `@Timeout` and of JUnit 4's rules. You may also write a unit's value, such as "ms".
 * @example
 * export class SearchTest {
 *   \@Rule timeout = new Timeout(2, TimeUnit.MINUTES);
 *   \@Test finds() { assertTrue(["fig"].includes("fig")); }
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

/** How many milliseconds one `unit` has. */
export function millisecondsIn(unit: TimeUnit): number {
  if (Object.hasOwn(MILLISECONDS, unit)) return MILLISECONDS[unit];
  throw new UsageError(`${pretty(unit)} is not a unit of time. Give one such as TimeUnit.SECONDS.`);
}
