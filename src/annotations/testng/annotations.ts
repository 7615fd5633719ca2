import type { Class } from "../../model/source-facts.ts";
import { wholeMatch } from "../../model/suite-spec.ts";
import type { Annotation, AnnotationType } from "../reader/annotation-type.ts";
import {
  aBoolean,
  aClass,
  aCount,
  aDuration,
  aName,
  aNumber,
  aRegExp,
  aString,
  check,
  either,
  oneOrMore,
} from "../reader/checks.ts";
import type { BareOrCalled, Called, OnClass, OnMethod } from "../reader/decorator-types.ts";
import { defineAnnotation } from "../reader/define.ts";
import type { CustomAttribute, IRetryAnalyzer, IRetryDataProvider } from "./interfaces.ts";
import type { ITestNGListener } from "./listener-interfaces.ts";
import type * as options from "./options.ts";

// The dialect imports these annotations, so they cannot name it. decorators.ts adds the dialect and exports them.

type Decorator<On, A, Positional = never> = BareOrCalled<On, [options?: A | Positional]> & Annotation<A>;

const aPattern = check<string>("a name or a regular expression", (value) => {
  try {
    return aName.accepts(value) && wholeMatch(value) !== undefined;
  } catch {
    return false;
  }
});

// `retry` may be a field, which exists only on an instance. So a class that lacks it fails only when it is asked to
// retry.
const aRetryClass = <T>() => check<new () => T>("a class with a method retry", aClass.accepts);

const common = {
  groups: oneOrMore(aName),
  dependsOnMethods: oneOrMore(aPattern),
  dependsOnGroups: oneOrMore(aPattern),
  enabled: aBoolean,
  description: aString,
  timeOut: aDuration,
  alwaysRun: aBoolean,
};

export const Test: Decorator<OnClass & OnMethod, options.TestOptions> = defineAnnotation({
  name: "Test",
  on: ["method", "class"],
  attributes: {
    ...common,
    ignoreMissingDependencies: aBoolean,
    priority: aNumber,
    dataProvider: aName,
    dataProviderClass: aClass,
    expectedExceptions: oneOrMore(aClass),
    expectedExceptionsMessageRegExp: either(
      check<string>("a regular expression as a string", (value) => value === "" || aPattern.accepts(value)),
      aRegExp,
    ),
    invocationCount: aCount,
    invocationTimeOut: aDuration,
    threadPoolSize: aCount,
    successPercentage: check<number>("a whole number from 0 to 100", (value) => aCount.accepts(value) && value <= 100),
    skipFailedInvocations: aBoolean,
    retryAnalyzer: aRetryClass<IRetryAnalyzer>(),
    suiteName: aName,
    testName: aName,
    singleThreaded: aBoolean,
    attributes: oneOrMore(
      check<CustomAttribute>("an object with a name and values", (value) => aName.accepts(Object(value).name)),
    ),
  },
  unsupported: {
    dataProviderDynamicClass: 'Import the class and give it as "dataProviderClass".',
  },
});

function hook<A extends options.HookOptions, Positional = never>(
  name: string,
  own: Omit<NonNullable<AnnotationType<A>["attributes"]>, keyof options.HookOptions>,
  more: Partial<AnnotationType<A>> = {},
): Decorator<OnMethod, A, Positional> {
  const attributes = { ...common, inheritGroups: aBoolean, ...own } as NonNullable<AnnotationType<A>["attributes"]>;
  return defineAnnotation<BareOrCalled<OnMethod, [options?: A | Positional]>, A>({
    name,
    on: ["method"],
    attributes,
    ...more,
  });
}

const ignoreFailure = aBoolean;
const onlyForGroups = oneOrMore(aName);
const groupHook = (name: string) =>
  hook<options.GroupHookOptions, string | readonly string[]>(
    name,
    { value: oneOrMore(aName) },
    { positional: "value" },
  );

export const HOOKS = {
  BeforeSuite: hook<options.HookOptions>("BeforeSuite", {}),
  AfterSuite: hook<options.HookOptions>("AfterSuite", {}),
  BeforeTest: hook<options.SetUpOptions>("BeforeTest", { ignoreFailure }),
  AfterTest: hook<options.HookOptions>("AfterTest", {}),
  BeforeGroups: groupHook("BeforeGroups"),
  AfterGroups: groupHook("AfterGroups"),
  BeforeClass: hook<options.SetUpOptions>("BeforeClass", { ignoreFailure }),
  AfterClass: hook<options.HookOptions>("AfterClass", {}),
  BeforeMethod: hook<options.BeforeMethodOptions>("BeforeMethod", {
    ignoreFailure,
    onlyForGroups,
    firstTimeOnly: aBoolean,
  }),
  AfterMethod: hook<options.AfterMethodOptions>("AfterMethod", { onlyForGroups, lastTimeOnly: aBoolean }),
};

export type HookKind = keyof typeof HOOKS;

export const DataProvider: Decorator<OnMethod, options.DataProviderOptions, string> = defineAnnotation({
  name: "DataProvider",
  on: ["method"],
  positional: "name",
  attributes: {
    name: aName,
    indices: oneOrMore(aCount),
    parallel: aBoolean,
    propagateFailureAsTestFailure: aBoolean,
    retryUsing: aRetryClass<IRetryDataProvider>(),
    cacheDataForTestRetries: aBoolean,
  },
});

export const Factory: Decorator<OnClass & OnMethod, options.FactoryOptions> = defineAnnotation({
  name: "Factory",
  on: ["method", "class"],
  attributes: { dataProvider: aName, dataProviderClass: aClass, indices: oneOrMore(aCount), enabled: aBoolean },
  unsupported: { lazy: "Instances are made before the suite starts. Put costly work in @BeforeClass." },
});

export const Ignore: Decorator<OnClass & OnMethod, { readonly value?: string }, string> = defineAnnotation({
  name: "Ignore",
  on: ["class", "method"],
  attributes: { value: aString },
  positional: "value",
});

type ListOf<On, T> = Called<On, T[] | [value: readonly T[]] | [options: { readonly value: T | readonly T[] }]> &
  Annotation<{ readonly value: T | readonly T[] }>;

export const Parameters: ListOf<OnClass & OnMethod, string> = defineAnnotation({
  name: "Parameters",
  on: ["method", "class"],
  attributes: { value: oneOrMore(aName) },
  required: ["value"],
  positional: "value",
  variadic: true,
});

export const Listeners: ListOf<OnClass, Class<ITestNGListener>> = defineAnnotation({
  name: "Listeners",
  on: ["class"],
  attributes: { value: oneOrMore(aClass) },
  required: ["value"],
  positional: "value",
  variadic: true,
});
