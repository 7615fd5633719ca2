import { warnIfNotValue } from "../../assert/slips.ts";
import { nameOf } from "../../assert/wording.ts";
import { UsageError } from "../../model/errors.ts";
import { atLeastOne } from "../core/arguments.ts";
import { Checks } from "../core/checks.ts";
import { attempt, type Consumer, requireConsumers } from "../core/consumers.ts";
import { classOf, type InstanceOf, isExactInstance, isInstance, type Type } from "../java/classes.ts";
import { isNull } from "../java/properties.ts";

/** The checks of a value's class. A primitive is an instance of its wrapper, and each of these fails for null. */
export class InstanceChecks extends Checks<unknown> {
  /** The value is an instance of the class or of a subclass. */
  isInstanceOf(type: Type): this {
    return this.#check([type], isInstance, true);
  }

  /** The value is an instance of the class, and the block of assertions passes for it. */
  isInstanceOfSatisfying<C extends Type>(type: C, requirements: Consumer<InstanceOf<C>>): this {
    requireConsumers([requirements]);
    this.isInstanceOf(type);
    return this.once(attempt(requirements, this.value as InstanceOf<C>), (failure) => {
      if (failure) throw failure;
    });
  }

  /** The value is an instance of one of the classes. */
  isInstanceOfAny(...types: Type[]): this {
    return this.#check(atLeastOne(types), isInstance, true);
  }

  /** The value is no instance of the class. */
  isNotInstanceOf(type: Type): this {
    return this.#check([type], isInstance, false);
  }

  /** The value is an instance of none of the classes. */
  isNotInstanceOfAny(...types: Type[]): this {
    return this.#check(atLeastOne(types), isInstance, false);
  }

  /** The value's class is this one, and not a subclass. */
  isExactlyInstanceOf(type: Type): this {
    return this.#check([type], isExactInstance, true);
  }

  /** The value's class is another one, perhaps a subclass. */
  isNotExactlyInstanceOf(type: Type): this {
    return this.#check([type], isExactInstance, false);
  }

  /** The value's class is exactly one of these. */
  isOfAnyClassIn(...types: Type[]): this {
    return this.#check(types, isExactInstance, true);
  }

  /** The value's class is none of these, though it may be a subclass. */
  isNotOfAnyClassIn(...types: Type[]): this {
    return this.#check(types, isExactInstance, false);
  }

  /** The two values are of exactly the same class. */
  hasSameClassAs(other: unknown): this {
    return this.isExactlyInstanceOf(this.#classOf(other));
  }

  /** The two values are of different classes. */
  doesNotHaveSameClassAs(other: unknown): this {
    return this.isNotExactlyInstanceOf(this.#classOf(other));
  }

  #classOf(other: unknown): Type {
    this.ensureNotNull();
    if (isNull(other)) throw new UsageError(`Cannot compare a class with that of ${other}.`);
    return classOf(other);
  }

  #check(types: readonly Type[], test: typeof isInstance, wanted: boolean): this {
    const found = types.filter((type) => test(this.value, type));
    this.ensureNotNull();
    if (found.length > 0 === wanted) {
      if (!wanted) warnIfNotValue(this.value);
      return this;
    }
    const what = `${test === isExactInstance ? "exactly " : ""}an instance of`;
    if (!wanted) return this.fail(`was ${what} ${nameOf(found[0])}`, "", { expected: found[0] });
    const words = `was not ${what} ${types.map(nameOf).join(" or ")}, but an instance of ${nameOf(classOf(this.value))}`;
    const cause = this.state.wasThrown && { cause: this.value };
    return this.fail(words, "", { expected: types.length === 1 ? types[0] : types, ...cause });
  }
}
