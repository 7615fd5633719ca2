import type { CaseSpec } from "../../model/tree.ts";
import { type Annotation, TYPE } from "../reader/annotation-type.ts";
import type { Mistake } from "../reader/class-level.ts";
import { baseFirst, byClass, type ClassModel } from "../reader/class-model.ts";
import type { Member } from "../reader/member.ts";
import * as annotations from "./api/annotations.ts";
import type { TimeoutOptions } from "./api/timeout.ts";
import type { Configuration, TimedKind } from "./configuration.ts";
import { DisplayNames, findInNesting, type Nesting } from "./display-names.ts";
import type { Context } from "./extensions/context.ts";
import type { Call } from "./extensions/invoke.ts";
import { type ExtensionDeclaration, extensionsDeclaredOn } from "./extensions/registry.ts";
import type { TemplateInvocation } from "./extensions/template-invocation.ts";
import { orderOf } from "./ordering.ts";
import {
  AfterParameterizedClassInvocation,
  BeforeParameterizedClassInvocation,
  ParameterizedClass,
} from "./params/annotations.ts";

export interface Hook extends Call {
  readonly method: Member;
}

/** The settings, hooks and extensions that a class's annotations declare. Each list is in running order. */
export class TestClass {
  readonly model: ClassModel;
  readonly outer: TestClass | undefined;
  /** The outer classes, outermost first, and then this class. A test needs an instance of each. */
  readonly chain: readonly TestClass[];
  readonly nesting: Nesting;
  readonly configuration: Configuration;
  readonly names: DisplayNames;
  readonly displayName: string;
  readonly tags: readonly string[];
  /** One instance serves all its tests. A nested class does not take this from its outer class. */
  readonly isPerClass: boolean;
  /** The limit for a test that has none of its own. It does not apply to hooks. */
  readonly timeout: TimeoutOptions | undefined;
  readonly methodOrderer: annotations.AnyMethodOrderer | undefined;
  /** Whether its tests run once for each of several invocations. */
  readonly isTemplate: boolean;
  readonly beforeInvocation: readonly Hook[];
  readonly afterInvocation: readonly Hook[];
  readonly beforeAll: readonly Hook[];
  readonly beforeEach: readonly Hook[];
  readonly afterEach: readonly Hook[];
  readonly afterAll: readonly Hook[];
  readonly extensions: readonly ExtensionDeclaration[];
  readonly extensionFields: Fields;
  readonly tempDirs: Fields;
  readonly autoClosed: Fields;
  /** Mistakes that Jupiter finds only when it starts the class. They go unreported if none of its tests is selected. */
  readonly lateMistakes: readonly Mistake[];
  /** The invocation that is running, if the class is a template. */
  invocation: TemplateInvocation | undefined;
  #context: Context | undefined;

  constructor(model: ClassModel, outer: TestClass | undefined, configuration: Configuration) {
    this.model = model;
    this.outer = outer;
    this.chain = [...(outer?.chain ?? []), this];
    this.nesting = [model, ...(outer?.nesting ?? [])];
    this.configuration = configuration;
    this.names = new DisplayNames(this.nesting, outer?.names, configuration.generator);
    this.displayName = this.names.ofClass;
    const levels = model.levels.toReversed();
    this.tags = [...levels.flatMap((level) => level.all(annotations.Tag).map(tagOf)), ...model.groups];
    this.isPerClass = (model.inherited(annotations.TestInstance)?.value ?? configuration.lifecycle) === "PER_CLASS";
    this.timeout = findInNesting(this.nesting, annotations.Timeout);
    const orderer = model.inherited(annotations.TestMethodOrder)?.value;
    this.methodOrderer = orderer && orderer !== "Default" ? orderer : configuration.methodOrderer;
    const isParameterized = model.inherited(ParameterizedClass) !== undefined;
    this.isTemplate = isParameterized || model.inherited(annotations.ClassTemplate) !== undefined;
    this.beforeAll = hooksOf(this, "BeforeAll");
    this.beforeEach = hooksOf(this, "BeforeEach");
    this.afterEach = hooksOf(this, "AfterEach");
    this.afterAll = hooksOf(this, "AfterAll");
    this.beforeInvocation = isParameterized ? plainHooksOf(model, BeforeParameterizedClassInvocation) : [];
    this.afterInvocation = isParameterized ? plainHooksOf(model, AfterParameterizedClassInvocation) : [];
    const extendedFields = baseFirst(model.annotated(annotations.ExtendWith)).filter(({ kind }) => kind === "field");
    this.extensions = [...levels, ...extendedFields].flatMap(extensionsDeclaredOn);
    this.extensionFields = fieldsOf(model, annotations.RegisterExtension);
    this.tempDirs = fieldsOf(model, annotations.TempDir);
    this.autoClosed = byKind(model.annotated(annotations.AutoClose));
    const once = [...this.beforeAll, ...this.afterAll, ...this.beforeInvocation, ...this.afterInvocation];
    const needStatic = this.isPerClass ? [] : once.map(({ method }) => method);
    this.lateMistakes = needStatic.filter(({ isStatic }) => !isStatic).map((at) => ({ message: notStatic(at), at }));
  }

