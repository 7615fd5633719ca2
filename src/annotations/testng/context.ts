// The suite and the `<test>` as users' code sees them.

import type { Settings } from "../../model/tree.ts";
import { Attributes } from "./attributes.ts";
import type * as api from "./interfaces.ts";
import { ITestResult } from "./interfaces.ts";
import {
  type BlockDefinition,
  parametersOf,
  type SuiteContext,
  type SuiteDefinition,
  type TestContext,
} from "./plan.ts";
import { type TestResult, toInvokedMethod } from "./test-result.ts";
import { methodOf } from "./testng-method.ts";
import type { XmlSuite, XmlTest } from "./xml-interfaces.ts";

export function outputDirectoryOf({ root }: Settings): string {
  return `${root}/test-output`;
}

export function createSuite(suite: SuiteDefinition, settings: Settings): SuiteContext {
  const contexts: TestContext[] = [];
  const parameters = parametersOf(suite.parameters, settings.parameters);
  const common = {
    getName: () => suite.name,
    getParameter: (key: string) => parameters.get(key),
    getParallel: () => suite.parallel,
  };
  const xmlSuite: XmlSuite = {
    ...common,
    getParameters: () => new Map(parameters),
    getAllParameters: () =>
      parametersOf(suite.parameters, ...suite.blocks.map((block) => block.parameters), settings.parameters),
    getTests: () => contexts.map((context) => context.getCurrentXmlTest()),
    getThreadCount: () => suite.threadCount,
    getDataProviderThreadCount: () => suite.dataProviderThreadCount,
    getVerbose: () => suite.verbose,
  };
  const getAllMethods = () => contexts.flatMap((context) => context.getAllTestMethods());
  const ended = () => contexts.filter(({ endedAt }) => endedAt !== undefined);
  return Object.assign(new Attributes(), common, {
    contexts,
    getXmlSuite: () => xmlSuite,
    getOutputDirectory: () => `${outputDirectoryOf(settings)}/${suite.name}`,
    getHost: () => undefined,
    getResults: () => new Map(ended().map((context) => [context.getName(), { getTestContext: () => context }])),
    getAllMethods,
    getExcludedMethods: () => contexts.flatMap((context) => context.getExcludedMethods()),
    getMethodsByGroups() {
      const groups = new Map<string, api.ITestNGMethod[]>();
      for (const method of getAllMethods())
        for (const group of method.getGroups()) groups.set(group, [...(groups.get(group) ?? []), method]);
      return groups;
    },
    getAllInvokedMethods: () =>
      contexts.flatMap(({ results }) =>
        [...results].filter((result) => (result as TestResult).wasInvoked).map(toInvokedMethod),
      ),
  });
}

/** Adds a `<test>` to its suite. */
export function createTestContext(test: BlockDefinition, suite: SuiteContext, settings: Settings): TestContext {
  const added: Record<string, string> = Object.create(null);
  const overrides = [settings.parameters, added];
  const results = new Set<api.ITestResult>();
  const having = (status: number, isTest: boolean) => () =>
    resultMapOf(results, (result) => result.getStatus() === status && result.getMethod().isTest() === isTest);
  const common = {
    getName: () => test.name,
    getIncludedGroups: () => [...test.includedGroups, ...settings.includeGroups],
    getExcludedGroups: () => [...test.excludedGroups, ...settings.excludeGroups],
  };
  const getAllParameters = () => parametersOf(test.parameters, ...overrides);
  const getClasses = () =>
    test.listedClasses.map(({ model, parameters }) => ({
      getName: () => model.place.suite,
      getAllParameters: () => parametersOf(parameters, ...overrides),
    }));
  const xmlTest: XmlTest = {
    ...common,
    getParameter: (key) => getAllParameters().get(key),
    getAllParameters,
    getLocalParameters: () =>
      new Map([...getAllParameters()].filter(([key, value]) => suite.getParameter(key) !== value)),
    addParameter(key, value) {
      added[key] = String(value);
    },
    getSuite: () => suite.getXmlSuite(),
    getIndex: () => suite.contexts.indexOf(context),
    getClasses,
    getXmlClasses: getClasses,
    getParallel: () => test.parallel,
    getThreadCount: () => test.threadCount,
    getPreserveOrder: () => test.preserveOrder,
    getGroupByInstances: () => test.groupByInstances,
  };
  const context: TestContext = Object.assign(new Attributes(), common, {
    tests: [],
    excluded: [],
    results,
    overrides,
    timeOut: test.timeOut,
    startedAt: Date.now(),
    getSuite: () => suite,
    getCurrentXmlTest: () => xmlTest,
    getAllTestMethods: () => context.tests.map((each) => methodOf(each, context)),
    getExcludedMethods: () => context.excluded.map((each) => methodOf(each, context)),
    getPassedTests: having(ITestResult.SUCCESS, true),
    getFailedTests: having(ITestResult.FAILURE, true),
    getSkippedTests: having(ITestResult.SKIP, true),
    getFailedButWithinSuccessPercentageTests: having(ITestResult.SUCCESS_PERCENTAGE_FAILURE, true),
    getPassedConfigurations: having(ITestResult.SUCCESS, false),
    getFailedConfigurations: having(ITestResult.FAILURE, false),
    getSkippedConfigurations: having(ITestResult.SKIP, false),
    getStartDate: () => new Date(context.startedAt),
    getEndDate: () => (context.endedAt === undefined ? undefined : new Date(context.endedAt)),
    getOutputDirectory: () => suite.getOutputDirectory(),
    getHost: () => undefined,
  });
  suite.contexts.push(context);
  return context;
}

function resultMapOf(all: Set<api.ITestResult>, isWanted: (result: api.ITestResult) => boolean): api.IResultMap {
  let found = [...all].filter(isWanted);
  return {
    size: () => found.length,
    getAllResults: () => found,
    getResults: (method) => found.filter((result) => result.getMethod() === method),
    getAllMethods: () => found.map((result) => result.getMethod()),
    removeResult(given) {
      for (const result of found) if (result === given || result.getMethod() === given) all.delete(result);
      found = found.filter((result) => all.has(result));
    },
  };
}
