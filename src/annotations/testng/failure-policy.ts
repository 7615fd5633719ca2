import type { Class } from "../../model/source-facts.ts";
import type { BoundHook, Instance } from "./plan.ts";

/** The class, instance and invocation that a hook or test is about to run for. */
export interface CallTarget {
  /** The class whose failures count. */
  readonly subject: Instance;
  /** This is absent for a hook of the suite or of the block. */
  readonly instance?: Instance | undefined;
  /** Identifies one invocation of one test. */
  readonly invocation?: string | undefined;
}

/** The state that the blocks of a suite share. */
export interface SuiteState {
  /** Whether the suite has `configfailurepolicy="continue"`. */
  readonly continues: boolean;
  /** The classes that each block lists. */
  readonly listed: readonly (readonly Class[])[];
  failure?: string | undefined;
}

/**
 * Decides what must be skipped after a hook did not succeed. A skipped hook counts as a failed one. So one failure
 * spreads from a class's set-up to its tear-down, and from there to `@AfterTest` and `@AfterSuite`.
 */
export class FailurePolicy {
  /** The reasons, by the class that declares the hook and then by the instance that it ran for. */
  readonly #classes = new Map<Class, Map<Instance | undefined, string>>();
  readonly #invocations = new Map<string | undefined, string>();
  readonly #groups = new Map<string, string>();

  constructor(private readonly suite: SuiteState) {}

  /** Why a test, or a hook without `alwaysRun`, in these groups must be skipped. */
  skipReason({ subject, instance, invocation }: CallTarget, groups: readonly string[]): string | undefined {
    return (
      this.suite.failure ??
      (this.#classes.size > 0 ? this.#ofClass(subject, instance) : undefined) ??
      this.#invocations.get(invocation) ??
      groups.map((group) => this.#groups.get(group)).find((reason) => reason !== undefined)
    );
  }

  record(
    { kind, method, options, namedGroups }: BoundHook,
    { subject, instance, invocation }: CallTarget,
    reason: string,
  ): void {
    const { continues } = this.suite;
    if (kind.endsWith("Method") && (continues || options.ignoreFailure)) {
      this.#invocations.set(invocation, reason);
    } else if (options.ignoreFailure) {
      return;
    } else if (kind.endsWith("Method") || kind.endsWith("Class")) {
      this.#mark(continues ? subject.model.type : method.owner, instance, reason);
    } else if (kind.endsWith("Test")) {
      // The failure stops every class that is listed in a block with the hook's own class. So a hook of an unlisted
      // base class stops only the classes that inherit it.
      const neighbours = this.suite.listed.filter((types) => types.includes(method.owner)).flat();
      for (const type of [method.owner, ...neighbours]) this.#mark(type, undefined, reason);
    } else if (kind.endsWith("Suite")) {
      this.suite.failure ??= reason;
    } else if (kind === "BeforeGroups") {
      for (const group of namedGroups) this.#groups.set(group, reason);
    }
  }

  #ofClass({ model }: Instance, instance: Instance | undefined): string | undefined {
    for (const { type } of model.levels) {
      const reasons = this.#classes.get(type);
      if (!reasons) continue;
      if (this.suite.continues) return instance && reasons.get(instance);
      // A failed hook of the class itself stops all its instances. A base class's hook stops only the instance that it
      // failed on.
      const [any] = type === model.type ? reasons.values() : [];
      const reason = reasons.get(instance) ?? reasons.get(undefined) ?? any;
      if (reason !== undefined) return reason;
    }
    return undefined;
  }

  #mark(type: Class, instance: Instance | undefined, reason: string): void {
    const reasons = this.#classes.get(type) ?? new Map();
    if (!reasons.has(instance)) this.#classes.set(type, reasons.set(instance, reason));
  }
}
