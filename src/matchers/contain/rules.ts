// These rules compare a collection's elements with the wanted values. Several forms of `contain` may share one.
import { explainDifference } from "../../assert/difference.ts";
import { areEqual } from "../../equality/are-equal.ts";
import { matchElements } from "../../equality/elements.ts";
import type { Comparison } from "../../equality/equality.ts";
import { pretty } from "../../equality/pretty.ts";
import { absentFrom } from "./lookup.ts";

export interface RuleResult {
  readonly holds: boolean;
  /** Lists the elements that led to the result. */
  readonly details: () => string;
}

type Values = readonly unknown[];

/** `same` gets an element and then a wanted value. Without it, a rule uses default equality. */
export type Rule = (elements: Values, wanted: Values, same?: Comparison) => RuleResult;

function labelledLists(groups: Record<string, Values>): string {
  const filled = Object.entries(groups).filter(([, values]) => values.length > 0);
  return filled.map(([label, values]) => `${label}: ${pretty(values)}`).join("\n");
}

function missingFrom(elements: Values, wanted: Values, same?: Comparison): Values {
  const isSymmetric = !same || same.standardForm;
  return absentFrom(elements, wanted, isSymmetric ? same : (value, element) => same(element, value));
}

/** Makes the rule that the collection holds from `min` to `max` of the wanted values. */
export function countBetween(min: number, max: number): Rule {
  return (elements, wanted, same) => {
    const missing = missingFrom(elements, wanted, same);
    const count = wanted.length - missing.length;
    const details = (): string => {
      const absent = new Set(missing);
      return labelledLists({ Found: wanted.filter((value) => !absent.has(value)) });
    };
    return { holds: count >= min && count <= max, details };
  };
}

export const all: Rule = (elements, wanted, same) => {
  const missing = missingFrom(elements, wanted, same);
  return { holds: missing.length === 0, details: () => labelledLists({ Missing: missing }) };
};

function resultOfUnmatched(missing: Values, unexpected: Values): RuleResult {
  const details = (): string => {
    const lists = labelledLists({ Missing: missing, Unexpected: unexpected });
    // One missing and one unexpected element are most likely the same element with a change.
    const isChange = missing.length === 1 && unexpected.length === 1;
    return [lists, isChange ? explainDifference(unexpected[0], missing[0]) : ""].filter(Boolean).join("\n");
  };
  return { holds: missing.length + unexpected.length === 0, details };
}

export const only: Rule = (elements, wanted, same) =>
  resultOfUnmatched(missingFrom(elements, wanted, same), absentFrom(wanted, elements, same));

export const sameElements: Rule = (elements, wanted, same) => {
  const { onlyLeft, onlyRight } = matchElements(elements, wanted, same);
  return resultOfUnmatched(onlyRight, onlyLeft);
};

export const inOrder: Rule = (elements, wanted, same = areEqual) => {
  let next = 0;
  for (const element of elements) if (next < wanted.length && same(element, wanted[next])) next++;
  const after = (): string => (next > 0 ? ` after ${pretty(wanted[next - 1])}` : "");
  const holds = next === wanted.length;
  return { holds, details: () => (holds ? "" : `Missing${after()}: ${pretty(wanted[next])}`) };
};

export const inOrderOnly: Rule = (elements, wanted, same = areEqual) => {
  let reached = 0;
  for (const [index, element] of elements.entries()) {
    if (reached < wanted.length && same(element, wanted[reached])) reached++;
    else if (reached === 0 || !same(element, wanted[reached - 1]))
      return { holds: false, details: () => `Unexpected at index ${index}: ${pretty(element)}` };
  }
  return { holds: reached === wanted.length, details: () => labelledLists({ Missing: wanted.slice(reached) }) };
};

export const sameSequence: Rule = (elements, wanted, same = areEqual) => {
  const at = elements.findIndex((element, index) => index >= wanted.length || !same(element, wanted[index]));
  const details = (): string => {
    if (same === areEqual) return explainDifference([...elements], [...wanted]);
    if (at < 0 || at >= wanted.length)
      return labelledLists({ Missing: wanted.slice(elements.length), Unexpected: elements.slice(wanted.length) });
    return `First difference at [${at}]: ${pretty(elements[at])} instead of ${pretty(wanted[at])}`;
  };
  return { holds: at < 0 && elements.length === wanted.length, details };
};
