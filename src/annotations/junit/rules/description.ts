import type { Class } from "../../../model/source-facts.ts";
import type { Description } from "./test-rule.ts";

export class RuleDescription implements Description {
  /** The time limit for each hook and test inside a `Timeout` rule. That rule sets it. */
  timeout: number | undefined;
  readonly #type: Class;
  readonly #className: string;
  readonly #methodName: string | null;

  constructor(type: Class, className: string, methodName: string | null) {
    this.#type = type;
    this.#className = className;
    this.#methodName = methodName;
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
