// Each function has one bug, which its comment names.
const DAY = 24 * 60 * 60;

/** Overflows into the month after the next. */
export function nextMonth(date) {
  const next = new Date(date);
  next.setUTCMonth(date.getUTCMonth() + 1);
  return next;
}

/** Forgets that every fourth century is a leap year. */
export const isLeap = (year) => year % 4 === 0 && year % 100 !== 0;

/** Prints exactly one day as "24h". */
export const duration = (seconds) =>
  seconds > DAY ? `${Math.floor(seconds / DAY)}d` : `${Math.floor(seconds / 3600)}h`;

/** Has no slot for the last day of a leap year. */
export function slotOf(date) {
  const day = Math.floor((date - Date.UTC(date.getUTCFullYear(), 0, 1)) / (DAY * 1000));
  return day < 365 ? day : undefined;
}

/** Counts meetings that only touch as overlapping. */
export const overlap = (a, b) => a.start <= b.start + b.length && b.start <= a.start + a.length;

/** Rounds the seconds up to 60. */
export const clock = (seconds) => `${Math.floor(seconds / 60)}:${Math.round(seconds % 60)}`;

/** Knows 11th to 13th, but not 111th to 113th. */
export const ordinal = (n) => n + ((n < 11 || n > 13 ? [undefined, "st", "nd", "rd"][n % 10] : undefined) ?? "th");
