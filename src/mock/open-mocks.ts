import { ClassModel } from "../annotations/reader/class-model.ts";
import { pretty } from "../equality/pretty.ts";
import { UsageError } from "../model/errors.ts";
import type { Class } from "../model/source-facts.ts";
import { isObject } from "../util/guards.ts";
import { findState } from "./mock-state.ts";
import type { MockedStatic, UsableWithUsing } from "./static-mock.ts";

/** What `openMocks` gives. */
export interface OpenedMocks extends UsableWithUsing {
  /** Closes the static mocks among the fields. */
  close(): void;
}

const DECORATORS = ["Mock", "Spy", "Captor", "InjectMocks"];

export function openMocks(instance: object): OpenedMocks {
  if (!isObject(instance))
    throw new UsageError(
      `openMocks(…) takes the object that has the fields, usually this, but got ${pretty(instance)}.`,
    );
  const model = new ClassModel(instance.constructor as Class, "");
  const [mistake] = model.mistakes;
  if (mistake) throw new UsageError(mistake.message);
  const staticMocks: MockedStatic[] = [];
  for (const field of model.preparedFields) {
    for (const { type, attributes } of field.uses)
      if (DECORATORS.includes(type.name)) type.prepare?.(attributes, field, instance);
    const value = field.read(instance);
    if (findState(value)?.shape.isStatic) staticMocks.push(value as MockedStatic);
  }
  const close = () => {
    for (const mocked of staticMocks) mocked.closeOnDemand();
  };
  return { close, [Symbol.dispose]: close };
}

/**
 * Fills the fields that have `@Mock`, `@Spy`, `@Captor` or `@InjectMocks`. specular does that itself for a test class,
 * so you need this only for other objects.
 * @example
 * class Fixture {
 *   \@Mock clock!: { now(): number };
 * }
 * const fixture = new Fixture();
 * MockitoAnnotations.openMocks(fixture);
 * verifyNoInteractions(fixture.clock);
 */
export const MockitoAnnotations = Object.freeze({
  /** Puts new mocks into the object's fields. */
  openMocks,
  /** The same as `openMocks`, without a result. */
  initMocks: (instance: object): void => void openMocks(instance),
});
