import type { TypeName } from "../../../data/cell-types.ts";
import { convertText } from "../../../data/convert.ts";
import { pretty } from "../../../equality/pretty.ts";
import { UsageError } from "../../../model/errors.ts";
import type { Rows } from "../../../model/rows.ts";
import type { ExtensionContext } from "./extension-context.ts";

/** One row of a `@MethodSource`. It is a plain array. */
export type Arguments = readonly unknown[];
export const Arguments: Readonly<Record<"of" | "arguments", <Row extends unknown[]>(...values: Row) => Row>> = {
  of: (...values) => values,
  arguments: (...values) => values,
};

/** The class that `@ArgumentsSource` names. */
export interface ArgumentsProvider {
  provideArguments(context: ExtensionContext): Rows;
}

/** An argument with a name for reports. The test receives the payload. */
export class Named<T> {
  readonly #name: string;
  readonly #payload: T;

  private constructor(name: string, payload: T) {
    this.#name = name;
    this.#payload = payload;
  }

  static of<T>(name: string, payload: T): Named<T> {
    return new Named(name, payload);
  }

  getName(): string {
    return this.#name;
  }

  getPayload(): T {
    return this.#payload;
  }
}

/** Names an argument. */
export const named: typeof Named.of = Named.of;

/** A parameter of this type receives the whole row. */
export class ArgumentsAccessor {
  readonly #values: readonly unknown[];

  constructor(values: readonly unknown[]) {
    this.#values = values;
  }

  size(): number {
    return this.#values.length;
  }

  toArray(): unknown[] {
    return [...this.#values];
  }

  toList(): unknown[] {
    return this.toArray();
  }

  get(index: number): unknown {
    if (Number.isInteger(index) && index >= 0 && index < this.size()) return this.#values[index];
    throw new UsageError(`The row has no argument at index ${index}. Its size is ${this.size()}.`);
  }

  getString(index: number): string | null {
    return this.#as(index, "string");
  }

  getBoolean(index: number): boolean | null {
    return this.#as(index, "boolean");
  }

  getDouble(index: number): number | null {
    return this.#as(index, "number");
  }

  getInteger(index: number): number | null {
    const value = this.getDouble(index);
    if (value === null || Number.isInteger(value)) return value;
    throw new UsageError(`The argument at index ${index} is ${value}, which is not a whole number.`);
  }

  getLong(index: number): bigint | null {
    const value = this.get(index);
    return Number.isSafeInteger(value) ? BigInt(value as number) : this.#as(index, "bigint");
  }

  #as<T>(index: number, type: TypeName): T | null {
    const value = this.get(index) ?? null;
    const where = `The argument at index ${index}`;
    if (value === null || typeof value === type) return value as T | null;
    if (typeof value === "string") return convertText(value, undefined, where, { type }) as T;
    throw new UsageError(`${where} is ${pretty(value)}, which is not a ${type}.`);
  }
}
