import { requireBlock } from "../../assert/block.ts";
import { pretty } from "../../equality/pretty.ts";
import { isMatcher, type Matcher } from "../../matchers/matcher.ts";
import { UsageError } from "../../model/errors.ts";
import { isPromiseLike } from "../../util/guards.ts";
import { format } from "../java/text.ts";

/** A function that says whether a value will do. */
export type Predicate<T> = (value: T) => boolean;

/** Wraps a predicate so that it throws on a result that is no boolean, such as a promise, which would be truthy. */
export function strictly<T>(predicate: Predicate<T>): Predicate<T> {
  requireBlock("This assertion", predicate);
  return (value) => {
    const result: unknown = predicate(value);
    if (typeof result === "boolean") return result;
    const fix = isPromiseLike(result) ? "Await its value before the assertion" : "To run assertions, use satisfies(…)";
    throw new UsageError(`A predicate must return true or false, but returned ${pretty(result)}. ${fix}.`);
  };
}

/**
 * A named test on a value, for `is`, `has`, `are` and `have`. Pass a predicate, or override `matches`.
 * @example
 * const even = new Condition<number>((n) => n % 2 === 0, "even");
 * assertThat(4).is(even);
 * assertThat([1, 2, 3]).areExactly(2, not(even));
 */
export class Condition<T> {
  readonly #predicate: Predicate<T> | undefined;
  #description: string;

  constructor(description?: string);
  constructor(predicate: Predicate<T>, description: string, ...args: unknown[]);
  constructor(first?: string | Predicate<T>, description?: string, ...args: unknown[]) {
    this.#predicate = typeof first === "function" ? first : undefined;
    this.#description = format((typeof first === "function" ? description : first) ?? new.target.name, args);
  }

  /** Tells whether the value meets the condition. */
  matches(value: T): boolean {
    if (this.#predicate) return this.#predicate(value);
    throw new UsageError(`The condition "${this}" tests nothing. Give it a predicate, or override matches(value).`);
  }

  /** Names the condition in messages. */
  describedAs(description: string, ...args: unknown[]): this {
    this.#description = format(description, args);
    return this;
  }

  /** The same as `describedAs`. */
  as(description: string, ...args: unknown[]): this {
    return this.describedAs(description, ...args);
  }

  /** The condition's name in messages. */
  description(): string {
    return this.#description;
  }

  /** The same as `description`. */
  toString(): string {
    return this.description();
  }
}

/** A condition, or one of specular's or Hamcrest's matchers. */
export type ConditionLike<T> = Pick<Condition<T>, "matches" | "description"> | Matcher<T>;

export function isCondition(value: unknown): value is ConditionLike<unknown> {
  return value instanceof Condition || isMatcher(value);
}

export function conditionOf<T>(value: ConditionLike<T>): Condition<T> {
  if (!isCondition(value))
    throw new UsageError(
      `Expected a Condition or a matcher, but got ${pretty(value)}. For a function, use matches(…).`,
    );
  return isMatcher(value) ? new HamcrestCondition(value) : (value as Condition<T>);
}

export function predicateOf<T>(value: ConditionLike<T>): Predicate<T> {
  const condition = conditionOf(value);
  return strictly((each) => condition.matches(each));
}

/** Makes a condition of a matcher. */
export class HamcrestCondition<T> extends Condition<T> {
  constructor(matcher: Matcher<T>) {
    if (!isMatcher(matcher)) throw new UsageError(`Expected a matcher, but got ${pretty(matcher)}.`);
    const isNamed = matcher.toString !== Object.prototype.toString;
    super((value) => (matcher as Matcher<T>).test(value), isNamed ? String(matcher) : "what the matcher wants");
  }

  /** The same as the constructor. */
  static matching<T>(matcher: Matcher<T>): HamcrestCondition<T> {
    return new HamcrestCondition(matcher);
  }
}

/** Makes a condition of a matcher. */
export function matching<T>(matcher: Matcher<T>): Condition<T> {
  return new HamcrestCondition(matcher);
}

type Conditions<T> = ConditionLike<T>[] | [Iterable<ConditionLike<T>>];

function joined<T>(word: string, method: "every" | "some", given: Conditions<T>): Condition<T> {
  const isList = given.length === 1 && Symbol.iterator in Object(given[0]);
  const parts = [...((isList ? given[0] : given) as Iterable<ConditionLike<T>>)].map(conditionOf);
  return new Condition((value) => parts[method]((part) => predicateOf(part)(value)), `${word} [${parts.join(", ")}]`);
}

/** Holds when all the conditions do. */
export function allOf<T>(...conditions: Conditions<T>): Condition<T> {
  return joined("all of", "every", conditions);
}

/** Holds when any of the conditions does. */
export function anyOf<T>(...conditions: Conditions<T>): Condition<T> {
  return joined("any of", "some", conditions);
}

/** Holds when the condition does not. */
export function doesNotHave<T>(condition: ConditionLike<T>): Condition<T> {
  const holds = predicateOf(condition);
  return new Condition((value) => !holds(value), `not ${conditionOf(condition)}`);
}

/** Applies a condition to what `mapping` makes of the value. */
export function mappedCondition<T, U>(
  mapping: (value: T) => U,
  condition: ConditionLike<U>,
  description = "mapped",
  ...args: unknown[]
): Condition<T> {
  const holds = predicateOf(condition);
  return new Condition((value) => holds(mapping(value)), `${format(description, args)}: ${conditionOf(condition)}`);
}