  /** `runClass` sets this before any test of the class runs. */
  get context(): Context {
    return this.#context as Context;
  }

  set context(context: Context) {
    this.#context = context;
  }

  /** Names a case after the running invocations of this class and of its outer classes, if there are any. */
  caseSpec(title: string, spec: CaseSpec = {}): CaseSpec {
    if (!this.invocation && !this.outer) return spec;
    const running = this.chain.flatMap(({ invocation }) => invocation ?? []);
    if (running.length === 0) return spec;
    const suffix = running.map((each) => each.suffix).join("") + (spec.suffix ?? "");
    return { ...spec, suffix, title: [...running.map((each) => each.displayName), spec.title ?? title].join(" > ") };
  }
}

function notStatic(method: Member): string {
  const isForClass = method.has(annotations.BeforeAll) || method.has(annotations.AfterAll);
  const subject = isForClass ? "@BeforeAll and @AfterAll" : "The hooks of a class's invocations";
  return `${subject} need a static method. Add "static", or put @TestInstance(Lifecycle.PER_CLASS) on the class.`;
}

export function tagOf({ value }: { readonly value: string }): string {
  return value.trim();
}

/** A base class sets up first and tears down last. An override is a hook only if it repeats the annotation. */
function plainHooksOf(model: ClassModel, annotation: Annotation): Hook[] {
  const { name } = annotation[TYPE];
  const methods = byClass(model.annotated(annotation, "removes")).flatMap(asDeclared);
  return (name.startsWith("Before") ? baseFirst(methods) : methods).map((method) => ({
    method,
    label: `@${name} ${method.name}`,
  }));
}

function hooksOf({ model, configuration }: TestClass, kind: keyof typeof HOOKS): Hook[] {
  return plainHooksOf(model, HOOKS[kind]).map((hook) => ({
    ...hook,
    timeout: configuration.timeoutOf(kind.toLowerCase() as TimedKind, hook.method.get(annotations.Timeout)),
    interceptor: `intercept${kind}Method`,
    handler: `handle${kind}MethodExecutionException`,
  }));
}

/**
 * Restores source order. The language decorates static and instance methods separately, in an order that depends on the
 * decorator mode.
 */
function asDeclared(methods: Member[]): Member[] {
  const isMixed = methods.some(({ isStatic }) => isStatic !== methods[0]?.isStatic);
  return isMixed ? methods.toSorted((a, b) => (a.facts?.line ?? 0) - (b.facts?.line ?? 0)) : methods;
}

const { BeforeAll, BeforeEach, AfterEach, AfterAll } = annotations;
const HOOKS = { BeforeAll, BeforeEach, AfterEach, AfterAll };

interface Fields {
  readonly static: readonly Member[];
  readonly instance: readonly Member[];
}

function fieldsOf(model: ClassModel, annotation: Annotation): Fields {
  return byKind(baseFirst(model.annotated(annotation)).toSorted((a, b) => orderOf(a) - orderOf(b)));
}

function byKind(fields: readonly Member[]): Fields {
  return { static: fields.filter((field) => field.isStatic), instance: fields.filter((field) => !field.isStatic) };
}
