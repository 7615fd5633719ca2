import { warnOfEmpty } from "../../assert/slips.ts";
import { nameOf } from "../../assert/wording.ts";
import { pretty } from "../../equality/pretty.ts";
import { requireCount } from "../../matchers/matcher.ts";
import { counted } from "../../util/counted.ts";
import { classOf, isInstance, type Type } from "../java/classes.ts";
import { isNull } from "../java/properties.ts";
import { type ConditionLike, conditionOf, type Predicate, predicateOf, strictly } from "../values/condition.ts";
import { CollectionChecks } from "./collection.ts";

/** The checks that apply a predicate, a condition or a class to each element. */
export class MatchChecks<E> extends CollectionChecks<E> {
  /** The predicate holds for every element. */
  allMatch(predicate: Predicate<E>, description = "the predicate"): this {
    return this.#all(strictly(predicate), `did not match ${description}`);
  }

  /** The predicate holds for some element. */
  anyMatch(predicate: Predicate<E>, description = "the predicate"): this {
    return this.ensure(this.elements.some(strictly(predicate)), `had no element that matched ${description}`);
  }

  /** The predicate holds for no element. */
  noneMatch(predicate: Predicate<E>, description = "the predicate"): this {
    return this.#none(strictly(predicate), `matched ${description}`);
  }

  /** Every element meets the condition. */
  are(condition: ConditionLike<E>): this {
    return this.#all(predicateOf(condition), `were not ${conditionOf(condition)}`);
  }

  /** No element meets the condition. */
  areNot(condition: ConditionLike<E>): this {
    return this.#none(predicateOf(condition), `were ${conditionOf(condition)}`);
  }

  /** Some element meets the condition. */
  areAtLeastOne(condition: ConditionLike<E>): this {
    return this.areAtLeast(1, condition);
  }

  /** This many elements or more meet the condition. */
  areAtLeast(times: number, condition: ConditionLike<E>): this {
    return this.#count(condition, "at least", times, (count) => count >= times);
  }

  /** This many elements or fewer meet the condition. */
  areAtMost(times: number, condition: ConditionLike<E>): this {
    return this.#count(condition, "at most", times, (count) => count <= times);
  }

  /** Exactly this many elements meet the condition. */
  areExactly(times: number, condition: ConditionLike<E>): this {
    return this.#count(condition, "exactly", times, (count) => count === times);
  }

  /** The same as `are`. */
  have(condition: ConditionLike<E>): this {
    return this.are(condition);
  }

  /** The same as `areNot`. */
  doNotHave(condition: ConditionLike<E>): this {
    return this.areNot(condition);
  }

  /** The same as `areAtLeastOne`. */
  haveAtLeastOne(condition: ConditionLike<E>): this {
    return this.areAtLeastOne(condition);
  }

  /** The same as `areAtLeast`. */
  haveAtLeast(times: number, condition: ConditionLike<E>): this {
    return this.areAtLeast(times, condition);
  }

  /** The same as `areAtMost`. */
  haveAtMost(times: number, condition: ConditionLike<E>): this {
    return this.areAtMost(times, condition);
  }

  /** The same as `areExactly`. */
  haveExactly(times: number, condition: ConditionLike<E>): this {
    return this.areExactly(times, condition);
  }

  /** Some element is an instance of the class. */
  hasAtLeastOneElementOfType(type: Type): this {
    return this.ensure(
      this.elements.some((element) => isInstance(element, type)),
      `had no instance of ${nameOf(type)}`,
    );
  }

  /** Every element is an instance of the class. */
  hasOnlyElementsOfType(type: Type): this {
    return this.hasOnlyElementsOfTypes(type);
  }

  /** Every element is an instance of one of the classes. */
  hasOnlyElementsOfTypes(...types: Type[]): this {
    const words = `were no instance of ${types.map(nameOf).join(" or ")}`;
    return this.#all((element) => types.some((type) => isInstance(element, type)), words);
  }

  /** No element is an instance of one of the classes. */
  doesNotHaveAnyElementsOfTypes(...types: Type[]): this {
    const words = `were instances of ${types.map(nameOf).join(" or ")}`;
    return this.#none((element) => types.some((type) => isInstance(element, type)), words);
  }

  /** The elements' classes are exactly these, in this order. */
  hasExactlyElementsOfTypes(...types: Type[]): this {
    return this.ensurePart(
      "the classes",
      this.elements.map((element) => (isNull(element) ? null : classOf(element))),
      types,
    );
  }

  #all(holds: Predicate<E>, words: string): this {
    if (this.elements.length === 0) warnOfEmpty("This assertion on every element got an empty collection");
    return this.#none((element) => !holds(element), words);
  }

  #none(isWrong: Predicate<E>, words: string): this {
    const wrong = this.elements.filter((element) => isWrong(element));
    return this.ensure(wrong.length === 0, `had elements that ${words}: ${wrong.length > 0 && pretty(wrong)}`);
  }

  #count(condition: ConditionLike<E>, bound: string, times: number, holds: (count: number) => boolean): this {
    requireCount("This assertion", times, 0);
    const { length } = this.elements.filter(predicateOf(condition));
    return this.ensure(
      holds(length),
      `had ${counted(length, "element")} that met "${conditionOf(condition)}", instead of ${bound} ${times}`,
    );
  }
}
