export const OBJECTS = `
class java.lang.Object = unknown
  new() => #newObject()
  boolean equals(Object) => #equal($0, $1)
  int hashCode() => #hashCode($0)
  String toString() => $s0 ;; nulls: #toText(#requireNonNull($0))
  Class getClass() => #classOf($0)
class java.util.Objects = never
  static boolean equals|deepEquals(Object, Object) => #equal($1, $2)
  static int hash(Object...) => #hashCode([$1])
  static int hashCode(Object) => #hashCode($1)
  static String toString(Object) => $s1
  static String toString(Object, String) => #toText($1 ?? $2)
  static boolean isNull(Object) => $1 == null
  static boolean nonNull(Object) => $1 != null
  static <T> T requireNonNull(T, String?) => #requireNonNull($*)
  static <T> T requireNonNullElse(T, T) => $1 ?? $2
class java.lang.Class<T> = #Class<T>
  String getSimpleName() => $0.name
  boolean isInstance(Object) => #isInstance($1, $0)
  T cast(Object) => #cast($1, $0)
class java.lang.Enum<E> extends Comparable<E> = #Enum
  String name()
  int ordinal()
  int compareTo(E)
  String toString()
interface java.lang.Comparable<T> = #Comparable<T>
  abstract int compareTo(T) => #compare($0, $1)
interface java.lang.AutoCloseable = #AutoCloseable
  abstract void close()
interface java.io.Closeable extends AutoCloseable = #AutoCloseable
interface java.io.Serializable = unknown
interface java.lang.Cloneable = unknown
class java.lang.Void = void
class java.lang.System = never
  static PrintStream out => console.log
  static PrintStream err => console.error
  static long currentTimeMillis() => Date.now()
  static long nanoTime() => Math.round(performance.now() * 1e6)
  static int identityHashCode(Object) => #identityHashCode(Object($1))
  static String getenv(String) => process.env[$1]!
  static String lineSeparator() => "\\n"
  static void arraycopy(Object, int, Object, int, int) => #arraycopy($*)
class java.io.PrintStream = (text: string) => void
  void println() => $0("")
  void println|print(Object) => $0($s1)
  void printf|format(String, Object...) => $0(#format($1, $f2))
class java.util.Optional<T> = T | undefined
  static <T> Optional<T> of(T) => $1 ;; nulls: #requireNonNull($1)
  static <T> Optional<T> ofNullable(T) => #optional($1)
  static <T> Optional<T> empty() => #optional$<>()
  boolean isPresent() => $0 != null
  boolean isEmpty() => $0 == null
  T get|orElseThrow|getAsInt|getAsLong|getAsDouble() => #orElseThrow($0)
  T orElseThrow(Supplier<Throwable>) => #orElseThrow($0, $1)
  T orElse(T) => #orElse($0, $1) ;; plain: $0 ?? $1
  T orElseGet(Supplier<T>) => $0 ?? $1()
  Optional<T> or(Supplier<Optional<T>>) => $0 ?? $1()
  <R> Optional<R> map(Function<T, R>) => #ifPresent($0, $1)
  <R> Optional<R> flatMap(Function<T, Optional<R>>) => #ifPresent($0, $1)
  Optional<T> filter(Predicate<T>) => #streamOf($0).find($1)
  void ifPresent(Consumer<T>) => #ifPresent($0, $1)
  void ifPresentOrElse(Consumer<T>, Runnable) => #ifPresent($0, $1, $2)
  Stream<T> stream() => #streamOf($0)
class java.util.OptionalInt extends Optional<Integer> = number | undefined
  static OptionalInt of(int) => $1
  static OptionalInt empty() => #optional<number>()
class java.util.OptionalLong extends Optional<L> = L | undefined
  static OptionalLong of(L) => $1
  static OptionalLong empty() => undefined
class java.util.OptionalDouble extends Optional<Double> = number | undefined
  static OptionalDouble of(double) => $1
  static OptionalDouble empty() => #optional<number>()
class java.util.concurrent.atomic.AtomicReference<V> = #AtomicReference<V>
  new(V?) => new #AtomicReference$<>($*)
  V get()
  void set(V)
  void lazySet(V) => $0.set($1)
  V getAndSet(V)
  boolean compareAndSet(V, V)
  V updateAndGet|getAndUpdate(UnaryOperator<V>)
  V accumulateAndGet(V, BinaryOperator<V>)
class java.util.concurrent.atomic.AtomicBoolean extends AtomicReference<Boolean> = #AtomicReference<boolean>
  new() => new #AtomicReference(false)
  new(boolean) => new #AtomicReference($1)
class java.util.concurrent.atomic.AtomicInteger extends AtomicReference<Integer> = #AtomicNumber
  new(int?)
  int incrementAndGet|getAndIncrement|decrementAndGet|getAndDecrement()
  int addAndGet|getAndAdd(int)
  int intValue|longValue() => $0.get()
class java.util.concurrent.atomic.AtomicLong extends AtomicReference<Long> = #AtomicNumber
  new(long?)
  long incrementAndGet|getAndIncrement|decrementAndGet|getAndDecrement()
  long addAndGet|getAndAdd(long)
  long longValue() => $0.get()
class java.util.Random = #Random
  new(bigint?)
  int nextInt(int?)
  bigint nextLong()
  boolean nextBoolean()
  double nextDouble()
  float nextFloat()
class java.util.UUID = string
  static UUID randomUUID() => crypto.randomUUID()
  static UUID fromString(String) => #parseUuid($1)
class java.util.concurrent.CompletableFuture<T> = Promise<T>
  static <T> CompletableFuture<T> completedFuture(T) => Promise.resolve($1)
  T get() => await #resultOf($0, #ExecutionException)
  T get(long, TimeUnit) => await #resultOf($0, #ExecutionException, $1 * $2)
  T join() => await #resultOf($0, #CompletionException)
  <R> CompletableFuture<R> thenApply(Function<T, R>) => $0.then($1)
  <R> CompletableFuture<R> thenCompose(Function<T, CompletableFuture<R>>) => $0.then($1)
interface java.util.concurrent.Future<T> extends CompletableFuture<T> = Promise<T>
interface java.util.concurrent.CompletionStage<T> extends CompletableFuture<T> = Promise<T>
  CompletableFuture<T> toCompletableFuture() => $0
`;
