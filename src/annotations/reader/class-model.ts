import { type Class, factsOf, type ParameterFacts } from "../../model/source-facts.ts";
import { type Errors, untilError } from "../../model/steps.ts";
import type { Place, Site, Supervision } from "../../model/tree.ts";
import { type Annotation, type AnnotationUse, TYPE } from "./annotation-type.ts";
import { type ClassLevel, levelsOf, type Mistake } from "./class-level.ts";
import type { Member } from "./member.ts";
import { emittedParameters } from "./parameters.ts";
import { groupsOf, Suite } from "./shared-annotations.ts";

/**
 * Says what happens to an annotated method when a subclass overrides it without the annotation. With "inherits" (JUnit
 * 4), the override is called in the base method's place. With "removes" (Jupiter), neither method is called.
 */
type BareOverride = "inherits" | "removes";

/** A class together with everything that it inherits. */
export class ClassModel {
  readonly type: Class;
  /** The class itself, then the classes that it extends. */
  readonly levels: readonly [ClassLevel, ...ClassLevel[]];
  /** The class's test file, and its name in reports. `@Suite` may set that name. */
  readonly place: Place;
  /** The mistakes in the class. Those of the decorators themselves come first, and the dialect adds more. */
  mistakes: Mistake[];
  /** The classes that this one runs. `readChildClass` adds them. */
  readonly children: ClassModel[] = [];
  /** The class that runs this one. */
  parent: ClassModel | undefined;
  /** The fields that `prepare` sets up, in that order. */
  readonly preparedFields: readonly Member[];

  /** `where` is the class's test file, or its whole place. `exportName` names a class that has no name of its own. */
  constructor(type: Class, where: string | Place, exportName = "default") {
    this.type = type;
    this.levels = levelsOf(type) as [ClassLevel, ...ClassLevel[]];
    const ownName = typeof type.name === "string" ? type.name : "";
    const suite = this.levels[0].get(Suite)?.name ?? (ownName || exportName);
    this.place = typeof where === "string" ? { file: where, suite, scopes: [] } : where;
    this.mistakes = this.levels.flatMap((level) => level.mistakes);
    this.preparedFields = this.hasMemberUse((use) => use.type.prepare) ? inPreparingOrder(this.select(isPrepared)) : [];
  }

  get isAbstract(): boolean {
    return factsOf(this.type)?.abstract ?? false;
  }

  get site(): Site {
    return siteOf(this.type);
  }

  /**
   * The groups that `@Suite` and `@Groups` give the class and its base classes. For a member's groups, see `groupsOf`.
   */
  get groups(): string[] {
    return this.levels.flatMap((level) => (level.uses.length > 0 ? groupsOf(level) : []));
  }

  /** The parameters of the nearest declared constructor, or `undefined` if they are unknown. */
  get constructorParameters(): readonly ParameterFacts[] | undefined {
    for (const { type } of this.levels) {
      const facts = factsOf(type);
      if (!facts) return emittedParameters(type, undefined, type.length);
      const declared = facts.member("constructor", false);
      if (declared) return declared.parameters;
    }
    return [];
  }

  /** The class whose decorators annotate the constructor's parameters. */
  get constructorLevel(): ClassLevel {
    return this.levels.find(({ type }) => factsOf(type)?.member("constructor", false)) ?? this.levels[0];
  }

  /** The attributes on this class or else on its nearest base that has them, like Java's `@Inherited`. */
  inherited<A>(annotation: Annotation<A>): A | undefined {
    return this.levels.find((level) => level.has(annotation))?.get(annotation);
  }

  /** The members that carry the annotation, in the order of `select`. */
  annotated(annotation: Annotation, bareOverride?: BareOverride): Member[] {
    if (!this.hasMemberUse((use) => use.type === annotation[TYPE])) return [];
    return this.select((member) => member.has(annotation), bareOverride);
  }

