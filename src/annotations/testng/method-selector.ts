import { wholeMatch } from "../../model/suite-spec.ts";
import type { Settings } from "../../model/tree.ts";
import type { BlockDefinition, BoundTest, Instance } from "./plan.ts";
import type { HookMethod } from "./test-class.ts";

/** Tells whether any of some names matches any of the patterns. */
export function matchesAnyOf(patterns: readonly string[]): (names: readonly string[]) => boolean {
  const compiled = patterns.map(wholeMatch);
  return (names) => names.some((name) => patterns.includes(name) || compiled.some((pattern) => pattern.test(name)));
}

/** Decides what a section's groups and methods, and the command line's groups on top of them, let in. */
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

  /** Hooks are filtered as tests are, so that including a group leaves out the hooks that have none. */
  selectsHook({ options, groups }: HookMethod): boolean {
    return options.alwaysRun === true || (this.#bySuiteFile(groups) && this.#byCommandLine(groups));
  }

  /** Sets `selected` on each test. */
  selectTests(tests: readonly BoundTest[], instances: readonly Instance[]): void {
    for (const test of tests) test.selected = this.#byCommandLine(test.groups) && this.#isSelectedBySuite(test);
    // TestNG works out what the included tests depend on when it first filters anything. If that is a hook, it has
    // not seen a test yet, and so brings in nothing.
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

/** Not even an excluded group keeps a prerequisite out, unless it is needed for a group that is itself included. */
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

/** Whether `name`, as a method of `from` spells it, is exactly this one: "opens", or "[package.]LoginTest.opens". */
export function hasName(
  { instance, method }: Pick<BoundTest, "instance" | "method">,
  name: string,
  from: Instance,
): boolean {
  if (name === method.name) return instance === from;
  if (!name.endsWith(`.${method.name}`)) return false;
  const className = name.slice(0, -method.name.length - 1).replace(/^.*\./, "");
  if (className !== instance.model.type.name && className !== method.owner.name) return false;
  // Of several instances of one class, each depends on itself.
  return instance === from || instance.model.type !== from.model.type;
}
