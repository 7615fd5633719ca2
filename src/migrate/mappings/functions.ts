/** The functional interfaces of java.util.function that differ from a general one only in their primitive types. */
const PRIMITIVE_FORMS = Object.entries({ Int: "Integer", Long: "L", Double: "Double" }).flatMap(([name, box]) => {
  const type = name === "Long" ? "L" : "number";
  return [
    `${name}Supplier extends Supplier<${box}> = () => ${type}\n  ${box} getAs${name}() => $0()`,
    `${name}Consumer extends Consumer<${box}> = (value: ${type}) => void`,
    `${name}Predicate extends Predicate<${box}> = (value: ${type}) => boolean`,
    `${name}Function<R> extends Function<${box}, R> = (value: ${type}) => R`,
    `To${name}Function<T> extends Function<T, ${box}> = (value: T) => ${type}\n  ${box} applyAs${name}(T) => $0($1)`,
    `To${name}BiFunction<T, U> extends BiFunction<T, U, ${box}> = (a: T, b: U) => ${type}\n  ${box} applyAs${name}(T, U) => $0($*)`,
    `${name}UnaryOperator extends UnaryOperator<${box}> = (value: ${type}) => ${type}\n  ${box} applyAs${name}(${box}) => $0($1)`,
    `${name}BinaryOperator extends BinaryOperator<${box}> = (a: ${type}, b: ${type}) => ${type}\n  ${box} applyAs${name}(${box}, ${box}) => $0($*)`,
  ];
});

export const FUNCTIONS = `
interface java.lang.Runnable = () => void
  abstract void run() => $0()
interface java.util.concurrent.Callable<V> = () => V
  abstract V call() => $0()
interface java.util.function.Supplier<T> = () => T
  abstract T get() => $0()
interface java.util.function.BooleanSupplier = () => boolean
  abstract boolean getAsBoolean() => $0()
interface java.util.function.Consumer<T> = (value: T) => void
  abstract void accept(T) => $0($1)
  Consumer<T> andThen(Consumer<T>) => #inTurn($0, $1)
interface java.util.function.BiConsumer<T, U> = (a: T, b: U) => void
  abstract void accept(T, U) => $0($*)
interface java.util.function.Function<T, R> = (value: T) => R
  abstract R apply(T) => $0($1)
  static <T> Function<T, T> identity() => (@value) => @value
  <V> Function<T, V> andThen(Function<R, V>) => #andThen($0, $1)
  <V> Function<V, R> compose(Function<V, T>) => #andThen($1, $0)
interface java.util.function.BiFunction<T, U, R> = (a: T, b: U) => R
  abstract R apply(T, U) => $0($*)
  <V> BiFunction<T, U, V> andThen(Function<R, V>) => #andThen($0, $1)
interface java.util.function.UnaryOperator<T> extends Function<T, T> = (value: T) => T
interface java.util.function.BinaryOperator<T> extends BiFunction<T, T, T> = (a: T, b: T) => T
interface java.util.function.Predicate<T> = (value: T) => boolean
  abstract boolean test(T) => $0($1)
  static <T> Predicate<T> not(Predicate<T>) => #negate($1)
  static <T> Predicate<T> isEqual(Object) => (@value) => #equal(@value, $1)
  Predicate<T> negate() => #negate($0)
  Predicate<T> and(Predicate<T>) => #bothHold($0, $1)
  Predicate<T> or(Predicate<T>) => #eitherHolds($0, $1)
interface java.util.function.BiPredicate<T, U> = (a: T, b: U) => boolean
  abstract boolean test(T, U) => $0($*)
  BiPredicate<T, U> negate() => #negate($0)
interface java.util.Comparator<T> = (a: T, b: T) => number
  abstract int compare(T, T) => $0($*)
  static <T> Comparator<T> naturalOrder() => #compare
  static <T> Comparator<T> reverseOrder() => #reversed(#compare)
  static <T, U> Comparator<T> comparing|comparingInt|comparingLong|comparingDouble(Function<T, U>, Comparator<U>?) => #comparing($*)
  static <T> Comparator<T> nullsFirst(Comparator<T>) => #withNulls($1, -1)
  static <T> Comparator<T> nullsLast(Comparator<T>) => #withNulls($1, 1)
  Comparator<T> reversed() => #reversed($0)
  Comparator<T> thenComparing(Comparator<T>) => #thenComparing($0, $1)
  <U> Comparator<T> thenComparing|thenComparingInt|thenComparingLong|thenComparingDouble(Function<T, U>, Comparator<U>?) => #thenComparing($0, #comparing($*))
${PRIMITIVE_FORMS.map((form) => `interface java.util.function.${form}`).join("\n")}
`;
