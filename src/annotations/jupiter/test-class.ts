import { type Annotation, TYPE } from "../reader/annotation-type.ts";
import type { Mistake } from "../reader/class-level.ts";
import { baseFirst, byClass, type ClassModel } from "../reader/class-model.ts";
import type { Member } from "../reader/member.ts";
import * as annotations from "./api/annotations.ts";
import { millisecondsOf } from "./api/timeout.ts";
import { classDisplayName, findInNesting, type Nesting } from "./display-names.ts";
import type { Context } from "./extensions/context.ts";
import type { Call } from "./extensions/invoke.ts";
import { type ExtensionDeclaration, extensionsDeclaredOn } from "./extensions/registry.ts";
import { orderOf } from "./ordering.ts";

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
  readonly displayName: string;
  readonly tags: readonly string[];
  /** One instance serves all its tests. A nested class does not take this from its outer class. */
  readonly isPerClass: boolean;
  /** The limit for a test that has none of its own. It does not apply to hooks. */
  readonly timeout: number | undefined;
  readonly beforeAll: readonly Hook[];
  readonly beforeEach: readonly Hook[];
  readonly afterEach: readonly Hook[];
  readonly afterAll: readonly Hook[];
  readonly extensions: readonly ExtensionDeclaration[];
  readonly extensionFields: Fields;
  readonly tempDirs: Fields;
  /** Mistakes that Jupiter finds only when it starts the class. They go unreported if none of its tests is selected. */
  readonly lateMistakes: readonly Mistake[];
  #context: Context | undefined;

  constructor(model: ClassModel, outer: TestClass | undefined) {
    this.model = model;
    this.outer = outer;
    this.chain = [...(outer?.chain ?? []), this];
    this.nesting = [model, ...(outer?.nesting ?? [])];
    this.displayName = classDisplayName(this.nesting);
    const levels = model.levels.toReversed();
    this.tags = [...levels.flatMap((level) => level.all(annotations.Tag).map(tagOf)), ...model.groups];
    this.isPerClass = model.inherited(annotations.TestInstance)?.value === "PER_CLASS";
    this.timeout = millisecondsOf(findInNesting(this.nesting, annotations.Timeout));
    this.beforeAll = hooksOf(model, "BeforeAll");
    this.beforeEach = hooksOf(model, "BeforeEach");
    this.afterEach = hooksOf(model, "AfterEach");
    this.afterAll = hooksOf(model, "AfterAll");
    this.extensions = levels.flatMap(extensionsDeclaredOn);
    this.extensionFields = fieldsOf(model, annotations.RegisterExtension);
    this.tempDirs = fieldsOf(model, annotations.TempDir);
    const needStatic = this.isPerClass ? [] : [...this.beforeAll, ...this.afterAll].map(({ method }) => method);
    this.lateMistakes = needStatic.filter(({ isStatic }) => !isStatic).map((at) => ({ message: NOT_STATIC, at }));
  }

  /** `runClass` sets this before any test of the class runs. */
  get context(): Context {
    return this.#context as Context;
  }

  set context(context: Context) {
    this.#context = context;
  }
}

const NOT_STATIC =
  '@BeforeAll and @AfterAll need a static method. Add "static", or put @TestInstance(Lifecycle.PER_CLASS) on the class.';

export function tagOf({ value }: { readonly value: string }): string {
  return value.trim();
}

/** A base class sets up first and tears down last. An override is a hook only if it repeats the annotation. */
function hooksOf(model: ClassModel, kind: "BeforeAll" | "BeforeEach" | "AfterEach" | "AfterAll"): Hook[] {
  const annotation = HOOKS[kind];
  const methods = byClass(model.annotated(annotation, "removes")).flatMap(asDeclared);
  return (kind.startsWith("Before") ? baseFirst(methods) : methods).map((method) => ({
    method,
    label: `@${annotation[TYPE].name} ${method.name}`,
    timeout: millisecondsOf(method.get(annotations.Timeout)),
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
  const fields = baseFirst(model.annotated(annotation)).toSorted((a, b) => orderOf(a) - orderOf(b));
  return { static: fields.filter((field) => field.isStatic), instance: fields.filter((field) => !field.isStatic) };
}
