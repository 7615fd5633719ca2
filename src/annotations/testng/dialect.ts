import { DATA_PROVIDER_THREAD_COUNT, SEQUENTIAL } from "../../model/suite-spec.ts";
import type { Supervision, TreeNode } from "../../model/tree.ts";
import { readChildClass } from "../reader/child-classes.ts";
import type { ClassModel } from "../reader/class-model.ts";
import type { Dialect } from "../reader/dialect.ts";
import { Test } from "./annotations.ts";
import { createSuite } from "./context.ts";
import { Execution } from "./execution.ts";
import { factoriesOf, TestClasses } from "./instances.ts";
import type { BlockDefinition, SuiteDefinition, TestBlock } from "./plan.ts";
import { planBlock } from "./plan-block.ts";
import { SuiteTree } from "./suite-tree.ts";
import { testMembers } from "./test-class.ts";

/**
 * The rules of TestNG 7. Each lies in its own file:
 * - test-class.ts decides which methods are tests and hooks.
 * - instances.ts gives each class one instance, or those that a factory makes.
 * - method-selector.ts applies the groups and a suite file's methods.
 * - dependencies.ts and order.ts decide what a test waits for, and the running order.
 * - suite-tree.ts, block-run.ts and group-hooks.ts decide when suite, class and group hooks run.
 * - failure-policy.ts decides what a failed hook skips.
 * - method-run.ts runs a test's invocations, rows and retries, and invoker.ts runs one of them with its hooks.
 * - parallel.ts decides which tests overlap.
 * - listeners.ts calls the listeners. transformers.ts, interceptors.ts and hookable.ts serve those that change the run.
 */
export const TESTNG: Dialect = {
  name: "specular/testng",
  hasTests: (model) => testMembers(model).length + factoriesOf(model).length > 0,
  async build(models, _settings, unexported, run) {
    const classes = new TestClasses();
    const nodes = await buildSuites(run, defaultSuites(models), classes);
    const [first] = models;
    if (first && classes.hasEmptyFactory) for (const { type } of unexported) readChildClass(first, type);
    return nodes;
  },
};

export async function buildSuites(
  run: Supervision,
  definitions: readonly SuiteDefinition[],
  classes: TestClasses,
): Promise<TreeNode[]> {
  const execution = new Execution();
  const isReady = await execution.addTransformers(run, definitions, classes);
  const planned = [];
  for (const definition of definitions) {
    const suiteInfo = createSuite(definition, run.settings);
    const failures = classes.failures.length;
    const blocks: TestBlock[] = [];
    for (const block of definition.blocks) blocks.push(await planBlock(run, block, suiteInfo, classes));
    planned.push({ definition, suiteInfo, blocks, isStopped: !isReady || classes.failures.length > failures });
  }
  addBlockSuffixes(planned.flatMap(({ blocks }) => blocks));
  const suites = planned.flatMap(({ definition, suiteInfo, blocks, isStopped }) => {
    const [first] = blocks.flatMap(({ instances }) => instances);
    return first ? new SuiteTree(definition, suiteInfo, blocks, first.place, isStopped, execution).nodes() : [];
  });
  return [...classes.failures, ...execution.around(suites)];
}

/** If a class runs in several blocks, this adds the block's name to the names of its cases, as in `adds[Firefox]`. */
function addBlockSuffixes(blocks: readonly TestBlock[]): void {
  const blocksByClass = new Map<ClassModel, Set<TestBlock>>();
  for (const block of blocks) {
    for (const { model } of block.instances)
      blocksByClass.set(model, (blocksByClass.get(model) ?? new Set()).add(block));
  }
  for (const block of blocks) {
    const { name } = block.definition;
    for (const instance of block.instances) {
      const others = [...(blocksByClass.get(instance.model) ?? [])].filter((other) => other !== block);
      if (others.length === 0) continue;
      const suite = others.some(({ definition }) => definition.name === name)
        ? `${block.context.getSuite().getName()}/`
        : "";
      instance.suffix = `[${suite}${name}]${instance.suffix}`;
    }
  }
}

/**
 * Without a suite file, all classes form one suite with one block. `@Test({ suiteName, testName })` may name others.
 */
function defaultSuites(models: readonly ClassModel[]): SuiteDefinition[] {
  const suites = new Map<string, Map<string, ClassModel[]>>();
  const bases = new Set(models.flatMap(({ levels }) => levels.slice(1).map(({ type }) => type)));
  const seen = new Set<unknown>();
  for (const model of models) {
    // Skip a base class that holds only hooks. Otherwise the suite hooks would run on it, and not on the subclass's
    // instance that needs them.
    if (seen.has(model.type) || (bases.has(model.type) && !TESTNG.hasTests(model))) continue;
    seen.add(model.type);
    const { suiteName = "Default suite", testName = "Default test" } = model.inherited(Test) ?? {};
    const blocks = suites.get(suiteName) ?? new Map<string, ClassModel[]>();
    suites.set(suiteName, blocks.set(testName, [...(blocks.get(testName) ?? []), model]));
  }
  return [...suites].map(([name, blocks]) => ({
    name,
    parameters: {},
    continues: false,
    ...SEQUENTIAL,
    dataProviderThreadCount: DATA_PROVIDER_THREAD_COUNT,
    rowLimit: "own",
    verbose: 1,
    listeners: [],
    blocks: [...blocks].map(([name, members]) => defaultBlock(name, members)),
  }));
}

function defaultBlock(name: string, models: readonly ClassModel[]): BlockDefinition {
  return {
    name,
    parameters: {},
    ...SEQUENTIAL,
    includedGroups: [],
    excludedGroups: [],
    groupDependencies: [],
    preserveOrder: true,
    groupByInstances: false,
    skipFailedInvocations: false,
    isHeading: false,
    listedClasses: models.map((model) => ({ model, includes: [], excludes: [], parameters: {} })),
  };
}
