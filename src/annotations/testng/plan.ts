// A suite holds blocks, which are the `<test>` elements of a suite file. A block holds instances of test classes, and
// the tests and hooks of each instance.

import type { Class } from "../../model/source-facts.ts";
import type { ClassSpec, IncludeSpec, ParameterTexts, SuiteSettings, TestSettings } from "../../model/suite-spec.ts";
import type { Place } from "../../model/tree.ts";
import type { ClassModel } from "../reader/class-model.ts";
import type { HookKind } from "./annotations.ts";
import type { ISuite, ITestContext, ITestResult } from "./interfaces.ts";
import type { HookMethod, TestClass, TestMethod } from "./test-class.ts";

/** A class as a block lists it. */
export interface ListedClass extends Pick<ClassSpec, "includes" | "excludes" | "parameters"> {
  readonly model: ClassModel;
}

/** What to run, from a suite file or from the exported classes. */
export interface SuiteDefinition extends SuiteSettings {
  readonly listeners: readonly Class[];
  readonly blocks: readonly BlockDefinition[];
}

export interface BlockDefinition extends TestSettings {
  readonly listedClasses: readonly ListedClass[];
  /** Whether the console shows the block's name with its classes. */
  readonly isHeading: boolean;
}

export interface Instance extends TestClass {
  /** A class that only a factory brings in gets the factory's entry, with the parameters of the block. */
  readonly listedClass: ListedClass;
  /** The index of the class in the block's list. It is `undefined` for a class that only a factory brings in. */
  readonly position: number | undefined;
  readonly place: Place;
  /** Added to the names of its cases, to tell them from those of the class's other instances. */
  suffix: string;
  /** The object that a factory made. Without a factory, it is set when the suite starts. */
  object: object | undefined;
}

export interface BoundHook extends HookMethod {
  readonly instance: Instance;
}

export interface BoundTest extends TestMethod {
  readonly instance: Instance;
  /** The `<include>` that names it. */
  readonly include: IncludeSpec | undefined;
  /** Whether the groups and the suite file select it. */
  selected: boolean;
  /** The tests that run first. */
  runsAfter: readonly BoundTest[];
  /** The tests in `runsAfter` that must succeed for this one to run. */
  mustSucceed: readonly BoundTest[];
}

/** A mistake that keeps a whole suite from running, as it does in Java. */
export interface Mistake {
  readonly at: BoundTest | BoundHook;
  readonly message: string;
  /** Whether TestNG finds the mistake only when the block starts, after the block's set-up. */
  readonly isLate?: boolean;
}

export interface SuiteContext extends ISuite {
  readonly contexts: TestContext[];
}

export interface TestContext extends ITestContext {
  /** The tests that are to run. When the block starts, `BlockRun` narrows them to those that this process runs. */
  tests: readonly BoundTest[];
  excluded: readonly BoundTest[];
  /** Those of tests and of hooks. */
  readonly results: Set<ITestResult>;
  /** The parameters that override the suite file's: those of `-D`, and those that users' code has added. */
  readonly overrides: readonly ParameterTexts[];
  readonly timeOut: number | undefined;
  startedAt: number;
  endedAt?: number;
}

export interface TestBlock {
  readonly definition: BlockDefinition;
  readonly context: TestContext;
  readonly instances: readonly Instance[];
  /** Every test, selected or not. Those that run are in running order. */
  readonly tests: readonly BoundTest[];
  /** The selected hooks of one kind, in running order. Without `instance`, it returns those of the whole block. */
  hooks(kind: HookKind, instance?: Instance): readonly BoundHook[];
  readonly mistakes: readonly Mistake[];
}

/** Merges the parameters of several levels. A later level overrides an earlier one. */
export function parametersOf(...levels: (ParameterTexts | undefined)[]): Map<string, string> {
  return new Map(levels.flatMap((level) => Object.entries(level ?? {})));
}

export function willRun(test: BoundTest): boolean {
  return test.selected && test.ignored === undefined;
}

/** Whether a test's invocations overlap. */
export function isPooled({ options: { threadPoolSize = 0, invocationCount = 1 } }: BoundTest): boolean {
  return threadPoolSize > 1 && invocationCount > 1;
}

export function nameOf({ instance, method }: BoundTest | BoundHook): string {
  return `${instance.place.suite}.${method.name}`;
}
