import { areEqual } from "../../equality/mod.ts";
import { ClassCastException } from "./exception-classes.ts";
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

/** Stands for Java's double braces. */
export function initialized<T>(value: T, initialize: (value: T) => void): T {
  initialize(value);
  return value;
}
