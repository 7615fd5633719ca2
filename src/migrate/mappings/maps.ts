/** `Map.of` takes up to ten pairs. */
const MAP_OF = Array.from({ length: 11 }, (_, pairs) => {
  const entries = Array.from({ length: pairs }, (_, index) => `[$${2 * index + 1}, $${2 * index + 2}]`).join(", ");
  const args = pairs === 0 ? "$<>()" : `$<>([${entries}])`;
  const forms = `#linkedMap${args} ;; frozen: #unmodifiable(#linkedMap${args}) ;; simple: new Map${args}`;
  return `static <K, V> Map<K, V> of(${Array(pairs).fill("K, V").join(", ")}) => ${forms}`;
});

export const MAPS = `
interface java.util.Map<K, V> = Map<K, V>
  ${MAP_OF.join("\n  ")}
  static <K, V> Map<K, V> ofEntries(Entry<K, V>...) => #linkedMap$<>([$1]) ;; simple: new Map$<>([$1])
  static <K, V> Map<K, V> copyOf(Map<K, V>) => #linkedMap($1) ;; frozen: #unmodifiable(#linkedMap($1)) ;; simple: new Map($1)
  static <K, V> Entry<K, V> entry(K, V) => [$*] as [$K, $V]
  int size() => $0.size
  boolean isEmpty() => $0.size === 0
  V get(K) => $0.get($1)!
  V getOrDefault(K, V) => #getOrDefault($0, $*)
  boolean containsKey(K) => $0.has($1)
  boolean containsValue(V) => #contains($0.values(), $1)
  V put(K, V) => #put($0, $*) ;; statement: $0.set($*)
  V remove(K) => #removeKey($0, $1) ;; statement: $0.delete($1)
  V putIfAbsent|replace(K, V) => #$name($0, $*)
  void putAll(Map<K, V>) => #putAll($0, $1)
  V merge(K, V, BiFunction<V, V, V>) => #merge($0, $*)
  V compute|computeIfPresent(K, BiFunction<K, V, V>) => #$name($0, $*)
  V computeIfAbsent(K, Function<K, V>) => #computeIfAbsent($0, $*)
  void replaceAll(BiFunction<K, V, V>) => #replaceValues($0, $1)
  void forEach(BiConsumer<K, V>) => #forEachEntry($0, $1)
  void clear()
  SetView<K> keySet() => #linkedSet($0.keys()) ;; simple: new Set($0.keys())
  SubList<V> values() => [...$0.values()]
  SetView<Entry<K, V>> entrySet() => new Set($0)
  boolean keySet_remove(K) => $0.delete($1)
  boolean keySet_removeIf(Predicate<K>) => #removeEntries($0, ([@key]) => $1(@key))
  boolean keySet_removeAll(Collection<K>) => #removeEntries($0, ([@key]) => #contains($1, @key))
  boolean keySet_retainAll(Collection<K>) => #removeEntries($0, ([@key]) => !#contains($1, @key))
  boolean values_removeIf(Predicate<V>) => #removeEntries($0, (@entry) => $1(@entry[1]))
  boolean entrySet_removeIf(Predicate<Entry<K, V>>) => #removeEntries($0, $1)
  Iterator<Entry<K, V>> entrySet_iterator() => #iteratorOf($0, ([@key]) => $0.delete(@key))
  Iterator<K> keySet_iterator() => #iteratorOf($0.keys(), (@key) => $0.delete(@key))
interface java.util.Map.Entry<K, V> = [K, V]
  static <K, V> Comparator<Entry<K, V>> comparingByKey(Comparator<K>?) => #comparingAt(0, $*)
  static <K, V> Comparator<Entry<K, V>> comparingByValue(Comparator<V>?) => #comparingAt(1, $*)
  K getKey() => $0[0]
  V getValue() => $0[1]
class java.util.AbstractMap = never
class java.util.AbstractMap.SimpleEntry<K, V> extends Entry<K, V> = [K, V]
  new(K, V) => [$*] as [$K, $V]
class java.util.AbstractMap.SimpleImmutableEntry<K, V> extends SimpleEntry<K, V> = [K, V]
class java.util.HashMap<K, V> extends Map<K, V> = Map<K, V>
  new(int?) => #hashMap$<>() ;; simple unordered: new Map$<>()
  new(Map<K, V>) => #hashMap$<>($1) ;; simple unordered: new Map$<>($1)
interface java.util.concurrent.ConcurrentMap<K, V> extends Map<K, V> = Map<K, V>
class java.util.concurrent.ConcurrentHashMap<K, V> extends HashMap<K, V>, ConcurrentMap<K, V> = Map<K, V>
class java.util.LinkedHashMap<K, V> extends HashMap<K, V> = Map<K, V>
  new(int?) => #linkedMap$<>() ;; simple: new Map$<>()
  new(Map<K, V>) => #linkedMap$<>($1) ;; simple: new Map$<>($1)
class java.util.IdentityHashMap<K, V> extends Map<K, V> = Map<K, V>
  new() => new Map$<>()
interface java.util.SortedMap<K, V> extends Map<K, V> = Map<K, V>
  K firstKey() => #orElseThrow([...$0.keys()][0])
  K lastKey() => #orElseThrow([...$0.keys()].at(-1))
  Map<K, V> headMap(K) => new Map(#entriesBeside($0, $1, "<"))
  Map<K, V> tailMap(K) => new Map(#entriesBeside($0, $1, ">="))
interface java.util.NavigableMap<K, V> extends SortedMap<K, V> = Map<K, V>
  Entry<K, V> firstEntry() => [...$0].at(0)!
  Entry<K, V> lastEntry() => [...$0].at(-1)!
  K floorKey(K) => #beside($0, $1, "<=").at(-1)!
  K lowerKey(K) => #beside($0, $1, "<").at(-1)!
  K ceilingKey(K) => #beside($0, $1, ">=").at(0)!
  K higherKey(K) => #beside($0, $1, ">").at(0)!
  Entry<K, V> floorEntry(K) => #entriesBeside($0, $1, "<=").at(-1)!
  Entry<K, V> ceilingEntry(K) => #entriesBeside($0, $1, ">=").at(0)!
  Map<K, V> descendingMap() => new Map([...$0].reverse())
class java.util.TreeMap<K, V> extends NavigableMap<K, V> = Map<K, V>
  new() => #treeMap$<>()
  new(Comparator<K>) => #treeMap$<>([], $1)
  new(Map<K, V>) => #treeMap$<>($1)
class java.util.EnumMap<K, V> extends Map<K, V> = Map<K, V>
  new(Class<K>) => #treeMap$<>()
`;
