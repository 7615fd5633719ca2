import { type Annotation, TYPE } from "../reader/annotation-type.ts";
import { toList } from "../reader/checks.ts";
import type { ClassLevel } from "../reader/class-level.ts";
import type { ClassModel } from "../reader/class-model.ts";
import type { Member } from "../reader/member.ts";
import { checkProviderConflict } from "../reader/mistakes.ts";
import { Groups, groupsOf, Only } from "../reader/shared-annotations.ts";
import { DataProvider, Factory, HOOKS, type HookKind, Ignore, Parameters, Test } from "./annotations.ts";
import { wrapsCalls } from "./hookable.ts";
import type { AfterMethodOptions, BeforeMethodOptions, GroupHookOptions, TestOptions } from "./options.ts";
import type { Transformers } from "./transformers.ts";

/** What tests and hooks have in common. The lists include what `@Test` on the class adds. */
interface DeclaredMethod {
  readonly method: Member;
  readonly groups: readonly string[];
  readonly dependsOnMethods: readonly string[];
  readonly dependsOnGroups: readonly string[];
}

export interface TestMethod extends DeclaredMethod {
  /** Users' code may replace them through the setters of `ITestNGMethod`. */
  options: TestOptions;
  /** The reason, when it is disabled. */
  readonly ignored: string | undefined;
}

export interface HookMethod extends DeclaredMethod {
  readonly kind: HookKind;
  options: BeforeMethodOptions & AfterMethodOptions;
  /** The groups that a group hook itself names. */
  readonly namedGroups: readonly string[];
}

/** The tests and hooks that a class's annotations declare. */
export interface TestClass {
  readonly model: ClassModel;
  /** The nearest `@Test` on the class or a base class. */
  readonly classOptions: TestOptions | undefined;
  readonly tests: readonly TestMethod[];
  readonly hooks: readonly HookMethod[];
}

const HOOK_KINDS = new Map<unknown, HookKind>(
  Object.entries(HOOKS).map(([kind, hook]) => [hook[TYPE], kind as HookKind]),
);

/**
 * TestNG skips a method that returns a value. Return types are unknown here, so only these well-known methods are
 * skipped.
 */
const RETURN_VALUES = new Set(["toString", "toLocaleString", "toJSON", "valueOf", "equals", "hashCode", "getTestName"]);

/** Reads a class, and records its mistakes. */
export function readClass(model: ClassModel, edited: Transformers): TestClass {
  const tests = testMembers(model).map((method) => testOf(model, method, edited));
  const hooks = model.select(isHook, "removes").flatMap((method) => hooksOf(model, method, edited));
  const isTest = (member: Member) => tests.some(({ method }) => method.key === member.key);
  for (const member of model.select(() => true)) {
    const misplaced = [Ignore, Only, Groups].find((annotation: Annotation) => member.has(annotation));
    if (misplaced && !isTest(member)) {
      const fix = isHook(member) ? 'Give the hook "enabled" or "groups" instead.' : "Add @Test.";
      model.mistake(`The method has @${misplaced[TYPE].name}, but is not a test. ${fix}`, member);
    } else if (member.has(Parameters) && !isTest(member) && !isHook(member) && !member.has(Factory)) {
      model.mistake("The method has @Parameters, but is not a test, a hook or a factory. Add @Test.", member);
    }
  }
  return { model, classOptions: classOptions(model.levels, edited)[0], tests, hooks };
}

/** The tests of a class. An override without annotations is still called in place of an inherited test. */
export function testMembers(model: ClassModel): Member[] {
  const found: Member[] = [];
  const keys = new Set<string | symbol>();
  const isPlainMethod = (member: Member) => isPublicMethod(member) && !hasOtherRole(model, member);
  for (const [depth, level] of model.levels.entries()) {
    const own = level.members.filter((member) => member.has(Test) || member.invoker);
    const marksAll = model.levels.slice(depth).some((each) => each.has(Test));
    for (const member of marksAll ? [...own, ...level.declared(false).filter(isPlainMethod)] : own) {
      if (member.access || !keys.has(member.key)) found.push(member);
      keys.add(member.key);
    }
  }
  return found;
}

function isPublicMethod({ kind, access, key, facts }: Member): boolean {
  return kind === "method" && !access && typeof key === "string" && !RETURN_VALUES.has(key) && !facts?.hidden;
}

