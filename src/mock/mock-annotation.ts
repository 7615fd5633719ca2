import { aClass, aName } from "../annotations/reader/checks.ts";
import type { BareOrCalled, OnField } from "../annotations/reader/decorator-types.ts";
import { defineAnnotation } from "../annotations/reader/define.ts";
import type { Class } from "../model/source-facts.ts";
import { createMock } from "./mock.ts";

export interface MockOptions {
  /** The mock's name in messages. The default is the field's name. */
  readonly name?: string;
}

type MockDecorator = BareOrCalled<OnField, [options?: MockOptions] | [type: Class, options?: MockOptions]>;

/**
 * Puts a new mock into the field before each test and its set-up. Pass the class if the mock must pass `instanceof`, or
 * if its async methods should return promises without being stubbed.
 * @example
 * class UserStore {
 *   find(id: number): string {
 *     throw new Error(`No database holds user ${id}.`);
 *   }
 * }
 *
 * export class SignUpTest {
 *   \@Mock(UserStore) store!: UserStore;
 *
 *   \@Test
 *   findsAUser() {
 *     when(this.store.find(1)).thenReturn("Ann");
 *     assertEquals("Ann", this.store.find(1));
 *   }
 * }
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
