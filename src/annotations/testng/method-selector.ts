import { wholeMatch } from "../../model/suite-spec.ts";
import type { Settings } from "../../model/tree.ts";
import type { BlockDefinition, BoundTest, Instance } from "./plan.ts";
import type { HookMethod } from "./test-class.ts";

/** Makes a function that says whether any of some names matches any of the patterns. */
export function matchesAnyOf(patterns: readonly string[]): (names: readonly string[]) => boolean {
  const compiled = patterns.map(wholeMatch);
  return (names) => names.some((name) => patterns.includes(name) || compiled.some((pattern) => pattern.test(name)));
}

/** Selects tests and hooks by a block's groups and methods, and by the groups on the command line. */
export class MethodSelector {
  readonly #bySuiteFile: (groups: readonly string[]) => boolean;
  readonly #byCommandLine: (groups: readonly string[]) => boolean;
  readonly #included: readonly string[];

  constructor({ includedGroups, excludedGroups }: BlockDefinition, { includeGroups, excludeGroups }: Settings) {
    const [isIncluded, isExcluded] = [matchesAnyOf(includedGroups), matchesAnyOf(excludedGroups)];
    const meets = (groups: readonly string[], wanted: readonly string[]) =>
      groups.some((each) => wanted.includes(each));
    this.#bySuiteFile = (groups) => (includedGroups.length === 0 || isIncluded(groups)) && !isExcluded(groups);
    this.#byCommandLine = (groups) =>
      (includeGroups.length === 0 || meets(groups, includeGroups)) && !meets(groups, excludeGroups);
    this.#included = [...includedGroups, ...includeGroups];
  }

  /** TestNG filters hooks as it filters tests. So including a group leaves out the hooks that have no group. */
  selectsHook({ options, groups }: HookMethod): boolean {
    return options.alwaysRun === true || (this.#bySuiteFile(groups) && this.#byCommandLine(groups));
  }

  /** Sets `selected` on each test. */
  selectTests(tests: readonly BoundTest[], instances: readonly Instance[]): void {
    for (const test of tests) test.selected = this.#byCommandLine(test.groups) && this.#isSelectedBySuite(test);
    // TestNG adds the dependencies of the included tests when it filters its first method. If that method is a hook, it
    // has not seen a test yet, and so adds nothing.
    const filtersHooks = instances.some(({ hooks }) => hooks.some(({ options }) => !options.alwaysRun));
    if (this.#included.length > 0 && !filtersHooks) selectPrerequisites(tests, this.#included);
  }

  #isSelectedBySuite({ instance, include, method, groups }: BoundTest): boolean {
    if (instance.position === undefined) return this.#bySuiteFile(groups);
    // A method that is included by its exact name runs whatever its groups.
    if (include?.pattern === method.name) return true;
    const { includes, excludes } = instance.listedClass;
    if (includes.length > 0 && !include) return false;
    return this.#bySuiteFile(groups) && !(excludes.length > 0 && matchesAnyOf(excludes)([method.name]));
  }
}

/**
 * Selects the tests that selected tests depend on, even those in an excluded group. The exception is a dependency on a
 * group that is itself included.
 */
function selectPrerequisites(tests: readonly BoundTest[], included: readonly string[]): void {
  const selected = new Set(tests.filter((test) => test.selected));
  for (const { instance, dependsOnMethods, dependsOnGroups } of selected) {
    if (dependsOnMethods.length + dependsOnGroups.length === 0) continue;
    const isInNeededGroup = matchesAnyOf(dependsOnGroups.filter((group) => !included.includes(group)));
    for (const other of tests) {
      // TestNG looks a prerequisite up under the class that declares it, and so misses an inherited one.
      const isNamed =
        other.method.owner === other.instance.model.type &&
        dependsOnMethods.some((name) => hasName(other, name, instance));
      if (!isNamed && !isInNeededGroup(other.groups)) continue;
      other.selected = true;
      selected.add(other);
    }
  }
}

/**
 * Whether `name`, written in a method of `from`, names exactly this method. It may be "opens" or
 * "[package.]LoginTest.opens".
 */
export function hasName(
  { instance, method }: Pick<BoundTest, "instance" | "method">,
  name: string,
  from: Instance,
): boolean {
  if (name === method.name) return instance === from;
  if (!name.endsWith(`.${method.name}`)) return false;
  const className = name.slice(0, -method.name.length - 1).replace(/^.*\./, "");
  if (className !== instance.model.type.name && className !== method.owner.name) return false;
  // When a class has several instances, a test depends only on the method of its own instance.
  return instance === from || instance.model.type !== from.model.type;
}