/** An override of a data provider is a provider too, even if it does not repeat the annotation. */
function hasOtherRole(model: ClassModel, member: Member): boolean {
  return (
    isHook(member) ||
    member.has(Factory) ||
    (member.key === "run" && wrapsCalls(member.owner.prototype)) ||
    model.annotated(DataProvider).some(({ key }) => key === member.key)
  );
}

function isHook(member: Member): boolean {
  return member.uses.some(({ type }) => HOOK_KINDS.has(type));
}

function testOf(model: ClassModel, method: Member, edited: Transformers): TestMethod {
  const declaring = classOptions(levelsFrom(model, method), edited);
  const all = classOptions(model.levels, edited);
  // A method's own @Test replaces the class's. Only the attributes that are merged below are exceptions.
  const own = edited.get(method, Test) ?? declaring[0] ?? {};
  const inherited = <K extends keyof TestOptions>(key: K) => [own, ...all].find((each) => each[key])?.[key];
  const union = (key: "groups" | "dependsOnMethods" | "dependsOnGroups", from: readonly TestOptions[]) =>
    [own, ...from].flatMap((each) => toList(each[key]));
  // For a method without @Test, TestNG reads the expected exceptions from the running class and never from a base
  // class.
  const { expectedExceptions = [], expectedExceptionsMessageRegExp } =
    edited.get(method, Test) ?? edited.get(model.levels[0], Test) ?? {};
  const options: TestOptions = Object.assign({ ...own }, { expectedExceptions, expectedExceptionsMessageRegExp });
  for (const key of ["description", "dataProvider", "dataProviderClass"] as const) {
    Object.assign(options, { [key]: method.invoker && key !== "description" ? undefined : inherited(key) });
  }
  checkProviderConflict(model, method, method.get(Test)?.dataProvider);
  const ignore = method.get(Ignore) ?? model.inherited(Ignore);
  return {
    method,
    options,
    groups: [...new Set([...union("groups", all), ...groupsOf(method), ...model.groups])],
    dependsOnMethods: union("dependsOnMethods", declaring),
    dependsOnGroups: union("dependsOnGroups", declaring),
    ignored: ignore || own.enabled === false ? (ignore?.value ?? "") : undefined,
  };
}

function hooksOf(model: ClassModel, method: Member, edited: Transformers): HookMethod[] {
  const levels = levelsFrom(model, method);
  const isClassDisabled = isDisabled(model.levels, edited) || (levels[0]?.has(Test) && isDisabled(levels, edited));
  return method.uses.flatMap(({ type }) => {
    const kind = HOOK_KINDS.get(type);
    if (!kind) return [];
    const options = edited.get<unknown>(method, HOOKS[kind]) as HookMethod["options"] & GroupHookOptions;
    if (isClassDisabled && !options.alwaysRun) return [];
    const own = toList(options.value ?? options.groups);
    const isForGroups = kind.endsWith("Groups");
    const ofClass = classOptions(levels, edited).flatMap(({ groups }) => toList(groups));
    const groups = [...new Set((options.inheritGroups ?? !isForGroups) ? [...own, ...ofClass, ...model.groups] : own)];
    if (isForGroups && groups.length === 0) {
      model.mistake(`@${kind} names no group, so it would never run. Name one: @${kind}("db").`, method);
    }
    const [dependsOnMethods, dependsOnGroups] = [toList(options.dependsOnMethods), toList(options.dependsOnGroups)];
    return { kind, method, options, groups, namedGroups: isForGroups ? own : [], dependsOnMethods, dependsOnGroups };
  });
}

/** TestNG implements `@Ignore` by disabling `@Test`. So it affects hooks only if the class has a `@Test`. */
function isDisabled(levels: readonly ClassLevel[], edited: Transformers): boolean {
  const [nearest] = classOptions(levels, edited);
  return nearest !== undefined && (nearest.enabled === false || levels.some((level) => level.has(Ignore)));
}

/** The class that declares a member, and those that it extends. */
function levelsFrom({ levels }: ClassModel, { owner }: Member): readonly ClassLevel[] {
  return levels.slice(levels.findIndex(({ type }) => type === owner));
}

function classOptions(levels: readonly ClassLevel[], edited: Transformers): TestOptions[] {
  return levels.flatMap((level) => edited.get(level, Test) ?? []);
}
