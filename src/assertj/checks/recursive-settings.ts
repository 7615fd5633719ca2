import { nameOf } from "../../assert/wording.ts";
import { comparisonOf } from "../../equality/equality.ts";
import { fullyMatch } from "../../matchers/strings.ts";
import { type ComparatorLike, equalityOf } from "../core/arguments.ts";
import { Checks } from "../core/checks.ts";
import { classOf, type InstanceOf, type Type } from "../java/classes.ts";
import { type Pattern, regExpOf } from "../java/patterns.ts";
import { isNull } from "../java/properties.ts";
import { type Equals, ofTypes, type RecursiveOptions, type Selector } from "../recursive/configuration.ts";

function matchesAny(patterns: readonly Pattern[]): (text: string) => boolean {
  const matchers = patterns.map((pattern) => fullyMatch(regExpOf(pattern)));
  return (text) => matchers.some((matcher) => matcher.test(text));
}

export abstract class Recursion extends Checks<unknown> {
  protected get options(): RecursiveOptions {
    return this.state.recursion?.options as RecursiveOptions;
  }
}

/** The options that leave fields out. A field is a path without indexes, such as "pets.name". */
export class IgnoringSettings extends Recursion {
  /** Leaves out these fields, with all that they hold. */
  ignoringFields(...fields: string[]): this {
    return this.#ignoring(this.options.fields(fields));
  }

  /** Leaves out the fields whose whole path one of the patterns matches. */
  ignoringFieldsMatchingRegexes(...patterns: Pattern[]): this {
    return this.#ignoring(this.options.fieldsWhere(matchesAny(patterns)));
  }

  /** Leaves out the fields that hold an instance of one of the classes. */
  ignoringFieldsOfTypes(...types: Type[]): this {
    return this.#ignoring(ofTypes(types));
  }

  /** Leaves out the fields whose class has a name that one of the patterns matches. */
  ignoringFieldsOfTypesMatchingRegexes(...patterns: Pattern[]): this {
    const matches = matchesAny(patterns);
    return this.#ignoring(
      ({ actual, expected }) => !isNull(actual ?? expected) && matches(nameOf(classOf(actual ?? expected))),
    );
  }

  /** Leaves out the fields that are null in the actual value. */
  ignoringActualNullFields(): this {
    return this.#ignoring(({ actual }) => isNull(actual));
  }

  /** The same as `ignoringActualNullFields`. */
  ignoringAllNullFields(): this {
    return this.ignoringActualNullFields();
  }

  /** Leaves out the fields that are `undefined` in the actual value. */
  ignoringActualEmptyOptionalFields(): this {
    return this.#ignoring(({ actual }) => actual === undefined);
  }

  /** Leaves out the fields that are null in the expected value. */
  ignoringExpectedNullFields(): this {
    return this.#ignoring(({ expected }) => isNull(expected));
  }

  /** Leaves out the fields that hold a number, a bigint or a boolean. */
  ignoringPrimitiveFields(): this {
    return this.#ignoring(({ actual }) => ["number", "bigint", "boolean"].includes(typeof actual));
  }

  #ignoring(selector: Selector): this {
    this.options.ignored.push(selector);
    return this;
  }
}

/** The other options of a recursive comparison. */
export class ComparisonSettings extends Recursion {
  /** Compares only these fields, with all that they hold. */
  comparingOnlyFields(...fields: string[]): this {
    this.options.fields(fields);
    this.options.onlyFields.push(...fields);
    return this;
  }

  /** Compares only the fields that hold an instance of one of the classes. */
  comparingOnlyFieldsOfTypes(...types: Type[]): this {
    this.options.onlyTypes.push(...types);
    return this;
  }

  /** Lets the elements of every collection come in any order. */
  ignoringCollectionOrder(): this {
    this.options.unordered.push(() => true);
    return this;
  }

  /** Lets the elements of these fields come in any order. */
  ignoringCollectionOrderInFields(...fields: string[]): this {
    this.options.unordered.push(this.options.fields(fields));
    return this;
  }

  /** Lets the elements come in any order in the fields that one of the patterns matches. */
  ignoringCollectionOrderInFieldsMatchingRegexes(...patterns: Pattern[]): this {
    this.options.unordered.push(this.options.fieldsWhere(matchesAny(patterns)));
    return this;
  }

  /** Requires each expected object to be an instance of the actual one's class. */
  withStrictTypeChecking(): this {
    this.options.isStrict = true;
    return this;
  }

  /** Compares a field with its class's `equals` method, where it has one. */
  usingOverriddenEquals(): this {
    this.options.usesEquals = true;
    return this;
  }

  /** Undoes `usingOverriddenEquals`. */
  ignoringAllOverriddenEquals(): this {
    this.options.usesEquals = false;
    return this;
  }

  /** Undoes `usingOverriddenEquals` for these fields. */
  ignoringOverriddenEqualsForFields(...fields: string[]): this {
    this.options.ignoredEquals.push(this.options.fields(fields));
    return this;
  }

  /** Undoes `usingOverriddenEquals` for the fields that one of the patterns matches. */
  ignoringOverriddenEqualsForFieldsMatchingRegexes(...patterns: Pattern[]): this {
    this.options.ignoredEquals.push(this.options.fieldsWhere(matchesAny(patterns)));
    return this;
  }

  /** Undoes `usingOverriddenEquals` for these classes. */
  ignoringOverriddenEqualsForTypes(...types: Type[]): this {
    this.options.ignoredEquals.push(ofTypes(types));
    return this;
  }

  /** Compares these fields with a function. It outranks one for their class. */
  withEqualsForFields<F = never>(equals: (actual: F, expected: F) => boolean, ...fields: string[]): this {
    this.options.comparisons.unshift([this.options.fields(fields), comparisonOf(equals)]);
    return this;
  }

  /** Compares the fields that one of the patterns matches with a function. */
  withEqualsForFieldsMatchingRegexes<F = never>(
    equals: (actual: F, expected: F) => boolean,
    ...patterns: Pattern[]
  ): this {
    this.options.comparisons.unshift([this.options.fieldsWhere(matchesAny(patterns)), comparisonOf(equals)]);
    return this;
  }

  /** Compares these fields with a comparator. */
  withComparatorForFields<F = never>(comparator: ComparatorLike<F>, ...fields: string[]): this {
    return this.withEqualsForFields(equalityOf(comparator), ...fields);
  }

  /** Compares instances of the class with a function. `Number` and `String` stand for their primitives. */
  withEqualsForType<C extends Type>(
    equals: (actual: InstanceOf<C>, expected: InstanceOf<C>) => boolean,
    type: C,
  ): this {
    this.options.compareType(type, comparisonOf(equals) as Equals);
    return this;
  }

  /** Compares instances of the class with a comparator. */
  withComparatorForType<C extends Type>(comparator: ComparatorLike<InstanceOf<C>>, type: C): this {
    return this.withEqualsForType(equalityOf(comparator), type);
  }

  /** Reports a difference in these fields with this message. */
  withErrorMessageForFields(message: string, ...fields: string[]): this {
    this.options.messages.unshift([this.options.fields(fields), message]);
    return this;
  }

  /** Reports a difference between instances of the class with this message. */
  withErrorMessageForType(message: string, type: Type): this {
    this.options.messages.push([ofTypes([type]), message]);
    return this;
  }

  /** Changes nothing, since a member of a string enum is a string. */
  withEnumStringComparison(): this {
    return this;
  }
}
