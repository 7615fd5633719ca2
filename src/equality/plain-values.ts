import { Comparer } from "./comparer.ts";
import { areBareArrays, formOf, hasNoProperties } from "./plain-forms.ts";
import { VisitedPairs } from "./visited-pairs.ts";

type Indexed = Readonly<Record<string, unknown>>;

/** `false` is final. `true` holds unless a pair that was set aside differs. `undefined` sets this pair aside. */
type Verdict = boolean | undefined;

/** Deeper values are left to the general comparison, which needs no call stack. */
const MAX_DEPTH = 100;
// Remembering a pair costs as much as comparing it. So a pair is remembered only if it lies deep enough to be part of a
// cycle, or held so many values that comparing it again would matter.
const CYCLE_DEPTH = 12;
const MANY_VALUES = 64;
/** After this many wrong guesses at the partners of Sets' members, hashing is quicker. */
const MAX_WRONG_GUESSES = 32;

/**
 * Default equality, where no equality is registered. Most values in tests are plain data, and this compares them
 * without the bookkeeping that paths and hidden state need. It decides nothing else: that is left to a `Comparer`.
 */
export function arePlainValuesEqual(a: unknown, b: unknown): boolean {
  const walk = new PlainWalk();
  if (!walk.mayBeEqual(a, b, 0)) return false;
  const { left, right } = walk;
  if (!left || !right || left.length === 0) return true;
  return !(left.length === 1 ? new Comparer().compare(left[0], right[0]) : new Comparer().compare(left, right));
}

class PlainWalk {
  /** The pairs that were set aside. */
  left: unknown[] | undefined = undefined;
  right: unknown[] | undefined = undefined;
  #visited: VisitedPairs | undefined = undefined;
  #values = 0;
  #wrongGuesses = 0;
  /** Counts the pairs that passed without being known to be alike in every way, so that a getter might tell them apart. */
  #looseMatches = 0;
  /** How many objects with getters hold the current pair. */
  #holdersWithGetters = 0;

  mayBeEqual(a: unknown, b: unknown, depth: number): boolean {
    if (typeof a !== "object" || typeof b !== "object" || a === null || b === null) return a === b || Object.is(a, b);
    if (this.#visited?.has(a, b)) {
      this.#looseMatches++;
      return true;
    }
    if (depth >= CYCLE_DEPTH) this.#remember(a, b);
    const values = this.#values;
    const setAside = this.left?.length ?? 0;
    let verdict: Verdict;
    try {
      verdict = depth < MAX_DEPTH ? this.#objects(a, b, depth + 1) : undefined;
    } catch {
      // The general comparison knows which errors are the test's, and which only mean that the state is hidden.
    }
    if (verdict === false) return false;
    if (verdict === undefined) {
      // The pair takes the place of its parts.
      this.#takeBack(setAside);
      this.#setAside(a, b);
    }
    if (depth > 0 && this.#values - values >= MANY_VALUES) this.#remember(a, b);
    return true;
  }

  #remember(a: object, b: object): void {
    this.#visited ??= new VisitedPairs(0);
    this.#visited.add(a, b);
  }

