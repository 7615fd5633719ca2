import type { ClassModel } from "../reader/class-model.ts";
import type { Member } from "../reader/member.ts";

/**
 * The static `suite()` method with which a JUnit 3 class chooses its tests. Java knows it by its return type. Here it
 * must mention one of JUnit's classes, unless `isExpected`, so that a helper's method of that name is never called.
 */
export function suiteMethodOf(model: ClassModel, isExpected = false): Member | undefined {
  if (!("suite" in model.type)) return undefined;
  const method = model.methods(true).find(({ name }) => name === "suite");
  return method && (isExpected || /TestSuite|TestSetup|JUnit4TestAdapter/.test(String(method.read())))
    ? method
    : undefined;
}
