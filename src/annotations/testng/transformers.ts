import { type Errors, NO_ERRORS, untilError } from "../../model/steps.ts";
import type { Supervision } from "../../model/tree.ts";
import type { Annotated } from "../reader/annotated.ts";
import type { Annotation } from "../reader/annotation-type.ts";
import type { ClassModel } from "../reader/class-model.ts";
import { Member } from "../reader/member.ts";
import { HOOKS, Test } from "./annotations.ts";
import { checksOf, readAttribute, withAttribute } from "./attribute-values.ts";
import type { IAnnotationTransformer } from "./listener-interfaces.ts";
import { toMethod } from "./method.ts";

/** The getters of `IConfigurationAnnotation` that tell the kinds of hook apart. */
const KIND_GETTERS = {
  getBeforeSuite: HOOKS.BeforeSuite,
  getAfterSuite: HOOKS.AfterSuite,
  getBeforeTest: HOOKS.BeforeTest,
  getAfterTest: HOOKS.AfterTest,
  getBeforeTestClass: HOOKS.BeforeClass,
  getAfterTestClass: HOOKS.AfterClass,
  getBeforeTestMethod: HOOKS.BeforeMethod,
  getAfterTestMethod: HOOKS.AfterMethod,
  isBeforeGroups: HOOKS.BeforeGroups,
  isAfterGroups: HOOKS.AfterGroups,
};

export function isTransformer(listener: object): listener is IAnnotationTransformer {
  return "transform" in listener || "transformConfiguration" in listener;
}

/** Lets each `IAnnotationTransformer` edit the annotations of tests and hooks, and keeps the results. */
export class Transformers {
  readonly all: IAnnotationTransformer[] = [];
  /** The edited attributes, by those that the decorator was given for one element. */
  readonly #edited = new Map<Annotated, Map<Annotation, object>>();

  /** An element's attributes, after `apply` has seen its class. */
  get<A>(element: Annotated, annotation: Annotation<A>): A | undefined {
    return (this.#edited.get(element)?.get(annotation) as A | undefined) ?? element.get(annotation);
  }

  /** Edits each annotation once, however many classes inherit it. */
  async apply(run: Supervision, model: ClassModel): Promise<Errors> {
    if (this.all.length === 0) return NO_ERRORS;
    const elements = model.levels.flatMap((level) => [level, ...level.members]);
    return untilError(elements, async (element) => {
      if (this.#edited.has(element)) return NO_ERRORS;
      const edited = new Map<Annotation, object>();
      this.#edited.set(element, edited);
      const where = element instanceof Member ? [undefined, undefined, toMethod(element)] : [element.type];
      const present = [Test, ...Object.values(HOOKS)].filter((annotation: Annotation) => element.has(annotation));
      return untilError(present, (annotation: Annotation) => {
        edited.set(annotation, element.get(annotation) as object);
        const args = [editorOf(annotation, edited), ...where];
        const name = annotation === Test ? "transform" : "transformConfiguration";
        return untilError(this.all, (transformer) =>
          run.call(`The listener ${transformer.constructor.name}.${name}`, () => {
            const method = transformer[name];
            return method && Reflect.apply(method, transformer, args);
          }),
        );
      });
    });
  }
}

/** An `ITestAnnotation` or `IConfigurationAnnotation`, which has a getter and a setter for each attribute. */
function editorOf(annotation: Annotation, edited: Map<Annotation, object>): object {
  const editor: Record<string, unknown> = {};
  const values = () => edited.get(annotation) as object;
  for (const key of Object.keys(checksOf(annotation))) {
    const name = key.charAt(0).toUpperCase() + key.slice(1);
    // Java names a few getters, such as `skipFailedInvocations()`, without "get".
    editor[`get${name}`] = editor[key] = () => readAttribute(annotation, values(), key);
    editor[`set${name}`] = (value: unknown) =>
      void edited.set(annotation, withAttribute(annotation, values(), key, value));
  }
  if (annotation === Test) editor.getRetryAnalyzerClass = editor.getRetryAnalyzer;
  else for (const [name, kind] of Object.entries(KIND_GETTERS)) editor[name] = () => annotation === kind;
  return editor;
}
