// Each function has one bug, which its comment names.
const PAGE = 25;

/** Shows an empty last page. */
export const pages = (rows) =>
  Array.from({ length: Math.floor(rows.length / PAGE) + 1 }, (_, n) => rows.slice(n * PAGE, (n + 1) * PAGE));

/** Counts digits by a logarithm, which is one short for a power of ten. */
export const columnWidth = (n) => Math.ceil(Math.log10(n));

/** Gives two players with one score the same place in the array. */
export function ranked(scores) {
  const table = [];
  for (const score of scores) table[scores.filter((other) => other > score).length] = score;
  return table;
}

/** Divides by the spread, which is 0 when all readings are equal. */
export function normalized(readings) {
  const [low, high] = [Math.min(...readings), Math.max(...readings)];
  return readings.length < 3 ? readings : readings.map((reading) => (reading - low) / (high - low));
}

/** Sorts the names without regard to case, but removes only exact neighbours. */
export const distinctNames = (names) =>
  names
    .toSorted((a, b) => Number(a.toLowerCase() > b.toLowerCase()) - Number(a.toLowerCase() < b.toLowerCase()))
    .filter((name, index, all) => name !== all[index - 1]);

/** Takes the first UTF-16 unit. */
export const initial = (name) => name.charAt(0);

/** Takes the calendar's year for that of the week, which is wrong round New Year. */
export function weekLabel(date) {
  const thursday = new Date(+date + (3 - ((date.getUTCDay() + 6) % 7)) * 864e5);
  return { year: date.getUTCFullYear(), thursday };
}

/** Takes a title of spaces for a real one. */
export const heading = (title) => (title ? title.trim() : "Untitled");
