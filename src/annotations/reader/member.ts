import { judgedTestResult } from "../../assert/block-result.ts";
import { UsageError } from "../../model/errors.ts";
import { type Class, factsOf, type MemberFacts, type ParameterFacts } from "../../model/source-facts.ts";
import type { Site } from "../../model/tree.ts";
import { Annotated } from "./annotated.ts";
import type { AnnotatedMember, AnnotationUse } from "./annotation-type.ts";
import type { MemberKind, MemberMetadata, PrivateAccess } from "./metadata.ts";
import { emittedParameters, emittedType, requiredCount } from "./parameters.ts";

/** A method or field as one class declares it. A static member ignores the `instance` given to its methods. */
export class Member extends Annotated implements AnnotatedMember {
  readonly owner: Class;
  readonly key: string | symbol;
  /** The key as text: `adds`, `#adds`, or `[description]` for a symbol. */
  readonly name: string;
  readonly kind: MemberKind;
  readonly isStatic: boolean;
  /** The accessors of a `#private` member. */
  readonly access: PrivateAccess | undefined;
  /** The annotation, such as `@Property`, that makes this method a test in every dialect and calls it. */
  readonly invoker: AnnotationUse | undefined;

  constructor(owner: Class, metadata: MemberMetadata) {
    super(metadata.uses, metadata.parameterUses);
    this.owner = owner;
    this.key = metadata.key;
    this.name = typeof metadata.key === "string" ? metadata.key : `[${metadata.key.description ?? ""}]`;
    this.kind = metadata.kind;
    this.isStatic = metadata.isStatic;
    this.access = metadata.access;
    this.invoker = metadata.uses.find(invokes);
  }

  get facts(): MemberFacts | undefined {
    return factsOf(this.owner)?.member(this.name, this.isStatic);
  }

  /** Finds the member's line. A member with a computed key gets the line of its class. */
  get site(): Site {
    return () => {
      const facts = factsOf(this.owner);
      return facts && { file: facts.file, line: this.facts?.line ?? facts.line };
    };
  }

  get parameters(): readonly ParameterFacts[] | undefined {
    return this.facts?.parameters ?? emittedParameters(this.holder, this.key, this.arity);
  }

  get requiredParameters(): number {
    const { parameters } = this;
    return parameters ? requiredCount(parameters) : this.arity;
  }

  /** The function's `length`, which is cheap to read. For a `#private` method it comes from the source instead. */
  get arity(): number {
    if (this.access) return requiredCount(this.facts?.parameters ?? []);
    const method: unknown = this.kind === "method" && Reflect.get(this.holder, this.key);
    return typeof method === "function" ? method.length : 0;
  }

  get emittedType(): Class | undefined {
    return emittedType(this.holder, this.key);
  }

  private get holder(): object {
    return this.isStatic ? this.owner : this.owner.prototype;
  }

  read(instance?: object): unknown {
    const self = this.receiver(instance);
    return this.access ? this.access.get?.(self) : (self as Record<PropertyKey, unknown>)[this.key];
  }

  write(instance: object | undefined, value: unknown): void {
    const self = this.receiver(instance);
    if (this.access) this.access.set?.(self, value);
    else (self as Record<PropertyKey, unknown>)[this.key] = value;
  }

  /** Calls the method as Java would. An override replaces an instance method, but not a static one. */
  call(instance?: object, args: readonly unknown[] = []): unknown {
    const method = this.read(instance);
    if (typeof method === "function") return Reflect.apply(method, this.receiver(instance), args);
    throw new UsageError(`The method ${this.name} was replaced by a field of the same name. Rename one of them.`);
  }

  /** Calls a test method, through its `invoker` if it has one. */
  invoke(instance: object, args?: readonly unknown[]): unknown {
    const { invoker } = this;
    if (invoker) return invoker.type.invoke?.(invoker.attributes, this, instance);
    const result = this.call(instance, args);
    return result === undefined ? result : judgedTestResult(this.read(instance) as object, result, this.site);
  }

  private receiver(instance: object | undefined): object {
    return this.isStatic ? this.owner : (instance as object);
  }
}

function invokes(use: AnnotationUse): boolean {
  return use.type.invoke !== undefined;
}
