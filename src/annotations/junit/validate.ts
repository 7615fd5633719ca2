import { TYPE } from "../reader/annotation-type.ts";
import type { ClassModel } from "../reader/class-model.ts";
import { Member } from "../reader/member.ts";
import { After, AfterClass, Before, BeforeClass } from "../standard/annotations.ts";
import { validateConstructor } from "../standard/validate.ts";
import {
  Category,
  ClassRule,
  ExcludeCategory,
  FixMethodOrder,
  IncludeCategory,
  Parameters,
  Rule,
  RunWith,
  runnerOf,
  SuiteClasses,
} from "./annotations.ts";
import { Theory } from "./theories/annotations.ts";

/**
 * Records the mistakes that JUnit finds before it runs a class. standard/validate.ts finds those that the dialects
 * share.
 */
export function validateJUnit(model: ClassModel): void {
  const runner = runnerOf(model)?.runner;
  if (!runner && model.inherited(RunWith)) {
    model.mistake("@RunWith cannot run a class that extends Runner. Write what that runner does as a rule.");
  }
  const [own] = model.levels;
  if (own.has(SuiteClasses) && runner !== "Suite" && runner !== "Categories") {
    model.mistake("@SuiteClasses has no effect without @RunWith(Suite) on the class.");
  }
  const filter = [IncludeCategory, ExcludeCategory].find((annotation) => own.has(annotation));
  if (filter && runner !== "Categories") {
    model.mistake(`@${filter[TYPE].name} has no effect without @RunWith(Categories) on the class.`);
  }
  const [theory] = runner === "Theories" ? [] : model.annotated(Theory);
  if (theory) model.mistake("@Theory needs @RunWith(Theories) on the class.", theory);
  for (const member of new Set([...model.annotated(Rule), ...model.annotated(ClassRule)])) {
    if (member.isStatic && !member.has(ClassRule)) {
      model.mistake(`@Rule cannot go on a static ${member.kind}. Remove "static", or use @ClassRule.`, member);
    }
    if (member.kind === "method" && member.requiredParameters > 0) {
      model.mistake("A method that returns a rule must not have parameters.", member);
    }
  }
  for (const member of model.annotated(Category)) {
    const hook = [Before, After, BeforeClass, AfterClass].find((annotation) => member.has(annotation));
    if (hook)
      model.mistake(`@${hook[TYPE].name} cannot be combined with @Category. Put that on a test or class.`, member);
  }
}

/** Names the likely cause when a class has constructor parameters and no runner to supply them. */
export function validateUnparameterized(model: ClassModel): void {
  const before = model.mistakes.length;
  validateConstructor(model);
  const [source] = model.mistakes.length > before ? model.annotated(Parameters) : [];
  if (source) model.mistake("@Parameters has no effect without @RunWith(Parameterized) on the class.", source);
}

/** A `RefSpec` follows the default dialect, which would ignore JUnit's own annotations. So they are mistakes on it. */
export function validateRefSpec(model: ClassModel): void {
  for (const level of model.levels) {
    for (const element of [level, ...level.members]) {
      const annotation = [FixMethodOrder, Category, RunWith, Parameters, Rule, ClassRule].find((each) =>
        element.has(each),
      );
      const at = element instanceof Member ? element : level.type;
      if (annotation)
        model.mistake(`A RefSpec does not support @${annotation[TYPE].name}. Use @Test instead of RefSpec.`, at);
    }
  }
}
