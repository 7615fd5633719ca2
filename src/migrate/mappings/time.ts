export const MONTHS: readonly string[] =
  "JANUARY FEBRUARY MARCH APRIL MAY JUNE JULY AUGUST SEPTEMBER OCTOBER NOVEMBER DECEMBER".split(" ");

const STEPS = Object.entries({ Minutes: "60", Hours: "3600", Days: "86_400", Weeks: "604_800" }).flatMap(
  ([unit, seconds]) => [
    `LocalDateTime plus${unit}(long) => $0.plusSeconds($1 * ${seconds})`,
    `LocalDateTime minus${unit}(long) => $0.plusSeconds($1 * -${seconds})`,
  ],
);

export const TIME = `
class java.time.Instant extends Comparable<Instant> = Date
  static Instant EPOCH => new Date(0)
  static Instant now() => new Date()
  static Instant parse(String) => new Date($1)
  static Instant ofEpochMilli(long) => new Date($1)
  static Instant ofEpochSecond(long) => new Date($1 * 1000)
  long toEpochMilli() => $0.getTime()
  long getEpochSecond() => Math.floor($0.getTime() / 1000)
  boolean isBefore(Instant) => $0 < $1
  boolean isAfter(Instant) => $0 > $1
  Instant plus(Duration) => new Date($0.getTime() + $1)
  Instant minus(Duration) => new Date($0.getTime() - $1)
  Instant plusMillis(long) => new Date($0.getTime() + $1)
  Instant minusMillis(long) => new Date($0.getTime() - $1)
  Instant plusSeconds(long) => new Date($0.getTime() + $1 * 1000)
  Instant minusSeconds(long) => new Date($0.getTime() - $1 * 1000)
class java.util.Date = Date
  new(long?) => new Date($*)
  static Date from(Instant) => new Date($1)
  long getTime()
  void setTime(long)
  boolean before(Date) => $0 < $1
  boolean after(Date) => $0 > $1
  Instant toInstant() => new Date($0)
  String toString() => TODO java.util.Date as text
class java.time.Duration extends Comparable<Duration> = number
  static Duration ZERO => 0
  static Duration ofMillis(long) => $1
  static Duration ofNanos(long) => $1 / 1e6
  static Duration ofSeconds(long) => $1 * 1000
  static Duration ofMinutes(long) => $1 * 60_000
  static Duration ofHours(long) => $1 * 3_600_000
  static Duration ofDays(long) => $1 * 86_400_000
  static Duration between(Instant, Instant) => $2.getTime() - $1.getTime()
  long toMillis() => Math.trunc($0)
  long getSeconds|toSeconds() => Math.floor($0 / 1000)
  long toMinutes() => Math.trunc($0 / 60_000)
  long toHours() => Math.trunc($0 / 3_600_000)
  long toDays() => Math.trunc($0 / 86_400_000)
  Duration plus(Duration) => $0 + $1
  Duration minus(Duration) => $0 - $1
  Duration plusMillis(long) => $0 + $1
  Duration plusSeconds(long) => $0 + $1 * 1000
  Duration plusMinutes(long) => $0 + $1 * 60_000
  Duration multipliedBy(long) => $0 * $1
  boolean isZero() => $0 === 0
  boolean isNegative() => $0 < 0
  String toString() => TODO java.time.Duration as text
enum java.util.concurrent.TimeUnit = number
  static TimeUnit NANOSECONDS => 1e-6
  static TimeUnit MICROSECONDS => 1e-3
  static TimeUnit MILLISECONDS => 1
  static TimeUnit SECONDS => 1000
  static TimeUnit MINUTES => 60_000
  static TimeUnit HOURS => 3_600_000
  static TimeUnit DAYS => 86_400_000
  long toMillis(long) => Math.trunc($1 * $0)
  long toSeconds(long) => Math.trunc($1 * $0 / 1000)
  String toString() => TODO java.util.concurrent.TimeUnit as text
class java.time.LocalDate extends Comparable<LocalDate> = #LocalDate
  static LocalDate of(int, int, int)
  static LocalDate of(int, Month, int)
  static LocalDate parse(CharSequence)
  static LocalDate now()
  static LocalDate ofEpochDay(long) => new #LocalDate($1)
  int getYear|getMonthValue|getDayOfMonth|lengthOfMonth()
  Month getMonth() => $0.getMonthValue()
  DayOfWeek getDayOfWeek()
  long toEpochDay() => $0.epochDay
  LocalDate plusDays|plusMonths(long)
  LocalDate plusWeeks(long) => $0.plusDays($1 * 7)
  LocalDate plusYears(long) => $0.plusMonths($1 * 12)
  LocalDate minusDays(long) => $0.plusDays(0 - $1)
  LocalDate minusWeeks(long) => $0.plusDays($1 * -7)
  LocalDate minusMonths(long) => $0.plusMonths(0 - $1)
  LocalDate minusYears(long) => $0.plusMonths($1 * -12)
  boolean isBefore(LocalDate) => $0.epochDay < $1.epochDay
  boolean isAfter(LocalDate) => $0.epochDay > $1.epochDay
  boolean isEqual(LocalDate) => $0.epochDay === $1.epochDay
  String toString()
  LocalDateTime atStartOfDay() => new #LocalDateTime($0)
class java.time.LocalDateTime extends Comparable<LocalDateTime> = #LocalDateTime
  static LocalDateTime of(int, int, int, int, int, int?, int?)
  static LocalDateTime of(int, Month, int, int, int, int?, int?)
  static LocalDateTime parse(CharSequence)
  LocalDate toLocalDate() => $0.date
  int getYear|getMonthValue|getDayOfMonth() => $0.date.$name()
  DayOfWeek getDayOfWeek() => $0.date.getDayOfWeek()
  int getHour() => Math.floor($0.secondOfDay / 3600)
  int getMinute() => Math.floor($0.secondOfDay / 60) % 60
  int getSecond() => $0.secondOfDay % 60
  int getNano() => $0.nano
  LocalDateTime plusSeconds|plusMonths(long)
  LocalDateTime minusSeconds(long) => $0.plusSeconds(0 - $1)
  LocalDateTime minusMonths(long) => $0.plusMonths(0 - $1)
  ${STEPS.join("\n  ")}
  boolean isBefore(LocalDateTime) => $0.compareTo($1) < 0
  boolean isAfter(LocalDateTime) => $0.compareTo($1) > 0
  boolean isEqual(LocalDateTime) => $0.compareTo($1) === 0
  String toString()
class java.time.DayOfWeek extends Enum<DayOfWeek> = #DayOfWeek
  static DayOfWeek MONDAY|TUESDAY|WEDNESDAY|THURSDAY|FRIDAY|SATURDAY|SUNDAY => #DayOfWeek.$name
  static DayOfWeek[] values()
  static DayOfWeek valueOf(String)
  int getValue() => $0.ordinal() + 1
enum java.time.Month = number
  ${MONTHS.map((name, index) => `static Month ${name} => ${index + 1}`).join("\n  ")}
  int getValue() => $0
  String toString() => TODO java.time.Month as text
class java.util.TimeZone = string
  static TimeZone getTimeZone(String) => $1
  static TimeZone getDefault() => #defaultTimeZone()
  static void setDefault(TimeZone) => #setDefaultTimeZone($1)
  String getID() => $0
  int getRawOffset() => #rawOffset($0)
  int getOffset(long) => #zoneOffset($0, $1)
  String toString() => TODO java.util.TimeZone as text
`;
