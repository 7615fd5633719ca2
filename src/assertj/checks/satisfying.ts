import { noteVaryingInput, warnOfEmpty } from "../../assert/slips.ts";
import { matchElements } from "../../equality/elements.ts";
import { pretty } from "../../equality/pretty.ts";
import { UsageError } from "../../model/errors.ts";
import { counted } from "../../util/counted.ts";
import { listOf } from "../core/arguments.ts";
import {
  attempt,
  type Consumer,
  failureListing,
  gathered,
  type Outcome,
  requireConsumers,
  untilPassed,
} from "../core/consumers.ts";
import type { ConditionLike } from "../values/condition.ts";
import type { Index } from "../values/data.ts";
import { CollectionChecks } from "./collection.ts";
import { ObjectChecks } from "./objects.ts";

/** The checks that run blocks of assertions on the elements. */
export class SatisfyChecks<E> extends CollectionChecks<E> {
  /** The block passes for every element. */
  allSatisfy(requirements: Consumer<E>): this {
    if (this.elements.length === 0) warnOfEmpty("allSatisfy(…) got an empty collection");
    return this.#allPass(this.#each(requirements));
  }

  /** The block passes for some element. */
  anySatisfy(requirements: Consumer<E>): this {
    requireConsumers([requirements]);
    const outcomes = untilPassed(this.elements, (element) => this.#run(requirements, element));
    return this.once(outcomes, (settled) => {
      if (settled.every(Boolean))
        throw failureListing(`${pretty(this.value)} had no element that satisfied the block`, settled, "Element");
    });
  }

  /** The block fails for every element. */
  noneSatisfy(restrictions: Consumer<E>): this {
    return this.#passCount(restrictions, 0);
  }

  /** The block passes for exactly one element. */
  satisfiesOnlyOnce(requirements: Consumer<E>): this {
    return this.#passCount(requirements, 1);
  }

  /** There is one element, and the block passes for it. */
  hasOnlyOneElementSatisfying(requirements: Consumer<E>): this {
    return this.satisfiesExactly(requirements);
  }

  /** There is one element for each block, in this order, and the block passes for it. */
  satisfiesExactly(...requirements: Consumer<E>[]): this {
    requireConsumers(requirements);
    this.ensurePart("size", this.elements.length, requirements.length);
    return this.#allPass(gathered(requirements.map((block, index) => this.#run(block, this.elements[index] as E))));
  }

  /** There is one element for each block, in any order, and the block passes for it. */
  satisfiesExactlyInAnyOrder(...requirements: Consumer<E>[]): this {
    requireConsumers(requirements);
    const { elements } = this;
    this.ensurePart("size", elements.length, requirements.length);
    return this.once(gathered(requirements.map((block) => this.#each(block))), (outcomes) => {
      const fits = (block: number, element: number): boolean => !outcomes[block]?.[element];
      const { onlyLeft, onlyRight } = matchElements(requirements.keys(), elements.keys(), fits);
      const details = `Blocks left over: ${pretty(onlyLeft)}\nElements left over: ${pretty(onlyRight.map((index) => elements[index]))}`;
      if (onlyLeft.length > 0) this.fail("did not have an element for each block", details);
    });
  }

  /** The collections have the same size, and the block passes for each pair of elements. */
  zipSatisfy<O>(other: Iterable<O>, requirements: (element: E, other: O) => unknown): this {
    requireConsumers([requirements]);
    const others = listOf(other);
    this.ensurePart("size", this.elements.length, others.length);
    const outcomes = this.elements.map((element, index) =>
      attempt((partner: O) => requirements(element, partner), others[index] as O, requirements),
    );
    return this.#allPass(gathered(outcomes));
  }

  #run(block: Consumer<E>, element: E): Outcome | Promise<Outcome> {
    noteVaryingInput();
    return attempt(block, element);
  }

  #each(block: Consumer<E>): Outcome[] | Promise<Outcome[]> {
    requireConsumers([block]);
    return gathered(Array.from(this.elements, (element) => this.#run(block, element)));
  }

  #allPass(outcomes: Outcome[] | Promise<Outcome[]>): this {
    return this.once(outcomes, (settled) => {
      if (settled.some(Boolean))
        throw failureListing(`${pretty(this.value)} had elements that failed`, settled, "Element");
    });
  }

  #passCount(block: Consumer<E>, wanted: number): this {
    return this.once(this.#each(block), (outcomes) => {
      const passed = this.elements.filter((_, index) => !outcomes[index]);
      const words = `had ${counted(passed.length, "element")} that satisfied the block, instead of ${wanted}`;
      if (passed.length !== wanted) this.fail(words, passed.length > 0 ? `Found: ${pretty(passed)}` : "");
    });
  }
}

/** The forms of `is`, `has` and `satisfies` that check one element of a list. */
export class IndexChecks<E> extends CollectionChecks<E> {
  /** The element at this index meets the condition. */
  is(condition: ConditionLike<E>, index: Index): this {
    return this.satisfies(condition as never, index);
  }

  /** The same as `is`. */
  has(condition: ConditionLike<E>, index: Index): this {
    return this.is(condition, index);
  }

  /** The block passes for the element at this index. */
  satisfies(requirements: Consumer<E>, { value }: Index): this {
    this.ensure(this.elements.length > 0, "was empty");
    if (value >= this.elements.length) throw new UsageError(`${pretty(this.value)} has no index ${value}.`);
    return this.once(new ObjectChecks<E>(this.state.next(this.elements[value])).satisfies(requirements), () => {});
  }
}
