import { comparisonOf } from "../../equality/equality.ts";
import { UsageError } from "../../model/errors.ts";
import { type ComparatorLike, comparatorOf, equalityOf, lazyText } from "../core/arguments.ts";
import { Checks } from "../core/checks.ts";

/** The calls that change how the checks after them compare and report. They assert nothing. */
export class Settings<T> extends Checks<T> {
  /** Puts "[description]" before the message of any failure that follows. `args` fill its `%s` and `%d`. */
  as(description: string | (() => string), ...args: unknown[]): this {
    this.state.description = lazyText(description, args);
    return this;
  }

  /** The same as `as`. */
  describedAs(description: string | (() => string), ...args: unknown[]): this {
    return this.as(description, ...args);
  }

  /** The description so far, or "". */
  descriptionText(): string {
    return this.state.description?.() ?? "";
  }

  /** Replaces the message of any failure that follows. */
  withFailMessage(message: string | (() => string), ...args: unknown[]): this {
    this.state.message = lazyText(message, args);
    return this;
  }

  /** The same as `withFailMessage`. */
  overridingErrorMessage(message: string | (() => string), ...args: unknown[]): this {
    return this.withFailMessage(message, ...args);
  }

  /** Decides equality and order with a comparator, which returns 0 for equal values. */
  usingComparator(comparator: ComparatorLike<NonNullable<T>>, _description?: string): this {
    this.state.comparator = comparatorOf(comparator);
    this.state.equals = equalityOf(comparator);
    return this;
  }

  /** Decides equality with a function. */
  usingEquals(equals: (a: NonNullable<T>, b: NonNullable<T>) => boolean, _description?: string): this {
    this.state.equals = comparisonOf(equals);
    return this;
  }

  /** Undoes `usingComparator` and `usingEquals`. */
  usingDefaultComparator(): this {
    this.state.comparator = this.state.equals = undefined;
    return this;
  }

  /** Changes nothing, since specular prints values in one way. */
  inHexadecimal(): this {
    return this;
  }

  /** Changes nothing, since specular prints values in one way. */
  inBinary(): this {
    return this;
  }

  /** Changes nothing, since specular always escapes the characters that cannot be seen. */
  inUnicode(): this {
    return this;
  }

  /** Changes nothing, since specular prints values in one way. */
  withRepresentation(_representation: unknown): this {
    return this;
  }

  /** Changes nothing, since a test has one thread. */
  withThreadDumpOnError(): this {
    return this;
  }

  /** @internal */
  equals(): never {
    throw new UsageError("equals(…) is no assertion. Use isEqualTo(…).");
  }
}

/** Ends a chain. An assertion of your own has the field `actual` in its place. */
export class ActualValue<T> extends Checks<T> {
  /** Returns the value under test. */
  actual(): T {
    return this.value;
  }
}
