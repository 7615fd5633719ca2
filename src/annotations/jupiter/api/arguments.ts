import type { CellType, TypeName } from "../../../data/cell-types.ts";
import { convertText } from "../../../data/convert.ts";
import { pretty } from "../../../equality/pretty.ts";
import { UsageError } from "../../../model/errors.ts";
import type { Rows } from "../../../model/rows.ts";
import { constantNamed } from "../../reader/enums.ts";
import type { ExtensionContext } from "./extension-context.ts";

/** One row of a `@MethodSource`. Unlike in Java, it is a plain array. */
export type Arguments = readonly unknown[];
/** The key of the name that `argumentSet` gives a row. */
export const SET_NAME: unique symbol = Symbol.for("specular.argumentSetName");

/** Makes a row that reports show by its name, in place of its values. */
export function argumentSet<Row extends unknown[]>(name: string, ...values: Row): Row {
  if (typeof name !== "string" || name.trim() === "")
    throw new UsageError(`An argument set needs a name, but got ${pretty(name)}.`);
  return Object.defineProperty(values, SET_NAME, { value: name });
}

/** `Arguments.of(…)` and `Arguments.arguments(…)` make a row for a `@MethodSource`. A plain array works as well. */
export const Arguments: Readonly<Record<"of" | "arguments", <Row extends unknown[]>(...values: Row) => Row>> & {
  /** The same function as the export `argumentSet`. */
  readonly argumentSet: typeof argumentSet;
} = { of: (...values) => values, arguments: (...values) => values, argumentSet };

/** A parameter that a row fills by position. */
export interface ParameterDeclaration {
  getParameterIndex(): number;
  getParameterName(): string | undefined;
  /** Returns the name of the declared type. Unlike in Java, it is not a class. */
  getParameterType(): string | undefined;
}

/** The parameters that a row fills by position. */
export interface ParameterDeclarations {
  getAll(): ParameterDeclaration[];
  getFirst(): ParameterDeclaration | undefined;
  get(index: number): ParameterDeclaration | undefined;
}

/** An `ArgumentsProvider` as JUnit 5.13 writes it. specular tells it by its two parameters. */
export interface DeclarationsProvider {
  provideArguments(parameters: ParameterDeclarations, context: ExtensionContext): Rows;
}

/** The class that `@ArgumentsSource` names. */
export interface ArgumentsProvider {
  /** Returns the rows as an array, an iterable, an async iterable or a promise of one. */
  provideArguments(context: ExtensionContext): Rows;
}

/**
 * An argument with a name. Reports show the name, and the test receives the payload.
 * @example
 * export class SumTest {
 *   static lists() { return [Arguments.of(named("no numbers", []), 0), Arguments.of(named("a pair", [1, 2]), 3)]; }
 *   \@ParameterizedTest \@MethodSource("lists")
 *   sums(list: number[], sum: number) { assertEquals(sum, list.reduce((a, b) => a + b, 0)); }
 * }
 */
export class Named<T> {
  readonly #name: string;
  readonly #payload: T;

  private constructor(name: string, payload: T) {
    this.#name = name;
    this.#payload = payload;
  }

  /** Gives an argument a name for reports. */
  static of<T>(name: string, payload: T): Named<T> {
    return new Named(name, payload);
  }

  /** Gives an argument a name for reports, as `of` does. */
  static named<T>(name: string, payload: T): Named<T> {
    return new Named(name, payload);
  }

  /** Returns the name that reports show. */
  getName(): string {
    return this.#name;
  }

  /** Returns the value that the test receives. */
  getPayload(): T {
    return this.#payload;
  }
}

/** Gives an argument a name for reports. It is the same as `Named.of`. */
export const named: typeof Named.of = Named.of;

/**
 * A parameter of this type receives the whole row of a `@ParameterizedTest`. Indices count from 0.
 * @example
 * export class PersonTest {
 *   \@ParameterizedTest \@CsvSource(["Ada, 36"])
 *   hasAnAge(row: ArgumentsAccessor) { assertEquals(36, row.getInteger(1)); }
 * }
 */
export class ArgumentsAccessor {
  readonly #values: readonly unknown[];
  readonly #invocationIndex: number;

  constructor(values: readonly unknown[], invocationIndex = 1) {
    this.#values = values;
    this.#invocationIndex = invocationIndex;
  }

  /** Returns the number of the row. The first is 1. */
  getInvocationIndex(): number {
    return this.#invocationIndex;
  }

  /** Returns the number of arguments in the row. */
  size(): number {
    return this.#values.length;
  }

  /** Returns the arguments in a new array. */
  toArray(): unknown[] {
    return [...this.#values];
  }

  /** Returns the arguments in a new array, as `toArray` does. */
  toList(): unknown[] {
    return this.toArray();
  }

  /** Returns an argument without converting it. */
  get(index: number): unknown;
  /** Returns an argument as a constant of an enum, or as a `Date`, `Number`, `Boolean` or `String`. Text is converted. */
  get<T = unknown>(index: number, type: object): T;
  get(index: number, type?: object): unknown {
    const value = this.#at(index);
    if (type === undefined || typeof value !== "string") return value;
    const where = `The argument at index ${index}`;
    return constantNamed(type, value, where) ?? convertText(value, undefined, where, { type: type as CellType });
  }

  #at(index: number): unknown {
    if (Number.isInteger(index) && index >= 0 && index < this.size()) return this.#values[index];
    throw new UsageError(`The row has no argument at index ${index}. Its size is ${this.size()}.`);
  }

  /** Returns an argument that is a string, or `null`. */
  getString(index: number): string | null {
    return this.#as(index, "string");
  }

  /** Returns an argument as a boolean, or `null`. Text is converted. */
  getBoolean(index: number): boolean | null {
    return this.#as(index, "boolean");
  }

  /** Returns an argument as a number, or `null`. Text is converted. */
  getDouble(index: number): number | null {
    return this.#as(index, "number");
  }

  /** Returns an argument as a number, as `getDouble` does. */
  getFloat(index: number): number | null {
    return this.getDouble(index);
  }

  /** Returns an argument as a whole number, as `getInteger` does. */
  getShort(index: number): number | null {
    return this.getInteger(index);
  }

  /** Returns an argument as a whole number, as `getInteger` does. */
  getByte(index: number): number | null {
    return this.getInteger(index);
  }

  /** Returns an argument that is a string of one character, or `null`. */
  getCharacter(index: number): string | null {
    const value = this.getString(index);
    if (value === null || value.length === 1) return value;
    throw new UsageError(`The argument at index ${index} is ${pretty(value)}, which is not one character.`);
  }

  /** Returns an argument as a whole number, or `null`. Text is converted, and a fraction is an error. */
  getInteger(index: number): number | null {
    const value = this.getDouble(index);
    if (value === null || Number.isInteger(value)) return value;
    throw new UsageError(`The argument at index ${index} is ${value}, which is not a whole number.`);
  }

  /**
   * Returns an argument as a bigint, which stands for Java's `long`, or `null`. Text and whole numbers are converted.
   */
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
