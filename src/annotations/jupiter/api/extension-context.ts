import type { Eventual } from "../../../assert/block.ts";
import type { Class } from "../../../model/source-facts.ts";
import type { Annotation } from "../../reader/annotation-type.ts";
import type { AnnotatedElement } from "../../reader/custom-annotation.ts";
import type { ExecutionMode, Lifecycle } from "./constants.ts";
import { Namespace, type Store } from "./store.ts";

/** A method or constructor. It stands for Java's `Method`, but knows only its name, class and decorators. */
export interface Executable extends AnnotatedElement {
  /** The name of the method, or "constructor". */
  readonly name: string;
  /** Returns the name of the method, or "constructor". */
  getName(): string;
  /** Returns the class that declares it. */
  getDeclaringClass(): Class;
}

/** Looks up the decorators of a parameter, field, method or class. Where Java has an annotation, you get its attributes. */
export interface AnnotatedElementContext {
  isAnnotated(annotation: Annotation): boolean;
  findAnnotation<A>(annotation: Annotation<A>): A | undefined;
  findRepeatableAnnotations<A>(annotation: Annotation<A>): A[];
}

/** The instance of a test's class, with those of the classes that it is nested in. */
export interface TestInstances {
  /** Returns the instance on which the test runs. */
  getInnermostInstance(): object;
  /** Returns the instances of the outer classes, outermost first. */
  getEnclosingInstances(): readonly object[];
  /** Returns the instances of the outer classes, outermost first, and then the test's own. */
  getAllInstances(): readonly object[];
  /** Returns the innermost instance of a class, or `undefined` if there is none. */
  findInstance<T>(type: Class<T>): T | undefined;
}

// These are classes, so that a plain import of one compiles under `emitDecoratorMetadata` and `isolatedModules`.

/**
 * A parameter of this type describes the running test. In a constructor or class hook, it describes the class. specular
 * finds the parameter by the name of its type, so do not rename the type when you import it.
 * @example
 * export class InfoTest {
 *   \@Test \@DisplayName("knows itself") named(info: TestInfo, reporter: TestReporter) {
 *     assertEquals("knows itself", info.getDisplayName());
 *     reporter.publishEntry("database", "in memory");
 *   }
 * }
 */
export abstract class TestInfo {
  /** Returns the display name of the test or class. */
  abstract getDisplayName(): string;
  /** Returns the tags of the test and of its classes. */
  abstract getTags(): ReadonlySet<string>;
  /** Returns the test's class. Where Java returns an empty `Optional`, this returns `undefined`. */
  abstract getTestClass(): Class | undefined;
  /** Returns the test method, or `undefined` outside a test. */
  abstract getTestMethod(): Executable | undefined;
}

/** A parameter of this type adds lines to the test's report. */
export abstract class TestReporter {
  /** Adds a line such as `key = value` to the test's report for each entry. A lone string gets the key "value". */
  abstract publishEntry(key: string, value: string): void;
  /** Adds a line such as `key = value` to the test's report for each entry. A lone string gets the key "value". */
  abstract publishEntry(entries: string | Readonly<Record<string, string>> | ReadonlyMap<string, string>): void;
  /**
   * Calls `write` with the path of a new file, and names that path in the test's report. The media type is ignored. If
   * `write` is async, await the result.
   */
  abstract publishFile<Result>(
    name: string,
    mediaType: unknown,
    write: (path: string) => Result,
  ): Eventual<Result, void>;
  /** Calls `write` with the path of a new folder, and names that path in the test's report. */
  abstract publishDirectory<Result>(name: string, write: (path: string) => Result): Eventual<Result, void>;
}

/** A parameter of this type tells a `@RepeatedTest` and its hooks which repetition is running. */
export abstract class RepetitionInfo {
  /** Returns the number of the running repetition. The first is 1. */
  abstract getCurrentRepetition(): number;
  /** Returns the number of repetitions that `@RepeatedTest` asks for. */
  abstract getTotalRepetitions(): number;
  /** Returns how many repetitions have failed so far. */
  abstract getFailureCount(): number;
  /** Returns the number of failures after which the remaining repetitions are ignored. */
  abstract getFailureThreshold(): number;
}

/**
 * Describes the file, class, test or invocation that an extension is called for. Where Java returns an empty
 * `Optional`, its methods return `undefined`.
 */
export abstract class ExtensionContext extends TestInfo {
  /** The same class as the export `Namespace`. */
  static readonly Namespace: typeof Namespace = Namespace;

  /** Returns the enclosing context, or `undefined` for the root. */
  abstract getParent(): ExtensionContext | undefined;
  /** Returns the root context. Unlike in Java, it lasts for one test file and not for the whole run. */
  abstract getRoot(): ExtensionContext;
  /** Returns an id that is made of the ids of this context and of the enclosing ones. */
  abstract getUniqueId(): string;
  /** Returns the test's class, and throws if there is none. */
  abstract getRequiredTestClass(): Class;
  /** Returns the test method, and throws if there is none. */
  abstract getRequiredTestMethod(): Executable;
  /** Returns the lifecycle of the test's class, or `undefined` for the root. */
  abstract getTestInstanceLifecycle(): Lifecycle | undefined;
  /** Returns the instance on which the test runs, or `undefined` if there is none yet. */
  abstract getTestInstance(): object | undefined;
  /** Returns the instance on which the test runs, and throws if there is none yet. */
  abstract getRequiredTestInstance(): object;
  /** Returns the instances of the test's class and its outer classes, or `undefined` if there are none yet. */
  abstract getTestInstances(): TestInstances | undefined;
  /** Returns the instances of the test's class and its outer classes, and throws if there are none yet. */
  abstract getRequiredTestInstances(): TestInstances;
  /** Returns the first failure so far. If there is none, it returns a failed assumption or `undefined`. */
  abstract getExecutionException(): unknown;
  /** Returns the value that `-D name=value` or the project's `junit-platform.properties` gives. */
  abstract getConfigurationParameter(name: string): string | undefined;
  /** Returns what `transform` makes of a parameter's value, or `undefined` if the parameter is not set. */
  abstract getConfigurationParameter<T>(name: string, transform: (value: string) => T): T | undefined;
  /** Returns the test method, or else the class, whose decorators you can look up. It is `undefined` for the root. */
  abstract getElement(): AnnotatedElement | undefined;
  /** Returns the classes that the test's class is nested in, outermost first. */
  abstract getEnclosingTestClasses(): Class[];
  /** Returns whether the test or class may overlap with others. */
  abstract getExecutionMode(): ExecutionMode;
  /**
   * Calls `write` with the path of a new file, and names that path in the test's report. The media type is ignored. If
   * `write` is async, await the result.
   */
  abstract publishFile<Result>(
    name: string,
    mediaType: unknown,
    write: (path: string) => Result,
  ): Eventual<Result, void>;
  /** Calls `write` with the path of a new folder, and names that path in the test's report. */
  abstract publishDirectory<Result>(name: string, write: (path: string) => Result): Eventual<Result, void>;
  /** Adds a line such as `key = value` to the test's report for each entry. A lone string gets the key "value". */
  abstract publishReportEntry(key: string, value: string): void;
  /** Adds a line such as `key = value` to the test's report for each entry. A lone string gets the key "value". */
  abstract publishReportEntry(entries: string | Readonly<Record<string, string>> | ReadonlyMap<string, string>): void;
  /** Returns this context's store for a namespace (default: `Namespace.GLOBAL`). */
  abstract getStore(namespace?: Namespace): Store;
}
