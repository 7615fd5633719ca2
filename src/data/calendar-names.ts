import { memoize } from "../util/memoize.ts";

export const MONTHS: readonly string[] =
  "january february march april may june july august september october november december".split(" ");
const WEEKDAYS = "sunday monday tuesday wednesday thursday friday saturday".split(" ");
const LANGUAGES = "de de-AT fr es it pt nl sv da nb fi pl cs tr ru".split(" ");

/** For each month or day of the week, its long and short names in the other languages. The runtime knows them. */
const foreignNames = memoize((unit: "month" | "weekday"): string[][] => {
  const formats = LANGUAGES.flatMap((language) =>
    (["long", "short"] as const).map(
      // Some languages decline the name of a month after a day.
      (length) => new Intl.DateTimeFormat(language, { [unit]: length, day: "numeric", timeZone: "UTC" }),
    ),
  );
  // The year 2023 began on a Sunday.
  return (unit === "month" ? MONTHS : WEEKDAYS).map((_, index) => {
    const date = unit === "month" ? Date.UTC(2023, index) : Date.UTC(2023, 0, 1 + index);
    return formats.map((format) => fold(format.formatToParts(date).find(({ type }) => type === unit)?.value ?? ""));
  });
});

function fold(name: string): string {
  return name.normalize().toLowerCase().replace(/\.$/, "");
}

function indexesOf(names: readonly (readonly string[])[], isMatch: (name: string) => boolean): number[] {
  return names.flatMap((each, index) => (each.some(isMatch) ? index : []));
}

/** The month, counted from 1, that a name or the start of one stands for, if only one does. */
export function monthNamed(name: string): number | undefined {
  // Excel writes "Mrz" for März.
  const word = fold(name).replace(/^mrz$/, "märz");
  const english = MONTHS.findIndex((month) => month.startsWith(word));
  if (english >= 0) return english + 1;
  const [index, other] = indexesOf(foreignNames("month"), (month) => month.startsWith(word));
  return index !== undefined && other === undefined ? index + 1 : undefined;
}

/** The days, counted from 0 for Sunday, that a word stands for in some language. */
export function weekdaysNamed(name: string): number[] {
  const word = fold(name);
  const english = WEEKDAYS.findIndex((day) => word.length > 2 && day.startsWith(word));
  return english >= 0 ? [english] : indexesOf(foreignNames("weekday"), (day) => day === word);
}
