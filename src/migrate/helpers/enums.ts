import { IllegalArgumentException } from "./exception-classes.ts";
import { NullPointerException } from "./exceptions.ts";
import { todo } from "./todo.ts";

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

export function enumName<T extends object>(value: T[keyof T], type: T): string {
  return enumNames(type)[enumValues(type).indexOf(value)]!;
}

export function enumValueOf<T extends object>(type: T, name: string): T[keyof T] {
  if (!enumNames(type).includes(name)) throw new IllegalArgumentException(`No enum constant ${name}`);
  return type[name as keyof T];
}

/** The constants of an enum from one to another. */
export function enumRange<T>(first: T, last: T): T[] {
  const all: T[] = (first as any).constructor.values?.() ?? todo("EnumSet.range of an enum that has no values()");
  return all.slice(all.indexOf(first), all.indexOf(last) + 1);
}
