const NUMBER_STREAMS = Object.entries({ Int: "Integer", Long: "L", Double: "Double" }).map(([name, box]) => {
  const stream = `${name}Stream`;
  const sum =
    { Int: "#sum($0) ;; wide: #sum($0) | 0", Long: "#sum($0) ;; big: #sumOfLongs($0)" }[name] ?? "#preciseSum($0)";
  return `interface java.util.stream.${stream} extends Stream<${box}> = ${name === "Long" ? "L" : "number"}[]
  static ${stream} of(${box}...) => [$1]
  static ${stream} empty() => []
  static ${stream} concat(${stream}, ${stream}) => [...$1, ...$2]
  static ${stream} range(${box}, ${box}) => #range($*)
  static ${stream} rangeClosed(${box}, ${box}) => #range($*, true)
  static ${stream} iterate(${box}, Predicate<${box}>, UnaryOperator<${box}>) => #takeWhile(#iterate($1, $3), $2)
  static LazyStream<${box}> iterate(${box}, UnaryOperator<${box}>) => #iterate($*)
  static LazyStream<${box}> generate(Supplier<${box}>) => #generate($1)
  ${stream} map(UnaryOperator<${box}>)
  ${stream} flatMap(Function<${box}, ${stream}>)
  <R> Stream<R> mapToObj(Function<${box}, R>) => $0.map($1)
  Stream<${box}> boxed() => $0
  DoubleStream asDoubleStream() => $0.map(Number)
  LongStream asLongStream() => $0 ;; big: $0.map(BigInt)
  ${box} sum() => ${sum}
  Optional<Double> average() => #average($0)
  Optional<${box}> max|min() => #$nameOf($0)
  Statistics<${box}> summaryStatistics() => $0.map(Number)
class java.util.${name}SummaryStatistics extends Statistics<${box}> = number[]`;
});

