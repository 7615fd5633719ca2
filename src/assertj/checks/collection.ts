import { elementsOf, rereadable } from "../../assert/kinds.ts";
import { areEqual } from "../../equality/are-equal.ts";
import { matchElements } from "../../equality/elements.ts";
import type { Comparison } from "../../equality/equality.ts";
import { pretty } from "../../equality/pretty.ts";
import { absentFrom, distinct } from "../../matchers/contain/lookup.ts";
import { countBetween, type Rule, type RuleResult } from "../../matchers/contain/rules.ts";
import { Checks } from "../core/checks.ts";
import { withOneNull } from "../core/comparing.ts";

type Values = readonly unknown[];

export const some: Rule = countBetween(1, Infinity);

/** Makes a rule that, as in Java, holds for no values only if the collection is empty too. */
export function unlessNoValues(rule: Rule): Rule {
  return (elements, wanted, same) =>
    wanted.length > 0 ? rule(elements, wanted, same) : { holds: elements.length === 0, details: () => "" };
}

export function listing(label: string, wrong: Values): RuleResult {
  return { holds: wrong.length === 0, details: () => `${label}: ${pretty(wrong)}` };
}

/** The elements that equal an earlier one. */
export function repeatsIn(elements: Values, same?: Comparison): Values {
  if (!same) return matchElements(elements, distinct(elements)).onlyLeft;
  return elements.filter((element, index) => elements.slice(0, index).some((earlier) => same(earlier, element)));
}

export const subset: Rule = (elements, wanted, same) => listing("Unexpected", absentFrom(wanted, elements, same));

/** The wanted values stand next to each other somewhere. */
export const run: Rule = (elements, wanted, same = areEqual) => {
  const startsRun = (_: unknown, start: number): boolean =>
    start + wanted.length <= elements.length && wanted.every((value, index) => same(elements[start + index], value));
  const at = elements.findIndex(startsRun);
  return { holds: at >= 0, details: () => (at < 0 ? "" : `It starts at index ${at}.`) };
};

/** The base of the checks on the elements of a collection, or on the entries of a map. */
export abstract class CollectionChecks<E> extends Checks<unknown> {
  protected override get value(): unknown {
    const { actual } = this.state;
    return Symbol.iterator in Object(actual) ? rereadable(actual as Iterable<unknown>) : actual;
  }

  protected get elements(): readonly E[] {
    return elementsOf(this.value as Iterable<E>);
  }

  /** Applies one of the rules of `contain`. `words` follow "did not". With `wanted` false, the rule must not hold. */
  protected follows(rule: Rule, values: Values, words: string, elements: Values = this.elements, wanted = true): this {
    const { holds, details } = rule(withOneNull(elements), withOneNull(values), this.state.elementEquals);
    if (holds === wanted) return this;
    const relation = words === "contain exactly" ? "" : `${wanted ? "" : "not "}to ${words}`;
    const sentence = `${wanted ? `did not ${words}` : words.replace("contain", "contained")} ${pretty(values)}`;
    return this.fail(sentence, details(), { actual: elements, expected: values, relation });
  }
}