  /**
   * The decorated members that `wanted` accepts. The class's own come before inherited ones, and those of one class are
   * in source order. An accepted member replaces the one that it overrides. To count `@Property` methods as tests,
   * accept a member that has an `invoker`.
   */
  select(wanted: (member: Member) => boolean, bareOverride: BareOverride = "inherits"): Member[] {
    let found = this.levels[0].members.filter(wanted);
    for (const [depth, level] of this.levels.entries()) {
      if (depth === 0 || level.members.length === 0) continue;
      const below = bareOverride === "removes" ? this.levels.slice(0, depth) : [];
      const isReplaced = (member: Member) =>
        found.some((other) => overrides(other, member)) || below.some((other) => other.replaces(member));
      found = [...found, ...level.members.filter((member) => wanted(member) && !isReplaced(member))];
    }
    return found;
  }

  private hasMemberUse(wanted: (use: AnnotationUse) => unknown): boolean {
    return this.levels.some((level) => level.memberUses.some(wanted));
  }

  /**
   * All instance methods, or all static ones, with or without decorators. An override replaces the inherited method.
   */
  methods(isStatic = false): Member[] {
    return this.levels.flatMap((level, depth) => {
      const below = this.levels.slice(0, depth);
      const isVisible = (member: Member) => member.kind === "method" && !below.some((other) => other.replaces(member));
      return level.declared(isStatic).filter(isVisible);
    });
  }

  /** Records a mistake in the definition, as whole sentences that name the cause and the fix. */
  mistake(message: string, at: Member | Class = this.type): void {
    this.mistakes.push({ message, at });
  }

  /** Calls the constructor. This runs user code, so call it inside `run.call`. */
  construct(args: readonly unknown[] = []): object {
    return Reflect.construct(this.type, args);
  }

  /** Whether the constructor surely runs none of the user's code, and so needs no time limit. */
  get isInert(): boolean {
    const isRoot = Object.getPrototypeOf(this.levels.at(-1)?.type) === Function.prototype;
    return isRoot && this.levels.every(({ type }) => factsOf(type)?.isInert);
  }

  /** Whether `prepare` has anything to do. */
  get needsPreparing(): boolean {
    return this.preparedFields.length > 0;
  }

  /** Sets up fields such as those with `@Mock`. Every dialect calls it before each test, ahead of the set-up hooks. */
  prepare(run: Supervision, instance: object): Promise<Errors> {
    return untilError(this.preparedFields, (field) =>
      untilError(
        field.uses.filter((use) => use.type.prepare),
        ({ type, attributes }) =>
          run.call(`@${type.name} ${field.name}`, () => type.prepare?.(attributes, field, instance)),
      ),
    );
  }
}

export function siteOf(type: Class): Site {
  return () => {
    const facts = factsOf(type);
    return facts && { file: facts.file, line: facts.line };
  };
}

/** Groups the result of `select` by the class that declares each member. */
export function byClass(members: readonly Member[]): Member[][] {
  const groups: Member[][] = [];
  for (const member of members) {
    const last = groups.at(-1);
    if (last?.[0]?.owner === member.owner) last.push(member);
    else groups.push([member]);
  }
  return groups;
}

/** Puts the members of base classes first, and keeps the order within each class. */
export function baseFirst(members: readonly Member[]): readonly Member[] {
  return members[0]?.owner === members.at(-1)?.owner ? members : byClass(members).reverse().flat();
}

function overrides(member: Member, base: Member): boolean {
  return member.key === base.key && member.isStatic === base.isStatic && !member.access && !base.access;
}

function inPreparingOrder(fields: readonly Member[]): Member[] {
  const rank = (field: Member) => Number(field.uses.some((use) => use.type.preparesLast));
  return baseFirst(fields).toSorted((a, b) => rank(a) - rank(b));
}

function isPrepared(member: Member): boolean {
  return member.kind === "field" && member.uses.some((use) => use.type.prepare);
}
