import type { Class } from "../../../model/source-facts.ts";
import type { Lifecycle } from "./constants.ts";
import { Namespace, type Store } from "./store.ts";

/** A method or constructor. */
export interface Executable {
  readonly name: string;
  getName(): string;
  getDeclaringClass(): Class;
}

/** The instance of a test's class, with those of the classes that it is nested in. */
export interface TestInstances {
  getInnermostInstance(): object;
  /** Outermost first. */
  getEnclosingInstances(): readonly object[];
  getAllInstances(): readonly object[];
  findInstance<T>(type: Class<T>): T | undefined;
}

// These are classes, so that a plain import of one compiles under `emitDecoratorMetadata` and `isolatedModules`.

/** A parameter of this type describes the running test, or the class in a constructor or class hook. */
export abstract class TestInfo {
  abstract getDisplayName(): string;
  abstract getTags(): ReadonlySet<string>;
  abstract getTestClass(): Class | undefined;
  abstract getTestMethod(): Executable | undefined;
}

/** A parameter of this type adds lines to the test's report. */
export abstract class TestReporter {
  abstract publishEntry(key: string, value: string): void;
  abstract publishEntry(entries: string | Readonly<Record<string, string>> | ReadonlyMap<string, string>): void;
}

/** A parameter of this type tells a `@RepeatedTest` and its hooks how far it has got. */
export abstract class RepetitionInfo {
  /** Counted from 1. */
  abstract getCurrentRepetition(): number;
  abstract getTotalRepetitions(): number;
  abstract getFailureCount(): number;
  abstract getFailureThreshold(): number;
}

/** What an extension knows of the file, class, test or invocation that it is called for. */
export abstract class ExtensionContext extends TestInfo {
  static readonly Namespace: typeof Namespace = Namespace;

  abstract getParent(): ExtensionContext | undefined;
  /** The context of the test file. */
  abstract getRoot(): ExtensionContext;
  abstract getUniqueId(): string;
  abstract getRequiredTestClass(): Class;
  abstract getRequiredTestMethod(): Executable;
  abstract getTestInstanceLifecycle(): Lifecycle | undefined;
  abstract getTestInstance(): object | undefined;
  abstract getRequiredTestInstance(): object;
  abstract getTestInstances(): TestInstances | undefined;
  abstract getRequiredTestInstances(): TestInstances;
  /** What has been thrown so far; a failure outranks a failed assumption. */
  abstract getExecutionException(): unknown;
  /** A value of `-D name=value`. */
  abstract getConfigurationParameter(name: string): string | undefined;
  abstract publishReportEntry(key: string, value: string): void;
  abstract publishReportEntry(entries: string | Readonly<Record<string, string>> | ReadonlyMap<string, string>): void;
  abstract getStore(namespace?: Namespace): Store;
}
