import type { Class } from "../../model/source-facts.ts";
import type { BoundHook, Instance } from "./plan.ts";

/** What a hook or a test is about to run for. */
export interface CallTarget {
  /** The class whose failures count. */
  readonly subject: Instance;
  /** Absent for a hook of the suite or of the section. */
  readonly instance?: Instance | undefined;
  /** Identifies one invocation of one test. */
  readonly invocation?: string | undefined;
}

/** What the sections of a suite share. */
export interface SuiteState {
  /** `configfailurepolicy="continue"` */
  readonly continues: boolean;
  /** The classes that each section lists. */
  readonly listed: readonly (readonly Class[])[];
  failure?: string | undefined;
}

/**
 * What a hook that did not succeed keeps from running. A hook that is skipped counts as having failed too, so one
 * failure spreads: from a class's set-up to its tear-down, and from there to `@AfterTest` and `@AfterSuite`.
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
      // It stops the classes listed beside its own, so an inherited hook stops only those that inherit it.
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
      // A failure in the class itself stops all its instances; one in a base class, only the instance that it hit.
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
