const isRecord = (value: unknown): value is Record<string, unknown> =>
  typeof value === "object" && value !== null && !Array.isArray(value);

/** A copy of `value` with the property matchers in the places that they have matched. */
export function withMatchers(value: unknown, matchers: unknown): unknown {
  if (Array.isArray(value) && Array.isArray(matchers))
    return value.map((item, index) => (index < matchers.length ? withMatchers(item, matchers[index]) : item));
  if (!isRecord(value) || !isRecord(matchers) || matchers.$$typeof) return matchers;
  return {
    ...value,
    ...Object.fromEntries(Object.keys(matchers).map((key) => [key, withMatchers(value[key], matchers[key])])),
  };
}
