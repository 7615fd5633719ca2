import type { Annotation } from "../../reader/annotation-type.ts";
import { aClass, aName, aString, oneOf, oneOrMore } from "../../reader/checks.ts";
import type { BareOrCalled, Called, OnClass, OnMethod } from "../../reader/decorator-types.ts";
import { defineAnnotation } from "../../reader/define.ts";
import type { ValueFirst } from "./annotations.ts";
import { ExecutionMode, ResourceAccessMode, ResourceLockTarget } from "./constants.ts";
import type { ResourceLocksProvider } from "./strategies.ts";

interface ExecutionOptions {
  readonly value: ExecutionMode;
  /** Says why, for the reader. */
  readonly reason?: string;
}

export const Execution: Called<OnClass & OnMethod, ValueFirst<ExecutionOptions>> & Annotation<ExecutionOptions> =
  defineAnnotation({
    name: "Execution",
    on: ["class", "method"],
    attributes: { value: oneOf(...Object.values(ExecutionMode)), reason: aString },
    required: ["value"],
    positional: "value",
  });

type Provider = new () => ResourceLocksProvider;

export interface ResourceLockOptions {
  /** The name of the resource. */
  readonly value?: string;
  /** `READ_WRITE` by default. Tests that only `READ` a resource may overlap. */
  readonly mode?: ResourceAccessMode;
  /** With `CHILDREN`, each test and nested class of a class takes the lock, and not the class itself. */
  readonly target?: ResourceLockTarget;
  readonly providers?: Provider | readonly Provider[];
}

export const ResourceLock: Called<OnClass & OnMethod, ValueFirst<ResourceLockOptions>> &
  Annotation<ResourceLockOptions> = defineAnnotation({
  name: "ResourceLock",
  on: ["class", "method"],
  repeatable: true,
  attributes: {
    value: aName,
    mode: oneOf(...Object.values(ResourceAccessMode)),
    target: oneOf(...Object.values(ResourceLockTarget)),
    providers: oneOrMore(aClass) as never,
  },
  positional: "value",
  verify: ({ target }) => (target === "CHILDREN" ? ['A method has no children to lock. Remove "target".'] : []),
});

interface IsolatedOptions {
  /** Says why, for the reader. */
  readonly value?: string;
}

export const Isolated: BareOrCalled<OnClass, [reason?: string | IsolatedOptions]> & Annotation<IsolatedOptions> =
  defineAnnotation({ name: "Isolated", on: ["class"], attributes: { value: aString }, positional: "value" });
