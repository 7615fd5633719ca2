// Tests may have replaced any built-in by the time this code runs, so it takes what it needs now and uses plain loops.
const { defineProperty, deleteProperty, getOwnPropertyDescriptor, ownKeys } = Reflect;
const { create, is } = Object;

type Properties = Record<PropertyKey, PropertyDescriptor | undefined>;
type Filter = (key: PropertyKey) => boolean;

interface Watched {
  readonly owner: object;
  readonly counts: Filter;
  readonly originals: Properties;
}

/** Called for a property that differs from what `before` has. */
type OnChange = (key: PropertyKey, before: PropertyDescriptor | undefined) => void;

function propertiesOf(owner: object): Properties {
  const properties: Properties = create(null);
  const keys = ownKeys(owner);
  for (let index = 0; index < keys.length; index++)
    properties[keys[index] as PropertyKey] = getOwnPropertyDescriptor(owner, keys[index] as PropertyKey);
  return properties;
}

const isSame = (a: PropertyDescriptor | undefined, b: PropertyDescriptor | undefined): boolean =>
  a && b ? is(a.value, b.value) && a.get === b.get && a.set === b.set && a.writable === b.writable : a === b;

function compare({ owner, counts }: Watched, before: Properties, onChange: OnChange): void {
  const earlier = ownKeys(before);
  for (let index = 0; index < earlier.length; index++) {
    const key = earlier[index] as PropertyKey;
    if (!isSame(before[key], getOwnPropertyDescriptor(owner, key)) && counts(key)) onChange(key, before[key]);
  }
  const keys = ownKeys(owner);
  for (let index = 0; index < keys.length; index++) {
    const key = keys[index] as PropertyKey;
    if (!(key in before) && counts(key)) onChange(key, undefined);
  }
}

/** The objects that all test files of a worker share, and the properties that each file should find in them. */
export class SharedObjects {
  readonly #watched: Watched[] = [];
  readonly #owners = new WeakSet<object>();

  /** Whether the object is watched. It may be called apart from this instance. */
  readonly has: (owner: unknown) => boolean = WeakSet.prototype.has.bind(this.#owners) as (owner: unknown) => boolean;

  watch(owner: unknown, counts: Filter = () => true): void {
    if (Object(owner) !== owner || this.has(owner)) return;
    this.#owners.add(owner as object);
    this.#watched.push({ owner: owner as object, counts, originals: propertiesOf(owner as object) });
  }

  /** Also watches its prototype, and the classes that it holds. No getter is called. */
  watchWithClasses(owner: unknown, counts?: Filter): void {
    if (Object(owner) !== owner || this.has(owner)) return;
    this.watch(owner, counts);
    for (const key of ownKeys(owner as object)) {
      const value = getOwnPropertyDescriptor(owner as object, key)?.value;
      const isClass = typeof value === "function" && /^[A-Z]/.test(String(key));
      if (isClass || key === "prototype") this.watch(value);
      if (isClass) this.watch(value.prototype);
    }
  }

  /** Returns a function that accepts the changes made since this call as originals. */
  startKeeping(): () => void {
    const marks = this.#watched.map((watched) => ({ watched, before: propertiesOf(watched.owner) }));
    return () => {
      for (const { watched, before } of marks) {
        compare(watched, before, (key) => {
          const descriptor = getOwnPropertyDescriptor(watched.owner, key);
          if (descriptor) watched.originals[key] = descriptor;
          else delete watched.originals[key];
        });
      }
    };
  }

  /** Puts the originals back, and says whether that was possible. */
  restore(): boolean {
    let isRestored = true;
    for (let index = 0; index < this.#watched.length; index++) {
      const watched = this.#watched[index] as Watched;
      compare(watched, watched.originals, (key, original) => {
        const isPut = original ? defineProperty(watched.owner, key, original) : deleteProperty(watched.owner, key);
        isRestored &&= isPut;
      });
    }
    return isRestored;
  }
}
