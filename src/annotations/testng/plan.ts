// A suite holds sections, which TestNG calls `<test>`. A section holds instances, and the tests and hooks of each.

import type { Class } from "../../model/source-facts.ts";
import type { ClassSpec, IncludeSpec, SuiteSettings, TestSettings } from "../../model/suite-spec.ts";
import type { Place } from "../../model/tree.ts";
import type { ClassModel } from "../reader/class-model.ts";
import type { HookKind } from "./annotations.ts";
import type { ITestContext, ITestNGMethod, ITestResult } from "./interfaces.ts";
import type { HookMethod, TestClass, TestMethod } from "./test-class.ts";

/** A class as a section lists it. */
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
  /** Whether the console shows its name above its classes. */
  readonly isHeading: boolean;
}

export interface Instance extends TestClass {
  /** For a class that only a factory brings in, the factory's, with the parameters of the section. */
  readonly listedClass: ListedClass;
  /** Where its class is listed in the section; `undefined` for one that only a factory brings in. */
  readonly position: number | undefined;
  readonly place: Place;
  /** Tells its cases from those of other instances of its class. */
  suffix: string;
  /** What a factory made, or else set when the suite starts. */
  object: object | undefined;
}

export interface BoundHook extends HookMethod {
  readonly instance: Instance;
}

export interface BoundTest extends TestMethod {
  readonly instance: Instance;
  /** The `<include>` that names it. */
  readonly include: IncludeSpec | undefined;
  /** Whether the groups and the suite file let it in. */
  selected: boolean;
  /** The tests that run first. */
  runsAfter: readonly BoundTest[];
  /** Those among them that must succeed. */
  mustSucceed: readonly BoundTest[];
}

/** A mistake that keeps a whole suite from running, as it does in Java. */
export interface Mistake {
  readonly at: BoundTest | BoundHook;
  readonly message: string;
  /** TestNG finds it only when the section starts, after its set-up. */
  readonly isLate?: boolean;
}

export interface TestContext extends ITestContext {
  /** Filled in when the section is planned, and as it runs. */
  readonly methods: ITestNGMethod[];
  readonly results: ITestResult[];
}

export interface TestBlock {
  readonly definition: BlockDefinition;
  readonly context: TestContext;
  readonly instances: readonly Instance[];
  /** Every test, admitted or not. Those that run are in running order. */
  readonly tests: readonly BoundTest[];
  /** The admitted hooks of one kind in running order: those of an instance, or else those of the whole section. */
  hooks(kind: HookKind, instance?: Instance): readonly BoundHook[];
  readonly mistakes: readonly Mistake[];
}

export function willRun(test: BoundTest): boolean {
  return test.selected && test.ignored === undefined;
}

export function nameOf({ instance, method }: BoundTest | BoundHook): string {
  return `${instance.place.suite}.${method.name}`;
}
