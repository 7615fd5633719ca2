import type { Supervision, TreeNode } from "../../model/tree.ts";
import { readChildClass } from "../reader/child-classes.ts";
import type { ClassModel } from "../reader/class-model.ts";
import type { Dialect } from "../reader/dialect.ts";
import { Test } from "./annotations.ts";
import { suiteView } from "./context.ts";
import { Classes, factoriesOf } from "./instances.ts";
import type { Section, SectionOutline, SuiteOutline } from "./plan.ts";
import { planSection } from "./plan-block.ts";
import { SuiteTree } from "./suite-tree.ts";
import { testMembers } from "./test-class.ts";

/**
 * The rules of TestNG 7, each in one file:
 *
 * | What                                             | Where                            |
 * | ------------------------------------------------ | -------------------------------- |
 * | which methods are tests and hooks                | test-class.ts                    |
 * | one instance for a class, or those of a factory  | instances.ts                     |
 * | what groups and a suite file let in              | selection.ts                     |
 * | what a test waits for, and the order             | dependencies.ts, order.ts        |
 * | when suite, class and group hooks run            | suite.ts, section-run.ts, group-hooks.ts |
 * | what a failed hook stops                         | failure-policy.ts                |
 * | passes, rows and retries; one call and its hooks | repetition.ts, invocation.ts     |
 */
export const TESTNG: Dialect = {
  name: "specular/testng",
  hasTests: (model) => testMembers(model).length + factoriesOf(model).length > 0,
  async build(models, _settings, spare, run) {
    const classes = new Classes();
    const nodes = await buildSuites(run, outlinesOf(models), classes);
    const [first] = models;
    if (first && classes.hasIdleFactory) for (const { type } of spare) readChildClass(first, type);
    return nodes;
  },
};

export async function buildSuites(
  run: Supervision,
  outlines: readonly SuiteOutline[],
  classes: Classes,
): Promise<TreeNode[]> {
  const planned = [];
  for (const outline of outlines) {
    const view = suiteView(outline, run.settings);
    const failures = classes.failures.length;
    const sections: Section[] = [];
    for (const section of outline.sections) sections.push(await planSection(run, section, view, classes));
    planned.push({ outline, view, sections, hasFailedFactory: classes.failures.length > failures });
  }
  tellApart(planned.flatMap(({ sections }) => sections));
  const suites = planned.flatMap(({ outline, view, sections, hasFailedFactory }) => {
    const [first] = sections.flatMap(({ instances }) => instances);
    return first ? new SuiteTree(outline, view, sections, first.place, hasFailedFactory).nodes() : [];
  });
  return [...classes.failures, ...suites];
}

/** The cases of a class that runs in several sections carry the section's name: `adds[Firefox]`. */
function tellApart(sections: readonly Section[]): void {
  const homes = new Map<ClassModel, Set<Section>>();
  for (const section of sections) {
    for (const { model } of section.instances) homes.set(model, (homes.get(model) ?? new Set()).add(section));
  }
  for (const section of sections) {
    const { name } = section.outline;
    for (const instance of section.instances) {
      const others = [...(homes.get(instance.model) ?? [])].filter((other) => other !== section);
      if (others.length === 0) continue;
      const suite = others.some(({ outline }) => outline.name === name)
        ? `${section.context.getSuite().getName()}/`
        : "";
      instance.suffix = `[${suite}${name}]${instance.suffix}`;
    }
  }
}

/** Without a suite file, the classes form one suite with one section, unless their `@Test` names others. */
function outlinesOf(models: readonly ClassModel[]): SuiteOutline[] {
  const suites = new Map<string, Map<string, ClassModel[]>>();
  const bases = new Set(models.flatMap(({ levels }) => levels.slice(1).map(({ type }) => type)));
  const seen = new Set<unknown>();
  for (const model of models) {
    // A base class that only holds hooks would take the suite's hooks away from the instance that needs their work.
    if (seen.has(model.type) || (bases.has(model.type) && !TESTNG.hasTests(model))) continue;
    seen.add(model.type);
    const { suiteName = "Default suite", testName = "Default test" } = model.inherited(Test) ?? {};
    const sections = suites.get(suiteName) ?? new Map<string, ClassModel[]>();
    suites.set(suiteName, sections.set(testName, [...(sections.get(testName) ?? []), model]));
  }
  return [...suites].map(([name, sections]) => ({
    name,
    parameters: {},
    continues: false,
    listeners: [],
    sections: [...sections].map(([name, members]) => defaultSection(name, members)),
  }));
}

function defaultSection(name: string, models: readonly ClassModel[]): SectionOutline {
  return {
    name,
    parameters: {},
    includedGroups: [],
    excludedGroups: [],
    groupDependencies: [],
    preserveOrder: true,
    groupByInstances: false,
    skipFailedInvocations: false,
    isHeading: false,
    listings: models.map((model) => ({ model, includes: [], excludes: [], parameters: {} })),
  };
}
