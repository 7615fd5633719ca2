export const COLLECTIONS = `
interface java.lang.Iterable<T> = Iterable<T>
  abstract Iterator<T> iterator() => #iteratorOf($0)
  void forEach(Consumer<T>) => [...$0].forEach($1)
interface java.util.Iterator<E> = #JavaIterator<E>
  abstract boolean hasNext()
  abstract E next()
  void remove() => $0.remove!()
  void forEachRemaining(Consumer<E>) => [...$0].forEach($1)
interface java.util.Collection<E> extends Iterable<E> = #Collection<E>
  int size() => #sizeOf($0)
  boolean isEmpty() => #sizeOf($0) === 0
  boolean contains(Object) => #contains($0, $1)
  boolean containsAll(Collection<Object>) => [...$1].every((@item) => #contains($0, @item))
  boolean add(E) => #addAll($0, [$1])
  boolean addAll(Collection<E>) => #addAll($0, $1)
  boolean remove(Object) => #removeFirst($0, $1)
  boolean removeIf(Predicate<E>) => #removeIf($0, $1)
  boolean removeAll(Collection<Object>) => #removeAll($0, $1)
  boolean retainAll(Collection<Object>) => #retainAll($0, $1)
  void clear() => #removeIf($0, () => true)
  Stream<E> stream|parallelStream() => [...$0]
  E[] toArray(Object?) => [...$0]
  E[] toArray(IntFunction<Object>) => [...$0]
interface specular.Sequence<E> extends Collection<E> = E[]
  int size() => $0.length
  boolean isEmpty() => $0.length === 0
  boolean contains(E) => #contains($0, $1) ;; simple: $0.includes($1)
  boolean add(E) => $0.push($1) > 0 ;; statement: $0.push($1)
  boolean addAll(Collection<E>) => #addAll($0, $1) ;; statement: $0.push(...$1)
  void clear() => $0.splice(0)
  void forEach(Consumer<E>)
  Stream<E> stream|parallelStream() => $0
  void addFirst(E) => $0.unshift($1)
  void addLast(E) => $0.push($1)
  E getFirst() => #orElseThrow($0[0])
  E getLast() => #orElseThrow($0.at(-1))
  E removeFirst() => #orElseThrow($0.shift())
  E removeLast() => #orElseThrow($0.pop())
interface java.util.List<E> extends Sequence<E> = E[]
  static <E> List<E> of(E...) => [$1] ;; frozen nulls: #unmodifiable(#withoutNulls([$1])) ;; frozen: #unmodifiable([$1]) ;; nulls: #withoutNulls([$1])
  static <E> List<E> copyOf(Collection<E>) => [...$1] ;; frozen: #unmodifiable([...$1])
  E get(int) => #elementAt($0, $1) ;; checked: #elementAt($0, $1) ;; usedAtOnce: $0[$1]
  E set(int, E) => #setElement($0, $*)
  void add(int, E) => #insertAt($0, $1, [$2])
  boolean addAll(int, Collection<E>) => #insertAt($0, $*)
  E remove(int) => #removeAt($0, $1)
  int indexOf(E) => #indexOf($0, $1) ;; simple: $0.indexOf($1)
  int lastIndexOf(E) => #lastIndexOf($0, $1) ;; simple: $0.lastIndexOf($1)
  SubList<E> subList(int, int) => #subList($0, $*)
  void subList_clear(int, int) => $0.splice($1, #subList($0, $*).length)
  List<E> reversed() => [...$0].reverse()
  void sort(Comparator<E>) => $0.sort($1) ;; printsNull: $0.sort(#orElse($1, #compare))
  void replaceAll(UnaryOperator<E>) => #replaceEach($0, $1)
class specular.SubList<E> extends List<E> = E[]
class java.util.ArrayList<E> extends List<E> = E[]
  new(int?) => []
  new(Collection<E>) => [...$1]
  ArrayList<E> clone() => [...$0]
class java.util.Vector<E> extends ArrayList<E> = E[]
class java.util.concurrent.CopyOnWriteArrayList<E> extends ArrayList<E> = E[]
class java.util.Stack<E> extends ArrayList<E> = E[]
  void push(E)
  E pop() => #orElseThrow($0.pop(), () => new #EmptyStackException())
  E peek() => #orElseThrow($0.at(-1), () => new #EmptyStackException())
  boolean empty() => $0.length === 0
interface java.util.Queue<E> extends Sequence<E> = E[]
  boolean offer(E) => $0.push($1) > 0 ;; statement: $0.push($1)
  E poll() => $0.shift()!
  E peek() => $0.at(0)!
  E remove() => #orElseThrow($0.shift())
  E element() => #orElseThrow($0[0])
interface java.util.Deque<E> extends Queue<E> = E[]
  void push|offerFirst(E) => $0.unshift($1)
  void offerLast(E) => $0.push($1)
  E pop() => #orElseThrow($0.shift())
  E pollFirst() => $0.shift()!
  E pollLast() => $0.pop()!
  E peekFirst() => $0.at(0)!
  E peekLast() => $0.at(-1)!
  Iterator<E> descendingIterator() => #iteratorOf([...$0].reverse())
class java.util.ArrayDeque<E> extends Deque<E> = E[]
  new(int?) => []
  new(Collection<E>) => [...$1]
class java.util.LinkedList<E> extends ArrayList<E>, Deque<E> = E[]
class java.util.concurrent.ConcurrentLinkedQueue<E> extends ArrayDeque<E> = E[]
class java.util.PriorityQueue<E> extends Queue<E> = E[]
  new(int?) => #priorityQueue$<>()
  new(Comparator<E>) => #priorityQueue$<>([], $1)
  new(int, Comparator<E>) => #priorityQueue$<>([], $2)
  new(Collection<E>) => #priorityQueue$<>($1)
interface java.util.Set<E> extends Collection<E> = Set<E>
  static <E> Set<E> of(E...) => #linkedSet$<>([$1]) ;; repeats: #refuseDuplicates([$1]) ;; frozen: #unmodifiable(#linkedSet$<>([$1])) ;; simple: new Set$<>([$1])
  static <E> Set<E> copyOf(Collection<E>) => #linkedSet($1) ;; frozen: #unmodifiable(#linkedSet($1)) ;; simple: new Set($1)
  int size() => $0.size
  boolean isEmpty() => $0.size === 0
  boolean contains(E) => #contains($0, $1) ;; simple: $0.has($1)
  boolean add(E) => #addAll($0, [$1]) ;; statement: $0.add($1)
  boolean remove(E) => #removeFirst($0, $1) ;; simple: $0.delete($1)
  void clear()
  void forEach(Consumer<E>)
class specular.SetView<E> extends Set<E> = Set<E>
class java.util.HashSet<E> extends Set<E> = Set<E>
  new(int?) => #hashSet$<>() ;; simple unordered: new Set$<>()
  new(Collection<E>) => #hashSet$<>($1) ;; simple unordered: new Set$<>($1)
class java.util.LinkedHashSet<E> extends HashSet<E> = Set<E>
  new(int?) => #linkedSet$<>() ;; simple: new Set$<>()
  new(Collection<E>) => #linkedSet$<>($1) ;; simple: new Set$<>($1)
interface java.util.SortedSet<E> extends Set<E> = Set<E>
  E first() => #orElseThrow([...$0][0])
  E last() => #orElseThrow([...$0].at(-1))
  SetView<E> headSet(E) => new Set(#beside($0, $1, "<"))
  SetView<E> tailSet(E) => new Set(#beside($0, $1, ">="))
interface java.util.NavigableSet<E> extends SortedSet<E> = Set<E>
  E floor(E) => #beside($0, $1, "<=").at(-1)!
  E lower(E) => #beside($0, $1, "<").at(-1)!
  E ceiling(E) => #beside($0, $1, ">=").at(0)!
  E higher(E) => #beside($0, $1, ">").at(0)!
  SetView<E> descendingSet() => new Set([...$0].reverse())
class java.util.TreeSet<E> extends NavigableSet<E> = Set<E>
  new() => #treeSet$<>()
  new(Comparator<E>) => #treeSet$<>([], $1)
  new(Collection<E>) => #treeSet$<>($1)
class java.util.EnumSet<E> extends Set<E> = Set<E>
  static <E> EnumSet<E> of(E...) => #treeSet$<>([$1])
  static <E> EnumSet<E> noneOf(Class<E>) => #treeSet$<>()
  static <E> EnumSet<E> allOf(Class<E>) => #treeSet$<>($1.values())
  static <E> EnumSet<E> range(E, E) => #treeSet$<>(#enumRange($*))
  static <E> EnumSet<E> copyOf(Collection<E>) => #treeSet$<>($1)
class java.util.BitSet = #BitSet
  new(int?)
  boolean get(int)
  void set|flip(int, int?)
  void clear(int?, int?)
  void and|or|xor(BitSet)
  int nextSetBit(int)
  IntStream stream()
  int cardinality() => $0.stream().length
  int length() => ($0.stream().at(-1) ?? -1) + 1
  boolean isEmpty() => $0.stream().length === 0
  int hashCode() => TODO no mapping for java.util.BitSet.hashCode
  String toString()
class java.util.Collections = never
  static List<Object> EMPTY_LIST => [] ;; frozen: #unmodifiable([])
  static <T> List<T> emptyList() => [] ;; frozen: #unmodifiable([])
  static <T> Set<T> emptySet() => new Set$<>() ;; frozen: #unmodifiable(new Set$<>())
  static <K, V> Map<K, V> emptyMap() => new Map$<>() ;; frozen: #unmodifiable(new Map$<>())
  static <T> Iterator<T> emptyIterator() => #iteratorOf([])
  static <T> List<T> singletonList(T) => [$1] ;; frozen: #unmodifiable([$1])
  static <T> Set<T> singleton(T) => new Set$<>([$1]) ;; frozen: #unmodifiable(new Set$<>([$1]))
  static <K, V> Map<K, V> singletonMap(K, V) => #linkedMap$<>([[$*]]) ;; frozen: #unmodifiable(#linkedMap$<>([[$*]])) ;; simple: new Map$<>([[$*]])
  static <T> T unmodifiableList|unmodifiableSet|unmodifiableMap|unmodifiableCollection(T) => $1 ;; frozen: #unmodifiable($1)
  static <T> T synchronizedList|synchronizedSet|synchronizedMap(T) => $1
  static <T> List<T> nCopies(int, T) => new Array$<>($1).fill($2)
  static <T> void sort(List<T>) => $1.sort(#compare)
  static <T> void sort(List<T>, Comparator<T>) => $1.sort($2)
  static <T> Comparator<T> reverseOrder() => #reversed(#compare)
  static <T> Comparator<T> reverseOrder(Comparator<T>) => #reversed($1)
  static void reverse(List<Object>) => $1.reverse()
  static void swap(List<Object>, int, int) => #swap($*)
  static void shuffle(List<Object>, Random?) => #shuffle($*)
  static <T> T max|min(Collection<T>, Comparator<T>?) => #orElseThrow(#$nameOf($*))
  static int frequency(Collection<Object>, Object) => [...$1].filter((@item) => #equal(@item, $2)).length
  static boolean disjoint(Collection<Object>, Collection<Object>) => ![...$1].some((@item) => #contains($2, @item))
  static <T> boolean addAll(Collection<T>, T...) => #addAll($1, [$2])
  static <T> int binarySearch(List<T>, T, Comparator<T>?) => #binarySearch($*)
class java.util.Arrays = never
  static <T> List<T> asList(T...) => [$1] ;; frozen: #fixedSize([$1])
  static <T> List<T> asList(T[]) => $1 ;; frozen: #fixedSize($1)
  static <T> Stream<T> stream(T[]) => $1
  static IntStream stream(int[]) => $1
  static LongStream stream(L[]) => $1
  static DoubleStream stream(double[]) => $1
  static String toString|deepToString(Object) => $s1
  static boolean equals|deepEquals(Object, Object) => #equal($*)
  static int hashCode|deepHashCode(Object) => #hashCode($1)
  static <T> void sort(T[]) => $1.sort(#compare)
  static <T> void sort(T[], Comparator<T>) => $1.sort($2)
  static <T> void fill(T[], T) => $1.fill($2)
  static <T> void fill(T[], int, int, T) => $1.fill($4, $2, $3)
  static <T> T copyOf(T, int) => #copyOfRange($1, 0, $2)
  static <T> T copyOfRange(T, int, int) => #copyOfRange($*)
  static <T> int binarySearch(T[], T, Comparator<T>?) => #binarySearch($*)
`;
