import type { Annotation } from "../reader/annotation-type.ts";
import type { ClassModel } from "../reader/class-model.ts";
import type { Member } from "../reader/member.ts";
import { DisplayName, DisplayNameGeneration } from "./api/annotations.ts";

/** A class, then the classes that it is nested in. */
export type Nesting = readonly [ClassModel, ...ClassModel[]];

/** The annotation's attributes from the innermost class that has or inherits it. */
export function findInNesting<A>(nesting: readonly ClassModel[], annotation: Annotation<A>): A | undefined {
  return nesting.map((model) => model.inherited(annotation)).find(Boolean);
}

export function classDisplayName(nesting: Nesting): string {
  const [model, ...outer] = nesting;
  const given = model.levels[0].get(DisplayName)?.value.trim();
  if (given) return given;
  const name = outer[0] ? model.place.suite.slice(outer[0].place.suite.length + 1) : model.place.suite;
  const generator = findInNesting(nesting, DisplayNameGeneration)?.value;
  if (generator === "ReplaceUnderscores") return name.replaceAll("_", " ");
  return continuesSentence(nesting) ? `${sentenceOf(outer as unknown as Nesting)}, ${name}` : name;
}

/** A method's display name, or `undefined` if the method has the standard one. */
export function customDisplayName(nesting: Nesting, method: Member): string | undefined {
  const given = method.get(DisplayName)?.value.trim();
  if (given) return given;
  const generator = findInNesting(nesting, DisplayNameGeneration)?.value ?? "Standard";
  if (generator === "Standard") return undefined;
  if (generator === "IndicativeSentences") return `${sentenceOf(nesting)}, ${standardDisplayName(method)}`;
  const types = parameterTypes(method);
  const name = generator === "Simple" ? method.name : method.name.replaceAll("_", " ");
  return types ? `${name} (${types})` : name;
}

/** The method's name with its parameter types, as in `adds(number, number)`. */
export function standardDisplayName(method: Member): string {
  return `${method.name}(${parameterTypes(method)})`;
}

function parameterTypes(method: Member): string {
  return method.arity === 0 ? "" : (method.parameters ?? []).map(({ type }) => type ?? "unknown").join(", ");
}

function continuesSentence(nesting: Nesting): boolean {
  const isIndicative = (models: readonly ClassModel[]) =>
    findInNesting(models, DisplayNameGeneration)?.value === "IndicativeSentences";
  return isIndicative(nesting) && isIndicative(nesting.slice(1));
}

/** A class's own `@DisplayName` replaces only its part of the sentence. */
function sentenceOf(nesting: Nesting): string {
  const name = classDisplayName(nesting);
  const isPart = nesting[0].levels[0].has(DisplayName) && continuesSentence(nesting);
  return isPart ? `${sentenceOf(nesting.slice(1) as unknown as Nesting)}, ${name}` : name;
}
