/** A subclass adds its private fields to the object that it is given. */
function Target(object: object): object {
  return object;
}

/**
 * Before Node 24, `AsyncLocalStorage` and async hooks keep their data on each promise, under enumerable symbols. This
 * moves the symbols that `sample` has to accessors on the prototype, so that later promises have no keys of their own.
 */
export function hideSymbolsOf(sample: Promise<unknown>): void {
  for (const symbol of Object.getOwnPropertySymbols(sample)) {
    // Node gives a promise a new id whenever it has none of its own, and aborts if that happens during its callback.
    const isSetOnce = symbol.description === "async_id_symbol";

    class Holder extends (Target as unknown as new (object: object) => object) {
      #value: unknown;

      static readonly accessors = {
        get(this: object) {
          return #value in this ? this.#value : undefined;
        },
        set(this: object, value: unknown) {
          if (!(#value in this)) new Holder(this).#value = value;
          else if (!isSetOnce) this.#value = value;
        },
      };
    }
    Object.defineProperty(Promise.prototype, symbol, { ...Holder.accessors, configurable: true });
  }
}
