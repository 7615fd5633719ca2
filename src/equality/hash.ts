import { fnv1a } from "../util/fnv.ts";
import { isObject } from "../util/guards.ts";
import type { Accessor } from "./class-facts.ts";
import { contentsOf, equalsOf } from "./contents.ts";
import { accessorsOf, isConsumingProperty, readGetter, readProperty } from "./getters.ts";
import { HiddenStateReader, isBookkeeping } from "./hidden-state.ts";
import { isMock } from "./marks.ts";
import { currentEqualities, registeredFor } from "./registry.ts";
import { type Shape, shapeOf } from "./shape.ts";

// Looking a fixed number of levels down gives equal cycles of different lengths the same hash.
const DEPTH = 12;
const MAX_HASHED_ELEMENTS = 1024;
const CUSTOM = 0x2f0b4c47;

/**
 * Hashes values. It remembers each object's hash, so an object that many values share is read once. A "sound" hash is
 * the same for all equal values, so it cannot look inside a value that has a custom equality. A "likely" hash looks
 * inside anyway and reads hidden state, so it tells more values apart but may differ for equal ones.
 */
export class Hasher {
  /** Whether values that are equal may have been given different hashes. */
  guessed = false;
  readonly #guesses: boolean;
  readonly #equalities = currentEqualities();
  readonly #hiddenState = new HiddenStateReader();
  readonly #known: Map<object, number>[] = [];

  constructor(mode: "sound" | "likely") {
    this.#guesses = mode === "likely";
  }

  hash(value: unknown, depth = DEPTH): number {
    if (!isObject(value)) {
      if (this.#isRegistered(value) && !this.#guess()) return CUSTOM;
      return typeof value === "function" ? identityOf(value) : hashPrimitive(value);
    }
    if (depth <= 0) return 0;
    this.#known[depth] ??= new Map();
    const known = this.#known[depth];
    let hash = known.get(value);
    if (hash === undefined) {
      hash = this.#hashObject(value, shapeOf(value), depth - 1);
      known.set(value, hash);
    }
    return hash;
  }

  #isRegistered(value: unknown): boolean {
    return this.#equalities.length > 0 && !isMock(value) && registeredFor(this.#equalities, value, value) !== undefined;
  }

  #guess(): boolean {
    this.guessed = this.#guesses;
    return this.#guesses;
  }

  #hashObject(value: object, shape: Shape, depth: number): number {
    const custom = equalsOf(value, shape) !== undefined || this.#isRegistered(value);
    if (custom && !this.#guess()) return CUSTOM;
    const hashCode = custom && readProperty(value, "hashCode");
    if (typeof hashCode === "function") return hashPrimitive(hashCode.call(value));
    const contents = contentsOf(value, shape);
    if (!contents) return identityOf(value);
    const { summary, items, members, entries, parts, keys } = contents;
    if (shape.kind === "instance" && keys.length + shape.getters.length === 0) return identityOf(value);

    let hash = hashPrimitive(summary);
    if (items) {
      const stride = ArrayBuffer.isView(items) ? Math.ceil(items.length / MAX_HASHED_ELEMENTS) : 1;
      for (let index = 0; index < items.length; index += stride) hash = mix(hash, this.hash(items[index], depth));
    }
    if (parts) for (const part of Object.values(parts)) hash = mix(hash, this.hash(part, depth));
    // A sum does not depend on the order.
    let sum = 0;
    if (members) for (const member of members) sum = (sum + mix(1, this.hash(member, depth))) | 0;
    if (entries)
      for (const [key, item] of entries) sum = (sum + mix(this.hash(key, depth), this.hash(item, depth))) | 0;
    for (const key of keys) {
      const property = isConsumingProperty(value, key) ? undefined : readProperty(value, key);
      sum = (sum + mix(hashPrimitive(key), this.hash(property, depth))) | 0;
    }
    // Getters may build new objects without end, so they are followed less far.
    if (this.#guesses)
      for (const held of this.#beyondFields(value, shape, keys.length)) hash = mix(hash, this.hash(held, depth - 4));
    return mix(hash, sum);
  }

  /** What tells an object from another with the same fields. Getters are run only if the fields cannot stand for them. */
  #beyondFields(value: object, shape: Shape, keyCount: number): unknown[] {
    const accessors = accessorsOf(value, shape, false);
    if (!shape.facts || accessors.length === 0) return [];
    this.#guess();
    const { facts } = shape;
    const { fields, unread } = this.#hiddenState.read({ value, keyCount }, shape);
    const isNeeded = ({ isDerived, consumes }: Accessor): boolean => !consumes && (!isDerived || unread.length > 0);
    const shown = new Set(accessors.flatMap((key) => facts.accessor(key).reads));
    return [
      ...fields
        .filter((field) => shown.has(field[0] as string) && !isBookkeeping(field, shape))
        .map(([, held]) => held),
      ...accessors.filter((key) => isNeeded(facts.accessor(key))).map((key) => readGetter(value, key)),
    ];
  }
}

/** A 32-bit integer that is the same for any two values that default equality calls equal. */
export function hashOf(value: unknown): number {
  return new Hasher("sound").hash(value);
}

function mix(hash: number, next: number): number {
  const mixed = Math.imul(Math.imul(hash, 0x9e3779b1) + next + 1, 0x85ebca6b);
  const spread = Math.imul(mixed ^ (mixed >>> 15), 0xc2b2ae35);
  return spread ^ (spread >>> 13);
}

function hashPrimitive(value: unknown): number {
  if (typeof value === "number" && (value | 0) === value) return value | 0;
  if (value === undefined) return 0x5bd1e995;
  return fnv1a(String(value));
}

const identities = /* @__PURE__ */ new WeakMap<object, number>();
let identityCount = 0;

function identityOf(value: object): number {
  if (!identities.has(value)) identities.set(value, mix(2, identityCount++));
  return identities.get(value) as number;
}
