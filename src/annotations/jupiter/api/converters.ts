import { pretty } from "../../../equality/pretty.ts";
import type { Class } from "../../../model/source-facts.ts";
import type { ArgumentsAccessor } from "./arguments.ts";
import type { ParameterContext } from "./extension.ts";

/** The class that `@ConvertWith` names. */
export interface ArgumentConverter {
  /** Returns the argument for a parameter. It may be async. */
  convert(source: unknown, context: ParameterContext): unknown;
}

/** The class that `@AggregateWith` names. */
export interface ArgumentsAggregator {
  /** Makes one argument from a whole row. It may be async. */
  aggregateArguments(accessor: ArgumentsAccessor, context: ParameterContext): unknown;
}

/** The error for a converter to throw. Like any other error, it fails the row. */
export class ArgumentConversionException extends Error {
  override readonly name: string = "ArgumentConversionException";
}

/** The error for an aggregator to throw. Like any other error, it fails the row. */
export class ArgumentsAggregationException extends Error {
  override readonly name: string = "ArgumentsAggregationException";
}

/** A base class for converters that need to know only the parameter's type. */
export abstract class SimpleArgumentConverter {
  /** Returns the argument. Unlike in Java, `targetType` is the name of the declared type. */
  protected abstract convert(source: unknown, targetType: string | undefined): unknown;
}

/**
 * A base class for converters from one type to another. An argument of another type fails its row.
 * @example
 * class ToLength extends TypedArgumentConverter<string, number> {
 *   constructor() { super(String, Number); }
 *   protected convert(source: string) { return source.length; }
 * }
 * export class WordTest {
 *   \@ParameterizedTest \@ValueSource(["fig", "nut"]) \@ConvertWith(ToLength)
 *   isShort(length: number) { assertEquals(3, length); }
 * }
 */
export abstract class TypedArgumentConverter<Source, Target> {
  readonly #sourceType: Class<unknown> | BigIntConstructor;

  protected constructor(sourceType: Class<unknown> | BigIntConstructor, _targetType?: unknown) {
    this.#sourceType = sourceType;
  }

  /** Returns the argument. `source` is `null` for an empty cell. */
  protected abstract convert(source: Source): Target;

  /** Checks the type of `source`, and converts it. specular calls this. */
  convertChecked(source: unknown): Target {
    if (source === null || Object(source) instanceof this.#sourceType) return this.convert(source as Source);
    const { name } = this.constructor;
    throw new ArgumentConversionException(`${name} converts a ${this.#sourceType.name}, but got ${pretty(source)}.`);
  }
}
