import { resolve } from "node:path";
import type { Eventual } from "../../../assert/block.ts";
import { currentTest } from "../../../model/context.ts";
import { outcomeOfError, UsageError } from "../../../model/errors.ts";
import type { Class } from "../../../model/source-facts.ts";
import { despiteErrors, type Errors, joinErrors, NO_ERRORS } from "../../../model/steps.ts";
import type { Supervision } from "../../../model/tree.ts";
import type { Annotated } from "../../reader/annotated.ts";
import type { ClassModel } from "../../reader/class-model.ts";
import { type AnnotatedElement, annotatedElement } from "../../reader/custom-annotation.ts";
import type { Member } from "../../reader/member.ts";
import type { ExecutionMode, Lifecycle } from "../api/constants.ts";
import type { Extension } from "../api/extension.ts";
import { type Executable, ExtensionContext, type TestInstances } from "../api/extension-context.ts";
import { ContextStore, Namespace, type Store } from "../api/store.ts";
import type { Configuration } from "../configuration.ts";
import { publish } from "./published-files.ts";

/**
 * Describes the file, class, test or invocation of a context. The context inherits what this leaves out from its
 * parent.
 */
export interface Descriptor {
  /** The last part of the context's unique id. */
  readonly id: string;
  readonly displayName: string;
  readonly tags?: readonly string[] | undefined;
  readonly model?: ClassModel;
  readonly lifecycle?: Lifecycle;
  readonly method?: Member;
  readonly mode?: ExecutionMode;
  /** Only the root has it. */
  readonly configuration?: Configuration;
}

/** The state of a running file, class, test or invocation. Extensions see it as an `ExtensionContext`. */
export class Context extends ExtensionContext {
  readonly model: ClassModel | undefined;
  readonly method: Member | undefined;
  readonly configuration: Configuration;
  /** The extensions in the order in which they were registered. The parent's come first. */
  extensions: readonly Extension[];
  /** The instances of the test's class and of its outer classes, outermost first. */
  instances: readonly object[] | undefined;
  errors: Errors = NO_ERRORS;
  #values: ContextStore | undefined;

  constructor(
    readonly run: Supervision,
    readonly parent: Context | undefined,
    readonly descriptor: Descriptor,
  ) {
    super();
    this.model = descriptor.model ?? parent?.model;
    this.method = descriptor.method ?? parent?.method;
    this.configuration = (descriptor.configuration ?? parent?.configuration) as Configuration;
    this.extensions = parent?.extensions ?? [];
  }

  /** Whether nothing has been thrown yet. */
  get ok(): boolean {
    return this.errors.length === 0;
  }

  get requiredModel(): ClassModel {
    return required(this.model, "test class");
  }

  collect(errors: Errors): void {
    this.errors = joinErrors(this.errors, errors);
  }

  /** Whether `close` has anything to do. */
  get hasValues(): boolean {
    return this.#values !== undefined;
  }

  /** Closes the values in its store. */
  close(): Promise<Errors> {
    return despiteErrors(this.#values?.closers() ?? [], (closer) => this.run.call("Closing a stored value", closer));
  }

  getParent(): ExtensionContext | undefined {
    return this.parent;
  }

  getRoot(): ExtensionContext {
    return this.parent?.getRoot() ?? this;
  }

  getUniqueId(): string {
    return `${this.parent ? `${this.parent.getUniqueId()}/` : ""}[${this.descriptor.id}]`;
  }

  getDisplayName(): string {
    return this.descriptor.displayName;
  }

  getTags(): ReadonlySet<string> {
    return new Set([...(this.descriptor.tags ?? []), ...(this.parent?.getTags() ?? [])]);
  }

  getTestClass(): Class | undefined {
    return this.model?.type;
  }

  getRequiredTestClass(): Class {
    return this.requiredModel.type;
  }

  getTestMethod(): Executable | undefined {
    return this.method && methodOf(this.method);
  }

  getRequiredTestMethod(): Executable {
    return required(this.getTestMethod(), "test method");
  }

  getTestInstanceLifecycle(): Lifecycle | undefined {
    return this.descriptor.lifecycle ?? this.parent?.getTestInstanceLifecycle();
  }

  getTestInstance(): object | undefined {
    return this.instances?.at(-1);
  }

  getRequiredTestInstance(): object {
    return required(this.getTestInstance(), "test instance");
  }

  getTestInstances(): TestInstances | undefined {
    const all = this.instances;
    return (
      all && {
        getInnermostInstance: () => this.getRequiredTestInstance(),
        getEnclosingInstances: () => all.slice(0, -1),
        getAllInstances: () => [...all],
        findInstance: <T>(type: Class<T>) => all.findLast((instance) => instance instanceof type) as T | undefined,
      }
    );
  }

  getRequiredTestInstances(): TestInstances {
    return required(this.getTestInstances(), "test instance");
  }

  getExecutionException(): unknown {
    return this.errors.find((error) => outcomeOfError(error) === "failed") ?? this.errors[0];
  }

  getConfigurationParameter<T>(name: string, transform?: (value: string) => T): T | string | undefined {
    const value = this.configuration.get(name);
    return transform && value !== undefined ? transform(value) : value;
  }

  getElement(): AnnotatedElement | undefined {
    return this.getTestMethod() ?? (this.model && annotatedElement(this.model.levels));
  }

  getEnclosingTestClasses(): Class[] {
    const { parent } = this;
    const outer = parent?.getEnclosingTestClasses() ?? [];
    return this.descriptor.model && parent?.model ? [...outer, parent.model.type] : outer;
  }

  getExecutionMode(): ExecutionMode {
    return this.descriptor.mode ?? this.parent?.getExecutionMode() ?? "SAME_THREAD";
  }

  publishFile<Result>(name: string, _mediaType: unknown, write: (path: string) => Result): Eventual<Result, void> {
    return publish("file", name, this.#outputFolder(), write);
  }

  publishDirectory<Result>(name: string, write: (path: string) => Result): Eventual<Result, void> {
    return publish("directory", name, this.#outputFolder(), write);
  }

  #outputFolder(): string | undefined {
    const given = this.configuration.get("junit.platform.reporting.output.dir");
    return given && resolve(this.run.settings.root, given);
  }

  publishReportEntry(entries: string | Record<string, string> | ReadonlyMap<string, string>, value?: string): void {
    const pairs: Iterable<[string, string]> =
      typeof entries === "string"
        ? [value === undefined ? ["value", entries] : [entries, value]]
        : entries instanceof Map
          ? entries
          : Object.entries(entries);
    for (const [key, text] of pairs) currentTest()?.note(`${key} = ${text}`);
  }

  getStore(namespace: Namespace = Namespace.GLOBAL): Store {
    if (namespace instanceof Namespace) return this.#ownValues().in(namespace);
    throw new UsageError("getStore takes a Namespace. Make one with Namespace.create(…).");
  }

  #ownValues(): ContextStore {
    this.#values ??= new ContextStore(this.parent ? this.parent.#ownValues() : undefined);
    return this.#values;
  }
}

export function executableOf(name: string, owner: Class, annotated: readonly Annotated[] = []): Executable {
  return { ...annotatedElement(annotated), name, getName: () => name, getDeclaringClass: () => owner };
}

export function methodOf(method: Member): Executable {
  return executableOf(method.name, method.owner, [method]);
}

function required<T>(value: T | undefined, what: string): T {
  if (value === undefined) throw new UsageError(`This extension context has no ${what}.`);
  return value;
}
