import { type Class, factsOf } from "../../model/source-facts.ts";
import type { ClassModel } from "../reader/class-model.ts";
import { type Fixture, freshInstances } from "./fixture.ts";
import { isRefSpec, isTestName } from "./ref-spec-tests.ts";
import type { TestClass } from "./test-class.ts";

/** A field of a `RefSpec` that holds another, as an instance or as a class. */
export interface NestedSpec {
  readonly field: string;
  readonly type: Class;
  /** The nested instance that belongs to an outer one. This is user code. */
  within(outer: object): object;
}

/** Looks through the fields of `instance`. `enclosing` holds it and the instances round it. */
export function nestedSpecs(model: ClassModel, instance: object, enclosing: readonly object[]): NestedSpec[] {
  return Object.entries(Object.getOwnPropertyDescriptors(instance)).flatMap(([field, { value }]) => {
    const type: unknown =
      typeof value === "object" && value !== null ? Object.getPrototypeOf(value)?.constructor : value;
    if (isRefSpec(type)) {
      // A field that leads back out, as one for the outer instance does, is no scope.
      const isEnclosing = enclosing.some((outer) => outer === value || outer.constructor === value);
      return isEnclosing ? [] : { field, type, within: (outer: object) => nestedIn(outer, field) };
    }
    if (typeof value === "function" && isTestName(field) && !factsOf(model.type)?.member(field, false)?.hidden) {
      model.mistake(
        `The field "${field}" is named like a test, but only a method can be one. Make it one, or make it private.`,
      );
    }
    return [];
  });
}

function nestedIn(outer: object, field: string): object {
  const value = Reflect.get(outer, field);
  return typeof value === "function" ? Reflect.construct(value, [outer]) : value;
}

/** Runs a nested spec's test inside the hooks of the specs round it, on a new instance of the outermost. */
export function nestedFixture(outer: Fixture, testClass: TestClass, spec: NestedSpec): Fixture {
  return {
    construct: () => spec.within(outer.construct()),
    use: (attempt, body) =>
      outer.use(attempt, (instance) => freshInstances(testClass, () => spec.within(instance)).use(attempt, body)),
  };
}
