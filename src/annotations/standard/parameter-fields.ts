import type { Annotation } from "../reader/annotation-type.ts";
import type { ClassModel } from "../reader/class-model.ts";
import type { Member } from "../reader/member.ts";

/** A field that takes one value of its class's row. */
export interface ParameterField {
  readonly field: Member;
  readonly index: number;
}

/** The fields that have a dialect's `@Parameter`, in the order of `ClassModel.annotated`. */
export function parameterFields(
  model: ClassModel,
  parameter: Annotation<{ readonly value?: number }>,
): ParameterField[] {
  return model.annotated(parameter).map((field) => ({ field, index: field.get(parameter)?.value ?? 0 }));
}

export function byIndex(a: ParameterField, b: ParameterField): number {
  return a.index - b.index;
}
