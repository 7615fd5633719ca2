import { requireClass } from "../../assert/throws.ts";
import { pretty } from "../../equality/pretty.ts";
import { all } from "../../matchers/contain/rules.ts";
import { atLeastOne, listOf } from "../core/arguments.ts";
import { Checks } from "../core/checks.ts";
import type { Type } from "../java/classes.ts";
import { type Predicate, strictly } from "../values/condition.ts";

/** The checks of a function that returns a boolean. */
export class PredicateChecks<V> extends Checks<Predicate<V>> {
  /** The predicate holds for each of the values. */
  accepts(...values: V[]): this {
    return this.acceptsAll(values);
  }

  /** Like `accepts`, but takes a collection. */
  acceptsAll(values: Iterable<V>): this {
    return this.#gives(true, values, "did not accept");
  }

  /** The predicate holds for none of the values. */
  rejects(...values: V[]): this {
    return this.rejectsAll(values);
  }

  /** Like `rejects`, but takes a collection. */
  rejectsAll(values: Iterable<V>): this {
    return this.#gives(false, values, "did not reject");
  }

  #gives(wanted: boolean, values: Iterable<V>, words: string): this {
    const wrong = listOf(values).filter((value) => strictly(this.value)(value) !== wanted);
    return this.ensure(wrong.length === 0, words, wrong);
  }
}

function extendsOrIs(type: Type, base: Type): boolean {
  requireClass("This assertion", type);
  requireClass("This assertion", base);
  return type === base || Object.prototype.isPrototypeOf.call(base.prototype, type.prototype);
}

function methodsDeclaredBy(type: Type): string[] {
  const members = [type.prototype, type].flatMap((owner) => Object.entries(Object.getOwnPropertyDescriptors(owner)));
  return members
    .filter(([name, { value }]) => typeof value === "function" && name !== "constructor")
    .map(([name]) => name);
}

const superclassOf = (type: Type): Type | undefined => Object.getPrototypeOf(type.prototype)?.constructor;

/** The checks of a class. */
export class ClassChecks extends Checks<Type> {
  /** Each of the classes is this one or extends it. */
  isAssignableFrom(...others: Type[]): this {
    for (const other of atLeastOne(others)) this.ensure(extendsOrIs(other, this.value), "was not a base of", other);
    return this;
  }

  /** The class is `other`, or extends it. */
  isAssignableTo(other: Type): this {
    return this.ensure(extendsOrIs(this.value, other), "did not extend", other);
  }

  /** The class extends `superclass` directly. */
  hasSuperclass(superclass: Type): this {
    requireClass("hasSuperclass(…)", superclass);
    return this.ensurePart("the superclass", superclassOf(this.value), superclass);
  }

  /** The class does not even extend `Object`. */
  hasNoSuperclass(): this {
    return this.ensurePart("the superclass", superclassOf(this.value), undefined);
  }

  /** The class declares or inherits these methods. */
  hasMethods(...names: string[]): this {
    const methods: string[] = [];
    for (let type: Type | undefined = this.value; type; type = superclassOf(type))
      methods.push(...methodsDeclaredBy(type));
    return this.#hasAll(methods, names);
  }

  /** The same as `hasMethods`, since `#private` methods cannot be seen. */
  hasPublicMethods(...names: string[]): this {
    return this.hasMethods(...names);
  }

  /** The class itself declares these methods. */
  hasDeclaredMethods(...names: string[]): this {
    return this.#hasAll(methodsDeclaredBy(this.value), names);
  }

  #hasAll(methods: readonly string[], names: readonly string[]): this {
    if (names.length === 0) return this.ensure(methods.length === 0, `had the methods ${pretty(methods)}`);
    const { holds, details } = all(methods, names);
    return holds ? this : this.fail(`did not have the methods ${pretty(names)}`, details(), { expected: names });
  }
}

/** The checks of an iterator, such as a generator's. */
export class IteratorChecks extends Checks<Iterator<unknown>> {
  /** There is another element. This takes it from the iterator, but the rest of the chain still sees it. */
  hasNext(): this {
    return this.ensure(this.#peek(), "had no next element");
  }

  /** There is no other element. */
  isExhausted(): this {
    return this.ensure(!this.#peek(), "had a next element");
  }

  #peek(): boolean {
    const iterator = this.value;
    const first = iterator.next();
    if (first.done) return false;
    this.state.actual = (function* () {
      yield first.value;
      yield* { [Symbol.iterator]: () => iterator };
    })();
    return true;
  }
}
