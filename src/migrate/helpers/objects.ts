import { areEqual } from "../../equality/mod.ts";
import {
  ClassCastException,
  IllegalArgumentException,
  NoSuchElementException,
  TimeoutException,
} from "./exception-classes.ts";
import { NullPointerException } from "./exceptions.ts";
import { todo } from "./todo.ts";

export type Class<T = any> = abstract new (...args: any[]) => T;

export interface Comparable<T> {
  compareTo(other: T): number;
}

export interface AutoCloseable {
  close(): void;
}

/** Java's `equals`. */
export function equal(a: unknown, b: unknown): boolean {
  if (a == null || b == null) return a == null && b == null;
  const { equals } = a as { equals?: unknown };
  return typeof equals === "function" ? equals.call(a, b) : areEqual(a, b);
}

const identities = new WeakMap<object, number>();

export function identityHashCode(value: object): number {
  if (!identities.has(value)) identities.set(value, Math.floor(Math.random() * 2 ** 31));
  return identities.get(value)!;
}

export function hashDouble(value: number): number {
  const [low, high] = new Int32Array(Float64Array.of(value).buffer);
  return low! ^ high!;
}

/** Java's `hashCode`. */
export function hashCode(value: any): number {
  if (value == null) return 0;
  if (typeof value === "boolean") return value ? 1231 : 1237;
  if (typeof value === "bigint") return Number(BigInt.asIntN(32, value ^ (value >> 32n)));
  if (typeof value === "number")
    return Number.isInteger(value) ? ((value | 0) === value ? value : hashCode(BigInt(value))) : hashDouble(value);
  if (typeof value === "string")
    return value.split("").reduce((hash, char) => (Math.imul(hash, 31) + char.charCodeAt(0)) | 0, 0);
  if (typeof value.hashCode === "function") return value.hashCode();
  if (Array.isArray(value)) return value.reduce((hash, item) => (Math.imul(hash, 31) + hashCode(item)) | 0, 1);
  if (value instanceof Set) return [...value].reduce((hash, item) => (hash + hashCode(item)) | 0, 0);
  if (value instanceof Map)
    return [...value].reduce((hash, [key, item]) => (hash + (hashCode(key) ^ hashCode(item))) | 0, 0);
  if (value instanceof Date) return hashCode(BigInt(value.getTime()));
  return typeof value.equals === "function"
    ? todo(`${value.constructor.name} has equals but no hashCode`)
    : identityHashCode(value);
}

/** An object that is equal only to itself. */
export function newObject(): object {
  return new (class JavaObject {})();
}

export function classOf(value: unknown): Class {
  return (value as object).constructor as Class;
}

export function isInstance(value: unknown, type: Function): boolean {
  return value != null && Object(value) instanceof type;
}

export function cast<T>(value: unknown, type: Function & { prototype: T }): T {
  if (value == null || isInstance(value, type) || (typeof value === "bigint" && (type as unknown) === Number))
    return value as T;
  throw new ClassCastException(`${classOf(value).name} cannot be cast to ${type.name}`);
}

export function requireNonNull<T>(value: T, message?: string): NonNullable<T> {
  if (value == null) throw new NullPointerException(message);
  return value;
}

/** Java's `==` on two boxes, of which only small ones are shared. */
export function sameBox(a: number | bigint, b: number | bigint): boolean {
  if (a !== b || a == null || (a >= -128 && a <= 127)) return a === b;
  return todo("== on two boxed numbers");
}

/** An `Optional` is its value, or `undefined`. */
export function optional<T>(value?: T | null): T | undefined {
  return value ?? undefined;
}

export function orElse<T>(value: T | null | undefined, other: T): T {
  return value ?? other;
}

export function orElseThrow<T>(
  value: T | null | undefined,
  error: () => unknown = () => new NoSuchElementException("No value present"),
): T {
  if (value == null) throw error();
  return value;
}

export function ifPresent<T, R>(
  value: T | null | undefined,
  use: (value: T) => R,
  otherwise?: () => void,
): R | undefined {
  if (value != null) return use(value) ?? undefined;
  otherwise?.();
  return undefined;
}

export function streamOf<T>(value: T | null | undefined): T[] {
  return value == null ? [] : [value];
}

