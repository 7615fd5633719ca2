/** Gives what a worker offers at this moment, if anything. */
export type Provider<T> = () => T | undefined;

/** Makes the function that puts a provider under a global key. It is not enumerable, so it is no leaked global. */
export function providing<T>(key: symbol): (provider: Provider<T>) => void {
  return (provider) => void Object.defineProperty(globalThis, key, { value: provider, configurable: true });
}
