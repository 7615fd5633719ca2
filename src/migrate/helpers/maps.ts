export function getOrDefault<K, V>(map: ReadonlyMap<K, V>, key: K, fallback: V): V {
  return map.has(key) ? map.get(key)! : fallback;
}

/** Returns the value that the key had before. */
export function put<K, V>(map: Map<K, V>, key: K, value: V): V {
  const old = map.get(key);
  map.set(key, value);
  return old ?? null!;
}

export function removeKey<K, V>(map: Map<K, V>, key: K): V {
  const old = map.get(key);
  map.delete(key);
  return old ?? null!;
}

export function putIfAbsent<K, V>(map: Map<K, V>, key: K, value: V): V {
  return map.get(key) ?? put(map, key, value);
}

export function replace<K, V>(map: Map<K, V>, key: K, value: V): V {
  return map.has(key) ? put(map, key, value) : null!;
}

/** A result of null removes the key. */
export function compute<K, V>(map: Map<K, V>, key: K, update: (key: K, value: V) => V): V {
  const value = update(key, map.get(key) ?? null!);
  value == null ? map.delete(key) : map.set(key, value);
  return value;
}

export function computeIfAbsent<K, V>(map: Map<K, V>, key: K, create: (key: K) => NoInfer<V>): V {
  return map.get(key) ?? compute(map, key, () => create(key));
}

export function computeIfPresent<K, V>(map: Map<K, V>, key: K, update: (key: K, value: V) => V): V {
  return map.get(key) == null ? null! : compute(map, key, update);
}

export function merge<K, V>(map: Map<K, V>, key: K, value: V, combine: (old: V, value: V) => V): V {
  return compute(map, key, (_, old) => (old == null ? value : combine(old, value)));
}

export function replaceValues<K, V>(map: Map<K, V>, update: (key: K, value: V) => V): void {
  for (const [key, value] of map) map.set(key, update(key, value));
}

export function forEachEntry<K, V>(map: ReadonlyMap<K, V>, use: (key: K, value: V) => void): void {
  for (const [key, value] of map) use(key, value);
}

export function removeEntries<K, V>(map: Map<K, V>, test: (entry: [K, V]) => boolean): boolean {
  return [...map].filter((entry) => test(entry) && map.delete(entry[0])).length > 0;
}
