import { areEqual } from "../../equality/are-equal.ts";
import type { Comparison } from "../../equality/equality.ts";
import { type ComparatorLike, comparatorOf, equalityOf } from "../core/arguments.ts";
import { Checks } from "../core/checks.ts";
import { isSame } from "../core/comparing.ts";
import { type InstanceOf, isInstance, type Type } from "../java/classes.ts";
import { fieldsOf, isNull, readProperty } from "../java/properties.ts";
import { RecursiveOptions } from "../recursive/configuration.ts";
import { differencesOf, isEmpty } from "../recursive/differences.ts";

/** The calls that change how the elements of a collection are compared. */
export class ElementSettings<E> extends Checks<unknown> {
  /** Decides the elements' equality and order with a comparator. */
  usingElementComparator(comparator: ComparatorLike<NonNullable<E>>): this {
    this.#using(equalityOf(comparator));
    this.state.elementComparator = comparatorOf(comparator);
    return this;
  }

  /** Undoes any other of these calls. */
  usingDefaultElementComparator(): this {
    this.state.elementEquals = this.state.elementComparator = undefined;
    return this;
  }

  /** Compares the elements that are instances of the class with a comparator. */
  usingComparatorForType<C extends Type>(comparator: ComparatorLike<InstanceOf<C>>, type: C): this {
    const [equals, otherwise] = [equalityOf(comparator), this.state.elementEquals ?? areEqual];
    return this.#using((a, b) => (isInstance(a, type) && isInstance(b, type) ? equals(a, b) : otherwise(a, b)));
  }

  /** Compares elements as `usingRecursiveComparison` does. */
  usingRecursiveFieldByFieldElementComparator(): this {
    return this.#recursively(new RecursiveOptions());
  }

  /** Compares elements recursively, but leaves out these fields. */
  usingRecursiveFieldByFieldElementComparatorIgnoringFields(...fields: string[]): this {
    const options = new RecursiveOptions();
    options.ignored.push(options.fields(fields));
    return this.#recursively(options);
  }

  /** Compares only these fields of the elements, recursively. */
  usingRecursiveFieldByFieldElementComparatorOnFields(...fields: string[]): this {
    const pick = (element: unknown): unknown[] => fields.map((field) => readProperty(element, field));
    return this.#using((a, b) => isEmpty(differencesOf(pick(a), pick(b), new RecursiveOptions())));
  }

  /** Compares each field of the elements, whatever their classes are. */
  usingFieldByFieldElementComparator(): this {
    return this.usingElementComparatorIgnoringFields();
  }

  /** Compares only these fields of the elements. */
  usingElementComparatorOnFields(...fields: string[]): this {
    return this.#using((a, b) => fields.every((field) => isSame(readProperty(a, field), readProperty(b, field))));
  }

  /** Compares each field of the elements, except these. */
  usingElementComparatorIgnoringFields(...fields: string[]): this {
    return this.#using((a, b) => {
      const [ours, theirs] = [fieldsOf(a), fieldsOf(b)];
      if (!ours || !theirs) return areEqual(a, b);
      return [...ours].every(([name, value]) => fields.includes(name) || isSame(value, theirs.get(name)));
    });
  }

  #recursively(options: RecursiveOptions): this {
    return this.#using((a, b) => isEmpty(differencesOf(a, b, options)));
  }

  /** As in Java, a comparator need not handle null. */
  #using(equals: Comparison): this {
    this.state.elementEquals = (a, b) => (isNull(a) || isNull(b) ? isSame(a, b) : equals(a, b));
    return this;
  }
}

/** The setting of a file. */
export class FileSettings extends Checks<unknown> {
  /** Reads the file in this charset, and not in UTF-8. */
  usingCharset(charset: string): this {
    this.state.charset = charset;
    return this;
  }
}
