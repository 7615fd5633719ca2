import type { ClassModel } from "../reader/class-model.ts";
import type { Member } from "../reader/member.ts";
import { requiredCount } from "../reader/parameters.ts";
import { Groups, Only, Suite } from "../reader/shared-annotations.ts";
import { isTest, type Plan } from "./test-class.ts";
import type { TestMethod } from "./test-method.ts";

/** Records the mistakes that show only when a class is seen whole. */
export function validate(plan: Plan, tests: readonly TestMethod[]): void {
  const { model } = plan;
  const named = new Map<string, Member>();
  for (const { method, name, options } of tests) {
    const namesake = named.get(name);
    if (namesake) model.mistake(`${namesake.name} is also a test named "${name}". Rename one of them.`, method);
    named.set(name, method);
    if (method.invoker && options.dataProvider !== undefined) {
      model.mistake(`@${method.invoker.type.name} supplies the arguments itself. Remove "dataProvider".`, method);
    } else if (!method.invoker && options.dataProvider === undefined && needsArguments(method)) {
      model.mistake('The test has parameters, but nothing supplies them. Give @Test a "dataProvider".', method);
    }
  }
  for (const { method } of [...plan.setUps, ...plan.tearDowns, ...plan.classSetUps, ...plan.classTearDowns]) {
    if (needsArguments(method)) model.mistake("A hook is called without arguments. Remove its parameters.", method);
  }
  for (const member of new Set([...model.annotated(Only), ...model.annotated(Groups)])) {
    if (isTest(member) || tests.some(({ method }) => method.key === member.key)) continue;
    model.mistake(`The method has @${member.has(Only) ? "Only" : "Groups"}, but is not a test. Add @Test.`, member);
  }
}

/** The arity is asked first, to spare nearly every method a look at its source. */
function needsArguments(method: Member): boolean {
  return method.arity > 0 && method.requiredParameters > 0;
}

/** For a class that is constructed without arguments. */
export function validateConstructor(model: ClassModel): void {
  if (model.levels.every(({ type }) => type.length === 0)) return;
  if (requiredCount(model.constructorParameters ?? []) > 0) {
    model.mistake("The constructor has parameters, but nothing supplies them. Remove them or give them defaults.");
  }
}

/** A class without tests is passed over, unless something on it shows that it was meant to have some. */
export function validateEmpty(plan: Plan): undefined {
  const { model } = plan;
  validate(plan, []);
  if (model.mistakes.length === 0 && model.levels[0].has(Suite)) {
    model.mistake("The class has @Suite but no tests. Put @Test on its test methods.");
  }
  return undefined;
}
