import type { Class } from "../../model/source-facts.ts";
import { isClass } from "../reader/checks.ts";
import { baseFirst, type ClassModel } from "../reader/class-model.ts";
import { getDialect } from "../reader/dialect.ts";
import type { Member } from "../reader/member.ts";
import { After, Before, DataProvider } from "./annotations.ts";
import { isTest } from "./test-class.ts";
import { type TestMethod, testMethodOf } from "./test-method.ts";

export function isRefSpec(value: unknown): value is Class {
  return isClass(value) && getDialect(value)?.name === "specular";
}

export function isTestName(name: string): boolean {
  return name.startsWith("test") || name.startsWith("ignore") || name.includes(" ");
}

/** The tests of a `RefSpec` in source order. A method is a test because of its name or because of a decorator. */
export function testsByName(model: ClassModel): TestMethod[] {
  for (const member of model.levels.flatMap((level) => level.declared(false))) {
    if (member.kind !== "method" && member.name.includes(" ")) {
      model.mistake(`The ${member.kind} is named like a test, but only a method can be one. Make it one.`, member);
    }
  }
  const decorated = model.select(isTest);
  const otherRoles = model.select((member) => member.has(Before) || member.has(After) || member.has(DataProvider));
  const methods = model.methods().flatMap((method) => {
    const isSame = (other: Member) => (method.access ? other === method : other.key === method.key && !other.isStatic);
    const isNamed = typeof method.key === "string" && !method.access && isTestName(method.name);
    return decorated.find(isSame) ?? (isNamed && !otherRoles.some(isSame) && !method.facts?.hidden ? method : []);
  });
  return baseFirst(methods).map((method) => {
    const test = testMethodOf(model, method);
    return method.name.startsWith("ignore") && !isTest(method) ? { ...test, ignored: test.ignored ?? "" } : test;
  });
}
