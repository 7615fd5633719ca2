import { warnIfNotValue } from "../../assert/slips.ts";
import { UsageError } from "../../model/errors.ts";
import { type ComparatorLike, comparatorOf, equalityOf } from "../core/arguments.ts";
import { Checks } from "../core/checks.ts";
import type { Consumer } from "../core/consumers.ts";
import type { Type } from "../java/classes.ts";
import { isNull } from "../java/properties.ts";
import type { ConditionLike } from "../values/condition.ts";
import { InstanceChecks } from "./instances.ts";
import { ObjectChecks } from "./objects.ts";

/** The checks of an `Optional`, which is a value or `undefined`. Each fails for `null`, as in Java. */
export class OptionalChecks<T> extends Checks<T> {
  /** The value is not `undefined`. */
  isPresent(): this {
    warnIfNotValue(this.value);
    return this.ensureNotNull();
  }

  /** The value is `undefined`. */
  isNotPresent(): this {
    return this.ensure(this.value === undefined, "was not", undefined);
  }

  /** The value is present, and equals `expected`. */
  hasValue(expected: unknown): this {
    if (isNull(expected)) throw new UsageError(`An optional cannot hold ${expected}. Use isNotPresent().`);
    new ObjectChecks(this.state).isEqualTo(expected);
    return this;
  }

  /** The value is absent, or does not equal `other`. */
  doesNotHaveValue(other: unknown): this {
    if (this.value !== undefined) new ObjectChecks(this.state).isNotEqualTo(other);
    return this;
  }

  /** The value is present, and passes the block of assertions or meets the condition. */
  hasValueSatisfying(requirement: Consumer<NonNullable<T>> | ConditionLike<NonNullable<T>>): this {
    this.ensureNotNull();
    return this.once(new ObjectChecks<T>(this.state).satisfies(requirement as Consumer<unknown>), () => {});
  }

  /** The value is present, and is that very object. */
  containsSame(expected: unknown): this {
    this.ensureNotNull();
    new ObjectChecks(this.state).isSameAs(expected);
    return this;
  }

  /** The value is present, and is an instance of the class. */
  containsInstanceOf(type: Type): this {
    new InstanceChecks(this.state).isInstanceOf(type);
    return this;
  }
}

/** The names that an `Optional` shares with strings and collections. On those they have their own meaning. */
export class SharedOptionalChecks extends Checks<unknown> {
  /** The value is `undefined`. */
  isEmpty(): this {
    new OptionalChecks(this.state).isNotPresent();
    return this;
  }

  /** The value is not `undefined`. */
  isNotEmpty(): this {
    new OptionalChecks(this.state).isPresent();
    return this;
  }

  /** The same as `hasValue`. */
  contains(expected: unknown): this;
  contains(...args: unknown[]): this {
    this.ensureNotNull();
    if (args.length !== 1) this.fail("was not a string or a collection");
    new OptionalChecks(this.state).hasValue(args[0]);
    return this;
  }
}

/** The settings of an `Optional`. */
export class OptionalSettings<T> extends Checks<T> {
  /** Makes `hasValue` and `contains` compare with a comparator. */
  usingValueComparator(comparator: ComparatorLike<NonNullable<T>>): this {
    this.state.comparator = comparatorOf(comparator);
    this.state.equals = equalityOf(comparator);
    return this;
  }

  /** Undoes `usingValueComparator`. */
  usingDefaultValueComparator(): this {
    this.state.comparator = this.state.equals = undefined;
    return this;
  }
}