export abstract class Enum {
  /** Every constant of the enum. They are the first static fields of its class. */
  static values<T extends Enum>(this: { prototype: T }): T[] {
    return Object.getOwnPropertyNames(this).flatMap((name) => {
      const value = /^[A-Z]/.test(name) ? (this as any)[name] : Object.getOwnPropertyDescriptor(this, name)?.value;
      return name !== "prototype" && value instanceof Enum && value.name() === name ? [value as T] : [];
    });
  }

  static valueOf<T extends Enum>(this: { prototype: T; name: string }, name: string): T {
    const found = (Enum.values.call(this) as T[]).find((each) => each.name() === name);
    if (found) return found;
    throw name == null
      ? new NullPointerException("Name is null")
      : new IllegalArgumentException(`No enum constant ${this.name}.${name}`);
  }

  #name = "";
  #ordinal = 0;

  /** Gives a new constant its name and its place. */
  protected as(name: string, ordinal: number): this {
    this.#name = name;
    this.#ordinal = ordinal;
    return this;
  }

  name(): string {
    return this.#name;
  }

  ordinal(): number {
    return this.#ordinal;
  }

  compareTo(other: Enum): number {
    return this.ordinal() - other.ordinal();
  }

  equals(other: unknown): boolean {
    return this === other;
  }

  hashCode(): number {
    return this.ordinal();
  }

  toString(): string {
    return this.name();
  }
}

/** The names of a TypeScript enum's members. A numeric one also maps each number to its name. */
export function enumNames(type: object): string[] {
  return Object.keys(type).filter((key) => Number.isNaN(Number(key)));
}

export function enumValues<T extends object>(type: T): T[keyof T][] {
  return enumNames(type).map((name) => type[name as keyof T]);
}

export function enumName<T extends object>(type: T, value: T[keyof T]): string {
  return enumNames(type)[enumValues(type).indexOf(value)]!;
}

export function enumValueOf<T extends object>(type: T, name: string): T[keyof T] {
  if (!enumNames(type).includes(name)) throw new IllegalArgumentException(`No enum constant ${name}`);
  return type[name as keyof T];
}

export class AtomicReference<T> {
  constructor(protected value: T = null!) {}

  get(): T {
    return this.value;
  }

  set(value: T): void {
    this.value = value;
  }

  getAndSet(value: T): T {
    return this.getAndUpdate(() => value);
  }

  compareAndSet(expected: T, value: T): boolean {
    return this.getAndUpdate((old) => (old === expected ? value : old)) === expected;
  }

  getAndUpdate(update: (value: T) => T): T {
    const old = this.value;
    this.value = update(old);
    return old;
  }

  updateAndGet(update: (value: T) => T): T {
    this.getAndUpdate(update);
    return this.value;
  }

  accumulateAndGet(other: T, combine: (a: T, b: T) => T): T {
    return this.updateAndGet((value) => combine(value, other));
  }

  toString(): string {
    return String(this.value);
  }
}

export class AtomicNumber extends AtomicReference<number> {
  constructor(value = 0) {
    super(value);
  }

  addAndGet = (delta: number): number => this.updateAndGet((value) => value + delta);
  getAndAdd = (delta: number): number => this.getAndUpdate((value) => value + delta);
  incrementAndGet = (): number => this.addAndGet(1);
  decrementAndGet = (): number => this.addAndGet(-1);
  getAndIncrement = (): number => this.getAndAdd(1);
  getAndDecrement = (): number => this.getAndAdd(-1);
}

/** Waits for a future, whose failure Java wraps in another exception. */
export async function resultOf<T>(
  future: Promise<T>,
  Wrapper: new (cause: Error) => Error,
  limit?: number,
): Promise<T> {
  let timer: ReturnType<typeof setTimeout> | undefined;
  const late = new Promise<never>((_, reject) => {
    if (limit !== undefined) timer = setTimeout(() => reject(new TimeoutException()), limit);
  });
  try {
    return await Promise.race([future.catch((cause) => Promise.reject(new Wrapper(cause))), late]);
  } finally {
    clearTimeout(timer);
  }
}

export function sleep(milliseconds: number): Promise<void> {
  return new Promise((wake) => setTimeout(wake, milliseconds));
}

/** Stands for Java's double braces. */
export function initialized<T>(value: T, initialize: (value: T) => void): T {
  initialize(value);
  return value;
}

/** The constants of an enum from one to another. */
export function enumRange<T>(first: T, last: T): T[] {
  const all: T[] = (first as any).constructor.values?.() ?? todo("EnumSet.range of an enum that has no values()");
  return all.slice(all.indexOf(first), all.indexOf(last) + 1);
}
