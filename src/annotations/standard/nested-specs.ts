import { type Class, factsOf } from "../../model/source-facts.ts";
import type { ClassModel } from "../reader/class-model.ts";
import { type Fixture, freshInstances } from "./fixture.ts";
import { isRefSpec, isTestName } from "./ref-spec-tests.ts";
import type { TestClass } from "./test-class.ts";

/** A field of a `RefSpec` that holds another `RefSpec`, as an instance or as a class. */
interface NestedSpec {
  readonly field: string;
  readonly type: Class;
  /** Returns the nested instance that belongs to an outer one. This runs user code. */
  within(outer: object): object;
}

/** Finds the nested specs in the fields of `instance`. `enclosing` holds that instance and its outer instances. */
export function nestedSpecs(model: ClassModel, instance: object, enclosing: readonly object[]): NestedSpec[] {
  return Object.entries(Object.getOwnPropertyDescriptors(instance)).flatMap(([field, { value }]) => {
    const type: unknown =
      typeof value === "object" && value !== null ? Object.getPrototypeOf(value)?.constructor : value;
    if (isRefSpec(type)) {
      // A field that refers to an enclosing spec, as `outer` usually does, is not a nested spec.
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

/** Runs a nested spec's test inside the hooks of its outer specs, on a new instance of the outermost one. */
export function nestedFixture(outer: Fixture, testClass: TestClass, spec: NestedSpec): Fixture {
  return {
    construct: () => spec.within(outer.construct()),
    use: (attempt, body) =>
      outer.use(attempt, (instance) => freshInstances(testClass, () => spec.within(instance)).use(attempt, body)),
  };
}
