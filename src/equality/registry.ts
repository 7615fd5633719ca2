import { type Comparison, comparisonOf, type EqualityLike } from "./equality.ts";

interface Registration {
  readonly prototype: object;
  readonly compare: Comparison;
  undone: boolean;
}

/** The equalities registered at one moment, oldest first. */
export type Equalities = readonly Registration[];

// The list is kept under a registered symbol, so that a helper library's own copy of specular shares it.
const KEY = Symbol.for("specular.equalities");
const NONE: Equalities = [];

/** Returns the equalities in force now. The list never changes, so a caller can keep it for `setEqualities`. */
export function currentEqualities(): Equalities {
  return (globalThis as { [KEY]?: Equalities })[KEY] ?? NONE;
}

/** Puts exactly these equalities in force, except any that were undone since. */
export function setEqualities(equalities: Equalities): void {
  if (equalities === currentEqualities()) return;
  const value = equalities.filter((registration) => !registration.undone);
  Object.defineProperty(globalThis, KEY, { value, configurable: true });
}

/** `register` puts a registration back in force after it was dropped, unless it `isUndone`. */
type Observer = (register: () => void, isUndone: () => boolean) => void;

let observer: Observer | undefined;

/** Tells `listener` of each new registration. */
export function observeEqualities(listener: Observer): void {
  observer = listener;
}

/** Returns a function that drops whatever is registered from now on. */
export function saveEqualities(): () => void {
  const saved = currentEqualities();
  return () => setEqualities(saved);
}

/**
 * Makes `equality` the default for comparing two instances of `type`, at any depth. It returns a function that undoes
 * this. `Number`, `String`, `BigInt` and `Boolean` stand for their primitives.
 * @example
 * class User {
 *   constructor(readonly id: number, readonly name: string) {}
 * }
 * const undo = registerEquality(User, (a, b) => a.id === b.id);
 * assertEquals([new User(1, "Ann")], [new User(1, "Anna")]);
 * undo();
 */
export function registerEquality(type: NumberConstructor, equality: EqualityLike<number>): () => void;
export function registerEquality(type: StringConstructor, equality: EqualityLike<string>): () => void;
export function registerEquality(type: BigIntConstructor, equality: EqualityLike<bigint>): () => void;
export function registerEquality(type: BooleanConstructor, equality: EqualityLike<boolean>): () => void;
export function registerEquality<T>(
  type: (abstract new (...args: never[]) => T) | { readonly prototype: T; readonly name: string },
  equality: EqualityLike<NoInfer<T>>,
): () => void;
export function registerEquality(type: unknown, equality: unknown): () => void {
  if (typeof type !== "function" || !(type as { prototype?: unknown }).prototype)
    throw new TypeError("registerEquality() takes a class first, as in registerEquality(User, byId).");
  const { prototype } = type as { prototype: object };
  const registration = { prototype, compare: comparisonOf(equality as EqualityLike<unknown>), undone: false };
  const register = () => {
    if (!currentEqualities().includes(registration)) setEqualities([...currentEqualities(), registration]);
  };
  register();
  observer?.(register, () => registration.undone);
  return () => {
    registration.undone = true;
    setEqualities([...currentEqualities()]);
  };
}

/** The latest equality registered for the nearest class that both values belong to. */
export function registeredFor(equalities: Equalities, a: unknown, b: unknown): Comparison | undefined {
  if (a === null || a === undefined || b === null || b === undefined || typeof a !== typeof b) return undefined;
  const primitive = typeof a !== "object" && typeof a !== "function";
  for (let prototype = Object.getPrototypeOf(a); prototype; prototype = Object.getPrototypeOf(prototype)) {
    const found = equalities.findLast((registration) => registration.prototype === prototype);
    if (primitive) return found?.compare;
    if (found && Object.prototype.isPrototypeOf.call(prototype, b as object)) return found.compare;
  }
  return undefined;
}
