import { isWrongKindFailure } from "../assert/kinds.ts";
import { areEqual } from "../equality/are-equal.ts";
import { firstDifference } from "../equality/difference.ts";
import { isMock } from "../equality/marks.ts";
import { pretty } from "../equality/pretty.ts";
import { isMatcher, type Matcher, matchNow } from "../matchers/matcher.ts";
import type { Class } from "../model/source-facts.ts";
import { type ArgumentRule, isPlaceholder, takeRule } from "./argument-matcher.ts";
import { isUncalled, refuseUncalled } from "./uncalled.ts";
import { misuse } from "./unfinished.ts";

type Container = Record<string, unknown>;

/** How deep inside an argument a placeholder is looked for. */
const MAX_DEPTH = 8;

/** The rule that an argument of a stubbed or wanted call stands for. */
export function ruleFor(wanted: unknown): ArgumentRule {
  const rule = takeRule(wanted);
  if (rule) return rule;
  if (isMatcher(wanted)) return ruleOfMatcher(wanted);
  refuseUncalled(wanted);
  return holdsPlaceholder(wanted, MAX_DEPTH, new Set()) ? memberwiseRule(wanted as Container) : equalTo(wanted);
}

export function ruleOfMatcher(matcher: Matcher<unknown>): ArgumentRule {
  return {
    describe: () => "argThat(…)",
    matches: (actual) => matcher.test(actual),
    explain(actual) {
      try {
        return matchNow(matcher, actual).describe(actual);
      } catch (error) {
        if (isWrongKindFailure(error)) return (error as Error).message;
        throw error;
      }
    },
  };
}

/** Like `instanceof`, but a primitive counts as an instance of its wrapper class, such as `Number`. */
export function isInstance(value: unknown, type: Class<unknown>): boolean {
  return value !== null && value !== undefined && Object(value) instanceof type;
}

/** @param api Names the caller in the error: "any". */
export function requireClass(api: string, given: unknown): Class<unknown> {
  if (typeof given === "function" && given.prototype) return given as Class<unknown>;
  const fix = given === undefined ? "Check the import" : "To match a value, pass the value itself";
  throw misuse(`${api}(…) takes a class, but got ${pretty(given)}. ${fix}.`);
}

/** What Java passes for a matcher of this value: zero for a primitive, and otherwise null. */
export function standInOf(value: unknown): unknown {
  return typeof value === "number"
    ? 0
    : typeof value === "bigint"
      ? 0n
      : typeof value === "boolean"
        ? false
        : undefined;
}

function equalTo(wanted: unknown): ArgumentRule {
  return {
    describe: () => pretty(wanted),
    matches: (actual) => areEqual(actual, wanted),
    value: { wanted },
    explain(actual) {
      const { path, reason, ...values } = firstDifference(actual, wanted) ?? {};
      if (!path || !("actual" in values)) return reason;
      return `${path} is ${pretty(values.actual)}, not ${pretty(values.expected)}${reason ? `: ${reason}` : ""}`;
    },
  };
}

function isContainer(value: unknown): value is Container {
  if (typeof value !== "object" || value === null || isMock(value)) return false;
  return Array.isArray(value) || [Object.prototype, null].includes(Object.getPrototypeOf(value));
}

function holdsPlaceholder(value: unknown, depth: number, seen: Set<unknown>): boolean {
  if (depth === 0 || !isContainer(value) || seen.has(value)) return false;
  seen.add(value);
  return Object.values(value).some(
    (part) => isPlaceholder(part) || isUncalled(part) || holdsPlaceholder(part, depth - 1, seen),
  );
}

/**
 * The rule for an array or plain object that holds placeholders. The argument must have the same keys, and each value
 * must match its own rule.
 */
function memberwiseRule(wanted: Container): ArgumentRule {
  const parts = Object.entries(wanted).map(([key, part]) => [key, ruleFor(part)] as const);
  const hasShape = (actual: unknown): actual is Container =>
    isContainer(actual) &&
    Array.isArray(actual) === Array.isArray(wanted) &&
    Object.keys(actual).length === parts.length &&
    parts.every(([key]) => Object.hasOwn(actual, key));
  return {
    describe: () => pretty(wanted),
    matches: (actual) => hasShape(actual) && parts.every(([key, rule]) => rule.matches(actual[key])),
    explain(actual) {
      if (!hasShape(actual)) return undefined;
      const [key, rule] = parts.find(([name, each]) => !each.matches(actual[name])) ?? [];
      return key === undefined ? undefined : `${key} is ${pretty(actual[key])}, not ${rule?.describe()}`;
    },
    hasEffects: () => parts.some(([, rule]) => rule.hasEffects?.()),
    capture(actual) {
      for (const [key, rule] of parts) rule.capture?.((actual as Container)[key]);
    },
  };
}
