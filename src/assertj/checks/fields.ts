import { requireBlock } from "../../assert/block.ts";
import { warnIfNeverEqual } from "../../assert/slips.ts";
import { pretty } from "../../equality/pretty.ts";
import { sameElements } from "../../matchers/contain/rules.ts";
import { Checks } from "../core/checks.ts";
import { alignedWith, isSame } from "../core/comparing.ts";
import { ABSENT, fieldsOf, findProperty, isNull, readProperty } from "../java/properties.ts";
import { RecursiveOptions } from "../recursive/configuration.ts";
import { ComparisonChecks } from "./recursive.ts";

/** The checks of an object's fields and properties. A name may be a path, such as "pet.age". */
export class FieldChecks<T> extends Checks<T> {
  /** The value has the property, or a method such as `getName()` for it. */
  hasFieldOrProperty(name: string): this {
    return this.ensure(findProperty(this.value, name) !== ABSENT, "did not have the property", name);
  }

  /** The value has the property, and it equals `expected`. */
  hasFieldOrPropertyWithValue(name: string, expected: unknown): this {
    this.hasFieldOrProperty(name);
    const found = findProperty(this.value, name);
    return this.ensurePart(name, found, alignedWith(found, expected));
  }

  /** The value has these fields and no others. */
  hasOnlyFields(...names: string[]): this {
    const { holds, details } = sameElements([...this.#fields().keys()], [...new Set(names)]);
    return holds ? this : this.fail(`did not have only the fields ${pretty(names)}`, details(), { expected: names });
  }

  /** No field is null. */
  hasNoNullFieldsOrProperties(): this {
    return this.hasNoNullFieldsOrPropertiesExcept();
  }

  /** No field is null, except perhaps these. */
  hasNoNullFieldsOrPropertiesExcept(...names: string[]): this {
    return this.#hasNone(names, isNull, "had null in");
  }

  /** Every field is null. */
  hasAllNullFieldsOrProperties(): this {
    return this.hasAllNullFieldsOrPropertiesExcept();
  }

  /** Every field is null, except perhaps these. */
  hasAllNullFieldsOrPropertiesExcept(...names: string[]): this {
    return this.#hasNone(names, (value) => !isNull(value), "had a value in");
  }

  /** `from` gives a value that equals `expected`. */
  returns(expected: unknown, from: (value: NonNullable<T>) => unknown, description = "the result"): this {
    requireBlock("returns(…)", from);
    const found = from(this.value as NonNullable<T>);
    return this.ensurePart(description, found, alignedWith(found, expected));
  }

  /** `from` gives a value that does not equal `other`. */
  doesNotReturn(other: unknown, from: (value: NonNullable<T>) => unknown): this {
    requireBlock("doesNotReturn(…)", from);
    const found = from(this.value as NonNullable<T>);
    warnIfNeverEqual(found, other);
    return this.ensure(!isSame(found, alignedWith(found, other)), "gave", other);
  }

  /** Each field equals that of `other`, whose class does not matter. */
  isEqualToComparingFieldByField(other: unknown): this {
    return this.isEqualToIgnoringGivenFields(other);
  }

  /** The older spelling of `usingRecursiveComparison().isEqualTo(other)`. */
  isEqualToComparingFieldByFieldRecursively(other: unknown): this {
    const state = this.state.next(this.value);
    state.recursion = { use: "comparison", options: new RecursiveOptions() };
    new ComparisonChecks(state).isEqualTo(other);
    return this;
  }

  /** Each field, except these, equals that of `other`. */
  isEqualToIgnoringGivenFields(other: unknown, ...ignored: string[]): this {
    return this.isEqualToComparingOnlyGivenFields(
      other,
      ...[...this.#fields().keys()].filter((name) => !ignored.includes(name)),
    );
  }

  /** Each field that is not null in `other` equals that of the value. */
  isEqualToIgnoringNullFields(other: unknown): this {
    const names = [...this.#fields().keys()].filter((name) => !isNull(readProperty(other, name)));
    return this.isEqualToComparingOnlyGivenFields(other, ...names);
  }

  /** These fields equal those of `other`. */
  isEqualToComparingOnlyGivenFields(other: unknown, ...names: string[]): this {
    const picked = (owner: unknown) =>
      Object.fromEntries(names.map((name) => [name, readProperty(owner, name) ?? null]));
    return this.ensurePart("the fields", picked(this.value), picked(other));
  }

  #fields(): Map<string, unknown> {
    return fieldsOf(this.value) ?? this.fail("had no fields that can be read");
  }

  #hasNone(ignored: readonly string[], isWrong: (value: unknown) => boolean, words: string): this {
    const wrong = [...this.#fields()].filter(([name, value]) => isWrong(value) && !ignored.includes(name));
    return this.ensure(wrong.length === 0, `${words} ${wrong.map(([name]) => name).join(", ")}`);
  }
}
