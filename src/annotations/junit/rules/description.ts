import type { Class } from "../../../model/source-facts.ts";
import type { Annotated } from "../../reader/annotated.ts";
import type { Annotation } from "../../reader/annotation-type.ts";
import { annotatedElement } from "../../reader/custom-annotation.ts";
import type * as rule from "./test-rule.ts";

export type Description = rule.Description;
/**
 * Makes descriptions, with which you can test a rule of your own.
 * @example
 * const name = new TestName();
 * await name.apply({ evaluate() {} }, Description.createTestDescription(Array, "sorts")).evaluate();
 * assertEquals("sorts", name.getMethodName());
 */
export const Description = {
  /** Describes no test. */
  get EMPTY(): Description {
    return new RuleDescription(Object, "No Tests", null);
  },
  /** Describes a test of a class, which you may also give by its name. */
  createTestDescription: (type: Class | string, name: string): Description => described(type, name),
  /** Describes a class, which you may also give by its name. */
  createSuiteDescription: (type: Class | string): Description => described(type, null),
};

function described(type: Class | string, name: string | null): Description {
  return typeof type === "string"
    ? new RuleDescription(Object, type, name)
    : new RuleDescription(type, type.name, name);
}

export class RuleDescription implements Description {
  /** The time limit for each hook and test inside a `Timeout` rule. That rule sets it. */
  timeout: number | undefined;
  readonly #type: Class;
  readonly #className: string;
  readonly #methodName: string | null;
  readonly #annotated: readonly Annotated[];

  constructor(type: Class, className: string, methodName: string | null, annotated: readonly Annotated[] = []) {
    this.#annotated = annotated;
    this.#type = type;
    this.#className = className;
    this.#methodName = methodName;
  }

  getAnnotation<A>(annotation: Annotation<A>): A | undefined {
    return annotatedElement(this.#annotated).getAnnotation(annotation);
  }

  getMethodName(): string | null {
    return this.#methodName;
  }

  getClassName(): string {
    return this.#className;
  }

  getDisplayName(): string {
    return this.isTest() ? `${this.#methodName}(${this.#className})` : this.#className;
  }

  getTestClass(): Class {
    return this.#type;
  }

  isTest(): boolean {
    return this.#methodName !== null;
  }

  isSuite(): boolean {
    return !this.isTest();
  }

  toString(): string {
    return this.getDisplayName();
  }
}
