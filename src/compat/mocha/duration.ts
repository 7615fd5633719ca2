import ms from "ms";

/** Milliseconds, or a text such as "2s". */
export type Duration = number | string;

const LONGEST_DELAY = 2 ** 31 - 1;

export function millisecondsOf(duration: Duration | undefined): number {
  return Number(typeof duration === "string" ? ms(duration as ms.StringValue) : duration);
}

/** Reads a time limit as Mocha does. A value that no timer can wait for becomes 0, which means no limit. */
export function limitOf(duration: Duration | undefined): number {
  const limit = millisecondsOf(duration);
  return limit > 0 && limit < LONGEST_DELAY ? limit : 0;
}
