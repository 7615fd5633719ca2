import { wrongKindFailure } from "../assert/kinds.ts";
import { warnIfNotValue } from "../assert/slips.ts";
import { pretty } from "../equality/pretty.ts";
import { have } from "../matchers/have.ts";
import { Matcher, matchNow } from "../matchers/matcher.ts";
import { UsageError } from "../model/errors.ts";
import { isObject } from "../util/guards.ts";
import { propertiesOf, propertyOf } from "../util/java-bean.ts";
import { described, equalToValue, isMissing, toMatcher } from "./adapter.ts";
import { type BaseMatcher, RESULT } from "./base-matcher.ts";
import { allOf } from "./logic.ts";
import { instanceOf } from "./objects.ts";

/**
 * Matches an object that has the property, and whose value the matcher matches if one is given. The property `name` may
 * also be a method `getName()` or `isName()`.
 * @example
 * assertThat({ name: "Rex" }, hasProperty("name", is("Rex")));
 * assertThat({ getAge: () => 3 }, hasProperty("age", lessThan(5)));
 */
export function hasProperty(name: string, matcher?: Matcher<never>): BaseMatcher<unknown>;
export function hasProperty(name: string, ...rest: unknown[]): BaseMatcher<unknown> {
  if (typeof name !== "string") throw new UsageError(`hasProperty(…) needs a name, but got ${pretty(name)}.`);
  const value = rest.length > 0 ? toMatcher(rest[0]) : undefined;
  const match = (actual: unknown) => {
    const property = isMissing(actual) ? undefined : propertyOf(actual, name);
    if (!property) throw wrongKindFailure(actual, `had no property ${name}`);
    const holder = { [name]: value && property() };
    return matchNow(value ? have.property(name, value) : have.property(name), holder);
  };
  return described(() => `an object with the property ${name}${value ? ` ${value}` : ""}`, new Matcher(match));
}

/** Matches an object of the same class with the same properties, apart from those that are named. */
export function samePropertyValuesAs(expected: object, ...ignored: string[]): BaseMatcher<unknown> {
  if (!isObject(expected))
    throw new UsageError(`samePropertyValuesAs(…) needs an object, but got ${pretty(expected)}.`);
  warnIfNotValue(expected);
  const namesOf = (bean: object) => propertiesOf(bean).filter((name) => !ignored.includes(name));
  const names = namesOf(expected);
  const sameValues = allOf(
    instanceOf(expected.constructor ?? Object),
    ...names.map((name) => hasProperty(name, equalToValue(propertyOf(expected, name)?.()))),
  );
  const match = (actual: unknown) => {
    const extra = isObject(actual) ? namesOf(actual).filter((name) => !names.includes(name)) : [];
    if (extra.length > 0) throw wrongKindFailure(actual, `had the extra properties ${extra.join(", ")}`);
    return sameValues[RESULT](actual);
  };
  return described(() => `an object with the same properties as ${pretty(expected)}`, new Matcher(match));
}
