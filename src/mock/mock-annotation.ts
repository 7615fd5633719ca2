import { aClass, aName } from "../annotations/reader/checks.ts";
import type { BareOrCalled, OnField } from "../annotations/reader/decorator-types.ts";
import { defineAnnotation } from "../annotations/reader/define.ts";
import type { Class } from "../model/source-facts.ts";
import { createMock } from "./mock.ts";

export interface MockOptions {
  /** What messages call the mock; by default the field's name. */
  readonly name?: string;
}

type MockDecorator = BareOrCalled<OnField, [options?: MockOptions] | [type: Class, options?: MockOptions]>;

/**
 * Puts a new mock into the field before each test and its set-up. Give the class where the mock must pass
 * `instanceof`, or where its async methods should return promises unstubbed.
 * @example
 * class SignUpTest { @Mock(UserStore) store!: UserStore; @Mock mailer!: Mailer; }
 */
export const Mock: MockDecorator = defineAnnotation<MockDecorator, MockOptions & { readonly value?: Class }>({
  name: "Mock",
  on: ["field"],
  attributes: { value: aClass, name: aName },
  positional: "value",
  unsupported: {
    answer: "Stub each call with when(…), or use spy(…) for the real methods.",
    extraInterfaces: "Declare the field with an intersection type.",
    lenient: "Unused stubbings are always allowed.",
    strictness: "Unused stubbings are always allowed.",
    serializable: "It has no counterpart in JavaScript.",
    stubOnly: "Calls are always recorded.",
  },
  prepare({ value, name }, field, instance) {
    field.write(instance, createMock(value ?? field.emittedType, name ?? field.name));
  },
});
