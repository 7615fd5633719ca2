import type { ClassModel } from "../reader/class-model.ts";
import type { Member } from "../reader/member.ts";
import { checkProviderConflict, SUITE_WITHOUT_TESTS } from "../reader/mistakes.ts";
import { requiredCount } from "../reader/parameters.ts";
import { Groups, Only, Suite } from "../reader/shared-annotations.ts";
import { isTest, type TestClass } from "./test-class.ts";
import type { TestMethod } from "./test-method.ts";

/** Records the mistakes that no single decorator can see, such as two tests with one name. */
export function validate(testClass: TestClass, tests: readonly TestMethod[]): void {
  const { model } = testClass;
  const named = new Map<string, Member>();
  for (const { method, name, options } of tests) {
    const sameName = named.get(name);
    if (sameName) model.mistake(`${sameName.name} is also a test named "${name}". Rename one of them.`, method);
    named.set(name, method);
    checkProviderConflict(model, method, options.dataProvider);
    if (!method.invoker && options.dataProvider === undefined && needsArguments(method)) {
      model.mistake('The test has parameters, but nothing supplies them. Give @Test a "dataProvider".', method);
    }
  }
  for (const { method } of [
    ...testClass.setUps,
    ...testClass.tearDowns,
    ...testClass.classSetUps,
    ...testClass.classTearDowns,
  ]) {
    if (needsArguments(method)) model.mistake("A hook is called without arguments. Remove its parameters.", method);
  }
  for (const member of new Set([...model.annotated(Only), ...model.annotated(Groups)])) {
    if (isTest(member) || tests.some(({ method }) => method.key === member.key)) continue;
    model.mistake(`The method has @${member.has(Only) ? "Only" : "Groups"}, but is not a test. Add @Test.`, member);
  }
}

/** This reads the arity first, because that is cheaper than the parameters and settles nearly every method. */
function needsArguments(method: Member): boolean {
  return method.arity > 0 && method.requiredParameters > 0;
}

/** Records a mistake if the constructor needs arguments. */
export function validateConstructor(model: ClassModel): void {
  if (model.levels.every(({ type }) => type.length === 0)) return;
  if (requiredCount(model.constructorParameters ?? []) > 0) {
    model.mistake("The constructor has parameters, but nothing supplies them. Remove them or give them defaults.");
  }
}

/** A class without tests is skipped silently, unless a decorator shows that it was meant to have some. */
export function validateEmpty(testClass: TestClass): undefined {
  const { model } = testClass;
  validate(testClass, []);
  if (model.mistakes.length === 0 && model.levels[0].has(Suite)) {
    model.mistake(SUITE_WITHOUT_TESTS);
  }
  return undefined;
}