// A stream is an array. `This` is the type of the receiver.
export const STREAMS = `
class specular.This = never
interface java.util.stream.Stream<T> = T[]
  static <T> Stream<T> of(T...) => [$1]
  static <T> Stream<T> ofNullable(T) => #streamOf($1)
  static <T> Stream<T> empty() => []
  static <T> Stream<T> concat(Stream<T>, Stream<T>) => [...$1, ...$2]
  static <T> LazyStream<T> iterate(T, UnaryOperator<T>) => #iterate($*)
  static <T> Stream<T> iterate(T, Predicate<T>, UnaryOperator<T>) => #takeWhile(#iterate($1, $3), $2)
  static <T> LazyStream<T> generate(Supplier<T>) => #generate($1)
  This filter(Predicate<T>)
  <R> Stream<R> map(Function<T, R>)
  <R> Stream<R> flatMap(Function<T, Stream<R>>)
  IntStream mapToInt(Function<T, Integer>) => $0.map($1)
  LongStream mapToLong(Function<T, L>) => $0.map($1)
  DoubleStream mapToDouble(Function<T, Double>) => $0.map($1)
  IntStream flatMapToInt(Function<T, IntStream>) => $0.flatMap($1)
  This sorted() => [...$0].sort(#compare)
  This sorted(Comparator<T>) => [...$0].sort($1)
  This distinct() => [...#linkedSet($0)] ;; simple: [...new Set($0)]
  This limit(long) => $0.slice(0, $1)
  This skip(long) => $0.slice($1)
  This takeWhile|dropWhile(Predicate<T>) => #$name($0, $1)
  This parallel|sequential|unordered() => $0
  LazyStream<T> peek(Consumer<T>) => #peek($0, $1)
  void forEach|forEachOrdered(Consumer<T>) => $0.forEach($1)
  long count() => $0.length
  boolean anyMatch(Predicate<T>) => $0.some($1)
  boolean allMatch(Predicate<T>) => $0.every($1)
  boolean noneMatch(Predicate<T>) => !$0.some($1)
  Optional<T> findFirst|findAny() => $0.at(0)
  Optional<T> max|min(Comparator<T>) => #$nameOf($0, $1)
  Optional<T> reduce(BinaryOperator<T>) => #reduce($0, $1)
  T reduce(T, BinaryOperator<T>) => $0.reduce($2, $1)
  <U> U reduce(U, BiFunction<U, T, U>, BinaryOperator<U>) => $0.reduce($2, $1)
  <R> R collect(Collector<T, Object, R>) => $1($0)
  <R> R collect(Supplier<R>, BiConsumer<R, T>, BiConsumer<R, R>) => #collectInto($0, $1(), $2)
  List<T> toList() => [...$0] ;; frozen: #unmodifiable([...$0])
  T[] toArray(IntFunction<Object>?) => [...$0]
  Iterator<T> iterator() => #iteratorOf($0)
class specular.LazyStream<T> = Iterable<T>
  LazyStream<T> filter(Predicate<T>) => #lazyFilter($0, $1)
  <R> LazyStream<R> map|mapToObj|mapToInt|mapToLong(Function<T, R>) => #lazyMap($0, $1)
  LazyStream<T> peek(Consumer<T>) => #peek($0, $1)
  LazyStream<T> boxed() => $0
  LazyStream<T> skip(long) => #lazySkip($0, $1)
  Stream<T> limit(long) => #take($0, $1)
  Stream<T> takeWhile(Predicate<T>) => #takeWhile($0, $1)
  Optional<T> findFirst|findAny() => #take($0, 1).at(0)
  boolean anyMatch(Predicate<T>) => #take(#lazyFilter($0, $1), 1).length > 0
${NUMBER_STREAMS.join("\n")}
class specular.Statistics<T> = number[]
  long getCount() => $0.length
  T getSum() => #preciseSum($0)
  T getMax() => Math.max(...$0)
  T getMin() => Math.min(...$0)
  double getAverage() => #average($0) ?? 0
interface java.util.stream.Collector<T, A, R> = (items: T[]) => R
class java.util.stream.Collectors = never
  static <T> Collector<T, Object, List<T>> toList() => [...$in]
  static <T> Collector<T, Object, List<T>> toUnmodifiableList() => [...$in] ;; frozen: #unmodifiable([...$in])
  static <T> Collector<T, Object, Set<T>> toSet|toUnmodifiableSet() => #hashSet($in)
  static <T, C> Collector<T, Object, C> toCollection(Supplier<C>) => #collectInto($in, $1(), (@into, @item) => #addAll(@into, [@item]))
  static Collector<CharSequence, Object, String> joining() => $in.join("")
  static Collector<CharSequence, Object, String> joining(CharSequence) => $in.join($1)
  static Collector<CharSequence, Object, String> joining(CharSequence, CharSequence, CharSequence) => $2 + $in.join($1) + $3
  static <T> Collector<T, Object, L> counting() => $in.length ;; big: BigInt($in.length)
  static <T> Collector<T, Object, Integer> summingInt(Function<T, Integer>) => #sum($in.map($1))
  static <T> Collector<T, Object, L> summingLong(Function<T, L>) => #sum($in.map($1)) ;; big: #sumOfLongs($in.map($1))
  static <T> Collector<T, Object, Double> summingDouble(Function<T, Double>) => #preciseSum($in.map($1))
  static <T> Collector<T, Object, Double> averagingInt|averagingLong|averagingDouble(Function<T, Double>) => #average($in.map($1)) ?? 0
  static <T> Collector<T, Object, Optional<T>> maxBy(Comparator<T>) => #maxOf($in, $1)
  static <T> Collector<T, Object, Optional<T>> minBy(Comparator<T>) => #minOf($in, $1)
  static <T> Collector<T, Object, T> reducing(T, BinaryOperator<T>) => $in.reduce($2, $1)
  static <T, U, R> Collector<T, Object, R> mapping(Function<T, U>, Collector<U, Object, R>) => $2($in.map($1))
  static <T, R> Collector<T, Object, R> filtering(Predicate<T>, Collector<T, Object, R>) => $2($in.filter($1))
  static <T, R, S> Collector<T, Object, S> collectingAndThen(Collector<T, Object, R>, Function<R, S>) => $2($1($in))
  static <T, K> Collector<T, Object, Map<K, List<T>>> groupingBy(Function<T, K>) => #groupBy($in, $1, (@group) => @group)
  static <T, K, D> Collector<T, Object, Map<K, D>> groupingBy(Function<T, K>, Collector<T, Object, D>) => #groupBy($in, $1, $2)
  static <T, K, D> Collector<T, Object, TreeMap<K, D>> groupingBy(Function<T, K>, Supplier<Map<K, D>>, Collector<T, Object, D>) => #groupBy($in, $1, $3, $2())
  static <T> Collector<T, Object, Map<Boolean, List<T>>> partitioningBy(Predicate<T>) => #partitionBy($in, $1, (@group) => @group)
  static <T, D> Collector<T, Object, Map<Boolean, D>> partitioningBy(Predicate<T>, Collector<T, Object, D>) => #partitionBy($in, $1, $2)
  static <T, K, V> Collector<T, Object, Map<K, V>> toMap|toUnmodifiableMap(Function<T, K>, Function<T, V>, BinaryOperator<V>?) => #toMap($in, $*)
  static <T, K, V> Collector<T, Object, TreeMap<K, V>> toMap(Function<T, K>, Function<T, V>, BinaryOperator<V>, Supplier<Map<K, V>>) => #toMap($in, $1, $2, $3, $4())
`;
