import { type Class, factsOf } from "../../model/source-facts.ts";
import { Annotated } from "./annotated.ts";
import type { AnnotationUse } from "./annotation-type.ts";
import { Member } from "./member.ts";
import { type MemberKind, metadataOf } from "./metadata.ts";
import { parameterMistakes } from "./parameter-annotations.ts";

export interface Mistake {
  /** One or more whole sentences. */
  readonly message: string;
  /** The member or class that has the mistake. */
  readonly at: Member | Class;
}

/** One class of an inheritance chain, with only what it declares itself. */
export class ClassLevel extends Annotated {
  readonly type: Class;
  /** The decorated members. Those of one kind are in source order. */
  readonly members: Member[] = [];
  readonly mistakes: Mistake[] = [];
  /**
   * One use of each decorator on the members. It answers questions about the class without a search of every member.
   */
  readonly memberUses: AnnotationUse[] = [];

  constructor(type: Class) {
    const metadata = metadataOf(type);
    super(metadata?.uses ?? [], metadata?.parameterUses);
    this.type = type;
    if (metadata?.mistakes) this.note(metadata.mistakes, type);
    if (metadata?.parameterUses) {
      this.note(parameterMistakes(this, factsOf(type)?.member("constructor", false)?.parameters), type);
    }
    for (const memberMetadata of metadata?.members ?? []) {
      const member = new Member(type, memberMetadata);
      this.members.push(member);
      if (memberMetadata.mistakes) this.note(memberMetadata.mistakes, member);
      if (memberMetadata.parameterUses) this.note(parameterMistakes(member, member.parameters), member);
      for (const use of member.uses) this.index(use, member);
    }
  }

  /** The public methods, getters and setters in source order, decorated or not, then the decorated `#private` methods. */
  declared(isStatic: boolean): Member[] {
    const holder: object = isStatic ? this.type : this.type.prototype;
    const decorated = this.members.filter((member) => member.isStatic === isStatic && member.kind !== "field");
    const byKey = new Map(decorated.filter((member) => !member.access).map((member) => [member.key, member]));
    const found = Reflect.ownKeys(holder).flatMap((key) => {
      const kind = key === "constructor" ? undefined : kindOf(Object.getOwnPropertyDescriptor(holder, key));
      if (!kind) return [];
      const metadata = { uses: [], mistakes: undefined, key, kind, isStatic, access: undefined };
      return byKey.get(key) ?? new Member(this.type, metadata);
    });
    return [...found, ...decorated.filter((member) => member.access)];
  }

  /** Whether this class declares something that overrides or hides `member` of a class that it extends. */
  replaces(member: Member): boolean {
    return !member.access && Object.hasOwn(member.isStatic ? this.type : this.type.prototype, member.key);
  }

  private index(use: AnnotationUse, member: Member): void {
    const { type, decorator, attributes } = use;
    if (type.verify) this.note(type.verify(attributes, member), member);
    if (!this.memberUses.some((seen) => seen.decorator === decorator)) this.memberUses.push(use);
  }

  private note(messages: readonly string[], at: Member | Class): void {
    for (const message of messages) this.mistakes.push({ message, at });
  }
}

function kindOf(descriptor: PropertyDescriptor | undefined): MemberKind | undefined {
  if (typeof descriptor?.value === "function") return "method";
  if (descriptor?.get) return "getter";
  return descriptor?.set && "setter";
}

const levels = new WeakMap<Class, ClassLevel>();

/** The class and those it extends, in that order. */
export function levelsOf(type: Class): ClassLevel[] {
  const chain: ClassLevel[] = [];
  for (let each = type; typeof each === "function" && each.prototype; each = Object.getPrototypeOf(each)) {
    const level = levels.get(each) ?? new ClassLevel(each);
    levels.set(each, level);
    chain.push(level);
  }
  return chain;
}

/** Whether `type` extends `base`, directly or through other classes. */
export function isSubclass(type: Class, base: Class): boolean {
  return Object.prototype.isPrototypeOf.call(base, type);
}
