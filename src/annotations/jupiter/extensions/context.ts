import { currentTest } from "../../../model/context.ts";
import { outcomeOfError, UsageError } from "../../../model/errors.ts";
import type { Class } from "../../../model/source-facts.ts";
import { despiteErrors, type Errors, joinErrors, NO_ERRORS } from "../../../model/steps.ts";
import type { Supervision } from "../../../model/tree.ts";
import type { ClassModel } from "../../reader/class-model.ts";
import type { Member } from "../../reader/member.ts";
import type { Lifecycle } from "../api/constants.ts";
import type { Extension } from "../api/extension.ts";
import { type Executable, ExtensionContext, type TestInstances } from "../api/extension-context.ts";
import { ContextStore, Namespace, type Store } from "../api/store.ts";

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
}

/** The state of a running file, class, test or invocation. Extensions see it as an `ExtensionContext`. */
export class Context extends ExtensionContext {
  readonly model: ClassModel | undefined;
  readonly method: Member | undefined;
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
    return this.method && executableOf(this.method.name, this.method.owner);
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

  getConfigurationParameter(name: string): string | undefined {
    const { parameters } = this.run.settings;
    return Object.hasOwn(parameters, name) ? parameters[name] : undefined;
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

export function executableOf(name: string, owner: Class): Executable {
  return { name, getName: () => name, getDeclaringClass: () => owner };
}

function required<T>(value: T | undefined, what: string): T {
  if (value === undefined) throw new UsageError(`This extension context has no ${what}.`);
  return value;
}
