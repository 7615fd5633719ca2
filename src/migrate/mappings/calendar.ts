import { MONTHS } from "./time.ts";

const DAYS = "SUNDAY MONDAY TUESDAY WEDNESDAY THURSDAY FRIDAY SATURDAY".split(" ");

const constants = (names: readonly string[], first: number): string =>
  names.map((name, index) => `static int ${name} => ${first + index}`).join("\n  ");

export const CALENDAR = `
class java.util.Calendar extends Comparable<Calendar> = #Calendar
  static int ERA|YEAR|MONTH|WEEK_OF_YEAR|WEEK_OF_MONTH|DATE|DAY_OF_MONTH|DAY_OF_YEAR|DAY_OF_WEEK|DAY_OF_WEEK_IN_MONTH => #Calendar.$name
  static int AM_PM|HOUR|HOUR_OF_DAY|MINUTE|SECOND|MILLISECOND => #Calendar.$name
  ${constants(MONTHS, 0)}
  ${constants(DAYS, 1)}
  ${constants(["AM", "PM"], 0)}
  static Calendar getInstance() => new #Calendar()
  static Calendar getInstance(TimeZone, Locale?) => new #Calendar($*)
  static Calendar getInstance(Locale) => new #Calendar(undefined, $1)
  int get(int)
  void set(int, int, int?, int?, int?, int?)
  void add(int, int)
  void clear()
  Date getTime()
  void setTime(Date)
  long getTimeInMillis()
  void setTimeInMillis(long)
  Instant toInstant() => $0.getTime()
  TimeZone getTimeZone()
  void setTimeZone(TimeZone)
  Calendar clone()
  boolean before(Calendar) => $0.compareTo($1) < 0
  boolean after(Calendar) => $0.compareTo($1) > 0
  int hashCode() => TODO no mapping for java.util.Calendar.hashCode
  String toString() => TODO java.util.Calendar as text
class java.util.GregorianCalendar extends Calendar = #Calendar
  new() => new #Calendar()
  new(TimeZone, Locale?) => new #Calendar($*)
  new(Locale) => new #Calendar(undefined, $1)
  new(int, int, int, int?, int?, int?) => #Calendar.of($*)
`;
