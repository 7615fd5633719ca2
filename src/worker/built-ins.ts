import process from "node:process";
import { compileFunction } from "node:vm";

const { defineProperty, deleteProperty, getOwnPropertyDescriptor } = Reflect;

type Owner = Record<PropertyKey, unknown>;

interface Slot {
  readonly owner: Owner;
  readonly key: PropertyKey;
  original: PropertyDescriptor | undefined;
  /** What a test put there. It is kept here while the original is in place. */
  replacement?: { readonly descriptor: PropertyDescriptor | undefined } | undefined;
}

function slotsOf(owner: object, keys: readonly PropertyKey[] = methodsOf(owner)): Slot[] {
  return keys.map((key) => ({ owner: owner as Owner, key, original: getOwnPropertyDescriptor(owner, key) }));
}

function methodsOf(owner: object): PropertyKey[] {
  const isMethod = (key: PropertyKey) => typeof getOwnPropertyDescriptor(owner, key)?.value === "function";
  return Reflect.ownKeys(owner).filter((key) => key !== "constructor" && isMethod(key));
}

/** Compiles the check to one expression, which V8 runs much faster than a loop over the slots. */
function compileCheck(slots: readonly Slot[]): () => boolean {
  const owners = [...new Set(slots.map(({ owner }) => owner))];
  const terms = slots.map(({ owner, key }, index) => {
    const access = typeof key === "string" ? `.${key}` : `[keys[${index}]]`;
    return `o${owners.indexOf(owner)}${access} === values[${index}]`;
  });
  const parameters = ["keys", "values", ...owners.map((_, index) => `o${index}`)];
  const create = compileFunction(`return () => ${terms.join(" && ")};`, parameters);
  return create(
    slots.map(({ key }) => key),
    slots.map(({ owner, key }) => owner[key]),
    ...owners,
  );
}

function put({ owner, key }: Slot, descriptor: PropertyDescriptor | undefined): void {
  if (descriptor) defineProperty(owner, key, descriptor);
  else deleteProperty(owner, key);
}

function isChanged({ owner, key, original }: Slot): boolean {
  const current = getOwnPropertyDescriptor(owner, key);
  return current?.value !== original?.value || current?.get !== original?.get;
}

/**
 * Lets tests replace the built-ins that specular itself uses. The replacements are in place while user code runs, and
 * the originals at all other times. This class is called while the replacements are in place, so it uses none of them.
 */
export class BuiltIns {
  readonly #protectedSlots: Slot[] = [
    ...[Array, Object, JSON, Promise].flatMap((owner) => slotsOf(owner)),
    ...[Array, String, Map, Set, WeakMap, Promise, RegExp, Function].flatMap((type) => slotsOf(type.prototype)),
    ...slotsOf(Math, ["max", "min", "round", "floor"]),
    ...slotsOf(globalThis, ["Array", "Object", "JSON", "Promise", "Map", "Set", "String", "Number", "Error"]),
    ...slotsOf(Object.prototype, ["toJSON", "then"]),
    ...slotsOf(Array.prototype, ["toJSON"]),
  ];
  /** These are never swapped back. specular does not need them, and background code must go on seeing their fakes. */
  readonly #watchedOnly: Slot[] = [
    ...slotsOf(globalThis, ["setTimeout", "setInterval", "setImmediate", "queueMicrotask", "Date", "console"]),
    ...slotsOf(console, ["log", "info", "warn", "error", "debug"]),
    ...slotsOf(Date, ["now"]),
    ...slotsOf(Math, ["random"]),
    ...slotsOf(process, ["nextTick", "hrtime", "cwd", "exit"]),
  ];
  #isIntact = compileCheck(this.#protectedSlots);
  #inUserCode = false;
  #swapped = false;

  enterUserCode(): void {
    this.#inUserCode = true;
    if (!this.#swapped) return;
    this.#swapped = false;
    for (let index = 0; index < this.#protectedSlots.length; index++) {
      const slot = this.#protectedSlots[index] as Slot;
      if (slot.replacement) put(slot, slot.replacement.descriptor);
      slot.replacement = undefined;
    }
  }

  leaveUserCode(): void {
    this.#inUserCode = false;
    try {
      if (this.#isIntact()) return;
    } catch {
      // A replacement is a getter that throws.
    }
    for (let index = 0; index < this.#protectedSlots.length; index++) {
      const slot = this.#protectedSlots[index] as Slot;
      if (!isChanged(slot)) continue;
      slot.replacement = { descriptor: getOwnPropertyDescriptor(slot.owner, slot.key) };
      put(slot, slot.original);
      this.#swapped = true;
    }
  }

  /** Runs specular's own code from a callback, which may fire while user code is running. */
  outsideUserCode(action: () => void): void {
    const wasInUserCode = this.#inUserCode;
    this.leaveUserCode();
    try {
      action();
    } finally {
      if (wasInUserCode) this.enterUserCode();
    }
  }

  /** Whether anything is still replaced, which would affect the next file. */
  get changed(): boolean {
    return this.#swapped || this.#watchedOnly.some(isChanged);
  }

  /** Takes what is in place now, such as the polyfills of a set-up module, as the originals. */
  acceptAsOriginals(): void {
    if (!this.changed) return;
    this.enterUserCode();
    for (const slot of [...this.#protectedSlots, ...this.#watchedOnly])
      slot.original = getOwnPropertyDescriptor(slot.owner, slot.key);
    this.#isIntact = compileCheck(this.#protectedSlots);
    this.#inUserCode = false;
  }
}
