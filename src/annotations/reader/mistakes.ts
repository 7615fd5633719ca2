import { UsageError } from "../../model/errors.ts";
import type { Location } from "../../model/location.ts";
import { brokenTest, type Site, type Test } from "../../model/tree.ts";
import type { Mistake } from "./class-level.ts";
import { type ClassModel, siteOf } from "./class-model.ts";
import type { Member } from "./member.ts";

export const SUITE_WITHOUT_TESTS = "The class has @Suite but no tests. Put @Test on its test methods.";

/** Follows the sentence that says that a row has the wrong number of values. */
export const ROW_SPREAD_HINT =
  "An array is spread over the parameters, so wrap one that is a single argument in another.";

/** Records a mistake if a test has a data provider as well as an annotation that supplies arguments, like `@Property`. */
export function checkProviderConflict(model: ClassModel, method: Member, dataProvider: unknown): void {
  if (!method.invoker || dataProvider === undefined) return;
  model.mistake(`@${method.invoker.type.name} supplies the arguments itself. Remove "dataProvider".`, method);
}

/**
 * If all of a class's mistakes lie in its test methods, this removes them from the class and returns them.
 * The caller then fails only those tests. Otherwise the mistakes stay, and the whole class fails.
 */
export function takeTestMistakes(model: ClassModel, isTestMethod: (at: Mistake["at"]) => boolean): Mistake[] {
  return model.mistakes.every(({ at }) => isTestMethod(at)) ? model.mistakes.splice(0) : [];
}

/** One error that lists the mistakes, each with its member and line. */
export function mistakesError(model: ClassModel, mistakes: readonly Mistake[] = model.mistakes): UsageError {
  const lines = inSourceOrder(mistakes).map(describe);
  if (lines.length === 1) return new UsageError(lines[0]);
  const list = lines.map((line, index) => `  ${index + 1}. ${line}`).join("\n");
  return new UsageError(`${model.place.suite} has ${lines.length} mistakes:\n${list}`);
}

/** Makes a test that reports the mistakes as one error case. JUnit gives such a case the default name. */
export function mistakesTest(model: ClassModel, mistakes: readonly Mistake[], name = "initializationError"): Test {
  const [first] = inSourceOrder(mistakes);
  return brokenTest(model.place, name, mistakesError(model, mistakes), first && siteOfMistake(first));
}

function siteOfMistake({ at }: Mistake): Site {
  return typeof at === "function" ? siteOf(at) : at.site;
}

function inSourceOrder(mistakes: readonly Mistake[]): Mistake[] {
  const line = (mistake: Mistake) => siteOfMistake(mistake)()?.line ?? 0;
  return mistakes.toSorted((a, b) => line(a) - line(b));
}

function describe(mistake: Mistake): string {
  const { at, message } = mistake;
  const subject =
    typeof at === "function" ? at.name || "The class" : [at.owner.name, at.name].filter(Boolean).join(".");
  return `${subject}${position(siteOfMistake(mistake)())}: ${message}`;
}

function position(location: Location | undefined): string {
  return location ? ` (${location.file.replace(/^.*[\\/]/, "")}:${location.line})` : "";
}
