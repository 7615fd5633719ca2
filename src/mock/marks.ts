/** Makes `target` print as `name` and equal only itself: for specular, the console and `node:assert` alike. */
export function markAsMock<T extends object>(target: T, name: () => string): T {
  return Object.defineProperties(target, {
    [Symbol.for("specular.mock")]: { value: true },
    [Symbol.for("specular.mockName")]: { get: name },
    [Symbol.for("nodejs.util.inspect.custom")]: { value: name, configurable: true },
  });
}

/** Other libraries compare enumerable keys, and would find any two mocks of a type equal. */
export function markIdentity(target: object): void {
  Object.defineProperty(target, IDENTITY, { value: Symbol("mock"), enumerable: true });
}

const IDENTITY = Symbol("mock identity");