  #setAside(a: object, b: object): void {
    this.left ??= [];
    this.right ??= [];
    this.left.push(a);
    this.right.push(b);
    this.#looseMatches++;
  }

  /** Keeps only the first `count` pairs that were set aside. */
  #takeBack(count: number): void {
    if (this.left && this.right && this.left.length > count) this.left.length = this.right.length = count;
  }

  #objects(a: object, b: object, depth: number): Verdict {
    switch (formOf(a, b)) {
      case "literal":
        return this.#fields(a, b, depth, true);
      case "array":
        return this.#elements(a as unknown[], b as unknown[], depth);
      case "instance":
        return this.#fields(a, b, depth, false);
      case "derived":
        return this.#fieldsForGetters(a, b, depth);
      case "date":
        return Object.is(Date.prototype.getTime.call(a), Date.prototype.getTime.call(b)) && hasNoProperties(a, b);
      case "map":
        return this.#entries(a as Map<unknown, unknown>, b as Map<unknown, unknown>, depth) && hasNoProperties(a, b);
      case "set":
        return this.#members(a as Set<unknown>, b as Set<unknown>, depth) && hasNoProperties(a, b);
      case "unrelated":
        return false;
      default:
        return undefined;
    }
  }

  #fields(a: object, b: object, depth: number, mayBeEmpty: boolean): Verdict {
    const others = Object.keys(b);
    let count = 0;
    // V8 reads `a[key]` far quicker in this kind of loop.
    for (const key in a) {
      const field = Object.getOwnPropertyDescriptor(a, key);
      if (field === undefined) break; // Inherited keys come last.
      if (key !== others[count++]) {
        if (!Object.prototype.propertyIsEnumerable.call(b, key)) return false;
        this.#looseMatches++;
      }
      if (field.get !== undefined) return undefined; // Running it may change the object.
      const left = (a as Indexed)[key];
      const right = (b as Indexed)[key];
      if (left !== right && !this.mayBeEqual(left, right, depth)) return false;
    }
    if (count !== others.length) return false;
    if (count === 0 && !mayBeEmpty) return undefined;
    this.#values += count;
    // These take longest, and unequal objects have no need of them.
    if (Object.getOwnPropertySymbols(a).length + Object.getOwnPropertySymbols(b).length > 0) return undefined;
    // Hidden properties count only if both have them, or if a getter may show them.
    if (this.#holdersWithGetters > 0 && Object.getOwnPropertyNames(b).length > count) return undefined;
    return Object.getOwnPropertyNames(a).length === count || undefined;
  }

  /** Getters that only work on the fields need not run, if the fields are alike in every way. */
  #fieldsForGetters(a: object, b: object, depth: number): Verdict {
    const looseMatches = this.#looseMatches;
    this.#holdersWithGetters++;
    try {
      return this.#fields(a, b, depth, false) && (this.#looseMatches === looseMatches || undefined);
    } finally {
      this.#holdersWithGetters--;
    }
  }

  #elements(a: readonly unknown[], b: readonly unknown[], depth: number): Verdict {
    const { length } = a;
    if (length !== b.length) return "equals" in a ? undefined : false;
    this.#values += length;
    for (let index = 0; index < length; index++) {
      const left = a[index];
      const right = b[index];
      if (left === right) {
        if (left === undefined) return undefined; // Either may be a hole.
      } else if (!this.mayBeEqual(left, right, depth)) return "equals" in a && !areBareArrays(a, b) ? undefined : false;
    }
    return areBareArrays(a, b) || undefined;
  }

  #entries(a: Map<unknown, unknown>, b: Map<unknown, unknown>, depth: number): Verdict {
    if (!this.#isSameSize(sizeOf(Map.prototype, a), sizeOf(Map.prototype, b))) return false;
    for (const entry of Map.prototype.entries.call(a)) {
      const key: unknown = entry[0];
      if (typeof key === "object" && key !== null) return undefined;
      const right: unknown = Map.prototype.get.call(b, key);
      if (right === undefined && !Map.prototype.has.call(b, key)) return false;
      if (entry[1] !== right && !this.mayBeEqual(entry[1], right, depth)) return false;
    }
    return true;
  }

  #members(a: Set<unknown>, b: Set<unknown>, depth: number): Verdict {
    if (!this.#isSameSize(sizeOf(Set.prototype, a), sizeOf(Set.prototype, b))) return false;
    let unpaired: unknown[] | undefined;
    for (const member of Set.prototype.values.call(a)) {
      if (Set.prototype.has.call(b, member)) continue;
      if (typeof member !== "object" || member === null) return false;
      // They are listed from last to first, so that taking the earliest is cheap.
      unpaired ??= membersMissingFrom(a, b).reverse();
      const verdict = this.#takePartner(member, unpaired, depth);
      if (verdict !== true) return verdict;
    }
    return true;
  }

  /** Removes an equal of `member` from `unpaired`. A wrong guess leaves no trace. */
  #takePartner(member: object, unpaired: unknown[], depth: number): Verdict {
    const setAside = this.left?.length ?? 0;
    const mark = this.#visited?.mark ?? 0;
    for (let at = unpaired.length - 1; at >= 0; at--) {
      if (this.#wrongGuesses >= MAX_WRONG_GUESSES) return undefined;
      const mayBeEqual = this.mayBeEqual(member, unpaired[at], depth);
      if (mayBeEqual && (this.left?.length ?? 0) === setAside) {
        if (at === unpaired.length - 1) unpaired.pop();
        else unpaired.splice(at, 1);
        return true;
      }
      this.#wrongGuesses++;
      this.#visited?.rollBackTo(mark);
      if (mayBeEqual) return undefined;
      this.#takeBack(setAside);
    }
    return false;
  }

  #isSameSize(size: number, other: number): boolean {
    this.#values += size;
    // The order of the two is not compared.
    if (size > 1) this.#looseMatches++;
    return size === other;
  }
}

function membersMissingFrom(set: Set<unknown>, source: Set<unknown>): unknown[] {
  const missing: unknown[] = [];
  for (const member of Set.prototype.values.call(source))
    if (!Set.prototype.has.call(set, member)) missing.push(member);
  return missing;
}

/** Like the calls above, it goes by the built-in class, so that it runs no spy and throws on a mock. */
function sizeOf(prototype: { readonly size: number }, collection: object): number {
  return Reflect.get(prototype, "size", collection);
}
