import { type Annotation, TYPE } from "../reader/annotation-type.ts";
import { baseFirst, type ClassModel } from "../reader/class-model.ts";
import type { Member } from "../reader/member.ts";
import { After, AfterClass, Before, BeforeClass, Test } from "./annotations.ts";

export interface Hook {
  /** Names the hook in messages, as in "@Before startUp". */
  readonly label: string;
  readonly method: Member;
}

/** A class's hooks, each list in running order. */
export interface TestClass {
  readonly model: ClassModel;
  readonly setUps: readonly Hook[];
  readonly tearDowns: readonly Hook[];
  readonly classSetUps: readonly Hook[];
  readonly classTearDowns: readonly Hook[];
}

/** Each function is given methods in the order of `ClassModel.select`, and returns them in running order. */
export interface Ordering {
  setUps(methods: readonly Member[]): readonly Member[];
  tearDowns(methods: readonly Member[]): readonly Member[];
}

const AS_DECLARED: Ordering = { setUps: baseFirst, tearDowns: (methods) => methods };

export function isTest(member: Member): boolean {
  return member.has(Test) || member.invoker !== undefined;
}

export function testClassOf(model: ClassModel, ordering: Ordering = AS_DECLARED): TestClass {
  return {
    model,
    setUps: hooksOf(model, Before, ordering.setUps),
    tearDowns: hooksOf(model, After, ordering.tearDowns),
    classSetUps: hooksOf(model, BeforeClass, ordering.setUps),
    classTearDowns: hooksOf(model, AfterClass, ordering.tearDowns),
  };
}

export function hooksOf(model: ClassModel, annotation: Annotation, order: Ordering["setUps"]): Hook[] {
  return order(model.annotated(annotation)).map((method) => ({
    label: `@${annotation[TYPE].name} ${method.name}`,
    method,
  }));
}
