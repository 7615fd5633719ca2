import type { ParameterFacts } from "../../model/source-facts.ts";
import { didYouMean } from "../../model/spelling.ts";
import { Annotated } from "./annotated.ts";
import type { AnnotationUse } from "./annotation-type.ts";
import { aCount, aName, type Check, either } from "./checks.ts";

/** The attribute that every annotation for a parameter has. */
export interface ForParameter {
  /**
   * The name or index of the parameter. Give it when the decorator stands on the method or class, unless there is only
   * one parameter.
   */
  readonly parameter?: string | number;
}

export const aParameter: Check<string | number> = either(aName, aCount);

type Parameters = readonly ParameterFacts[];

function indexOf({ attributes }: AnnotationUse, parameters: Parameters): number {
  const { parameter = 0 } = attributes as ForParameter;
  return typeof parameter === "number" ? parameter : parameters.findIndex(({ name }) => name === parameter);
}

/** A parameter with its annotations. */
export interface Slot {
  readonly facts: ParameterFacts;
  readonly annotations: Annotated;
}

/** Pairs each parameter of a method, or of a class's constructor, with its annotations. */
export function slotsOf({ parameterUses }: Annotated, parameters: Parameters = []): Slot[] {
  return parameters.map((facts, index) => ({
    facts,
    annotations: new Annotated(parameterUses.filter((use) => indexOf(use, parameters) === index)),
  }));
}

/** Returns a message for each annotation that does not name one of `parameters`, or that is given twice for one. */
export function parameterMistakes({ parameterUses }: Annotated, parameters: Parameters | undefined): string[] {
  if (!parameters) return [];
  const names = parameters.map(({ name }) => name);
  return parameterUses.flatMap((use, position) => {
    const { parameter } = use.attributes as ForParameter;
    const subject = `@${use.type.name}`;
    const index = indexOf(use, parameters);
    if (parameters.length === 0) return `${subject} is for a parameter, but there is none.`;
    if (parameter === undefined && parameters.length > 1) {
      return `${subject} must say which parameter it is for. Add the attribute parameter: "${names[0]}", for example.`;
    }
    if (!parameters[index]) {
      const hint = didYouMean(String(parameter), names) || ` The parameters are: ${names.join(", ")}.`;
      return `${subject} is for the parameter ${JSON.stringify(parameter)}, which does not exist.${hint}`;
    }
    const isSame = (other: AnnotationUse) => other.type === use.type && indexOf(other, parameters) === index;
    return parameterUses.slice(0, position).some(isSame) ? `${subject} is given twice for "${names[index]}".` : [];
  });
}
