import type { AnnotatedMember } from "../annotations/reader/annotation-type.ts";
import { isClass } from "../annotations/reader/checks.ts";
import { currentTest, type RunningCase } from "../model/context.ts";
import { UsageError } from "../model/errors.ts";
import type { Class } from "../model/source-facts.ts";
import { findState, type MockState } from "./mock-state.ts";

// What the decorators of fields share.

export const hasDecorator = (field: AnnotatedMember, name: string): boolean =>
  field.uses.some(({ type }) => type.name === name);

/** The mistakes of a field that has decorator `name` and one of `others`. */
export function clashesWith(field: AnnotatedMember, name: string, others: readonly string[]): string[] {
  return others
    .filter((other) => hasDecorator(field, other))
    .map((other) => `@${name} and @${other} cannot go on one field. Keep one.`);
}

/** The class that a field is declared as, if the test's file has it as a value. */
export function classOf(field: AnnotatedMember): Class | undefined {
  try {
    const type = field.emittedType ?? field.facts?.outline?.typeAsValue?.();
    return isClass(type) && type !== Object && type !== Function ? type : undefined;
  } catch {
    // The name is only a type.
    return undefined;
  }
}

export function unknownClass(decorator: string, field: AnnotatedMember): UsageError {
  return new UsageError(
    `@${decorator} cannot make ${field.name}, because its type is not known to be a class. ` +
      `Pass the class, as in @${decorator}(TheClass)${decorator === "Mock" ? "" : ", or give the field a value"}.`,
  );
}

/** A test's fields are filled before its extension or rule starts, which takes over their mocks from here. */
const mocksOfFields = new WeakMap<RunningCase, MockState[]>();

export function fillField(field: AnnotatedMember, instance: object, value: unknown): void {
  field.write(instance, value);
  const running = currentTest()?.runningCase;
  const state = findState(value);
  if (running && state) mocksOfFields.set(running, [...mocksInFields(), state]);
}

export function mocksInFields(): readonly MockState[] {
  return mocksOfFields.get(currentTest()?.runningCase as RunningCase) ?? [];
}
