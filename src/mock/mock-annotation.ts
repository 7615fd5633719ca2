import type { AnnotatedMember } from "../annotations/reader/annotation-type.ts";
import { aBoolean, aClass, aName, aString, check, oneOf } from "../annotations/reader/checks.ts";
import type { BareOrCalled, OnField } from "../annotations/reader/decorator-types.ts";
import { defineAnnotation } from "../annotations/reader/define.ts";
import { UsageError } from "../model/errors.ts";
import type { Class } from "../model/source-facts.ts";
import { clashesWith, classOf, fillField, hasDecorator, unknownClass } from "./fields.ts";
import { type Answer, isAnswer } from "./invocation.ts";
import { createMock } from "./mock-object.ts";
import { findState, register } from "./mock-state.ts";
import { REAL_METHODS } from "./real-methods.ts";
import type { Settings } from "./settings.ts";
import { spyOn, spyOnClass } from "./spy.ts";
import { createStaticMock, type MockedStatic } from "./static-mock.ts";
import { Strictness } from "./strictness.ts";

export interface MockOptions {
  /** The mock's name in messages. The default is the field's name. */
  readonly name?: string;
  /** What answers the calls that no stubbing matches, such as `Answers.RETURNS_DEEP_STUBS`. */
  readonly answer?: Answer;
  /** Exempts the mock from strict stubs. */
  readonly lenient?: boolean;
  /** A strictness of the mock's own, in place of the test's. */
  readonly strictness?: Strictness | "TEST_LEVEL_DEFAULT";
  /** Keeps no calls, which saves memory. The mock then cannot be verified. */
  readonly stubOnly?: boolean;
  /** Changes nothing, since a mock accepts any method. */
  readonly extraInterfaces?: unknown;
  /** Changes nothing in JavaScript. */
  readonly serializable?: boolean;
  /** Changes nothing in JavaScript. */
  readonly withoutAnnotations?: boolean;
  /** Changes nothing in JavaScript. */
  readonly mockMaker?: string;
}

type MockDecorator = BareOrCalled<OnField, [options?: MockOptions] | [type: Class, options?: MockOptions]>;
type MockAttributes = MockOptions & { readonly value?: Class };

const STRICTNESS = Object.freeze({ TEST_LEVEL_DEFAULT: "TEST_LEVEL_DEFAULT", ...Strictness } as const);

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
export const Mock: MockDecorator & {
  /** The values of the option `strictness`. */
  readonly Strictness: typeof STRICTNESS;
} = Object.assign(
  defineAnnotation<MockDecorator, MockAttributes>({
    name: "Mock",
    on: ["field"],
    attributes: {
      value: aClass,
      name: aName,
      answer: check("an Answer, such as Answers.RETURNS_DEEP_STUBS", isAnswer),
      lenient: aBoolean,
      strictness: oneOf(...Object.values(STRICTNESS)),
      stubOnly: aBoolean,
      extraInterfaces: check("anything", () => true),
      serializable: aBoolean,
      withoutAnnotations: aBoolean,
      mockMaker: aString,
    },
    positional: "value",
    verify: (_, field) => clashesWith(field, "Mock", ["Spy", "InjectMocks"]),
    prepare: (attributes, field, instance) => fillField(field, instance, mockFor(attributes, field, instance)),
  }),
  { Strictness: STRICTNESS },
);

function mockFor(attributes: MockAttributes, field: AnnotatedMember, instance: object): object {
  const { value, name, answer, lenient, strictness, stubOnly } = attributes;
  const own = strictness === "TEST_LEVEL_DEFAULT" ? undefined : strictness;
  const settings: Settings = {
    name,
    defaultAnswer: answer,
    stubOnly,
    strictness: own ?? (lenient ? "LENIENT" : undefined),
  };
  if (field.facts?.type === "MockedStatic") {
    if (!value) throw new UsageError(`@Mock cannot tell which class ${field.name} is for. Write @Mock(TheClass).`);
    (field.read(instance) as MockedStatic | undefined)?.closeOnDemand();
    return createStaticMock(value, settings);
  }
  const type = value ?? classOf(field);
  if (!type && answer === REAL_METHODS) throw unknownClass("Mock", field);
  return createMock(type, { ...settings, name: name ?? field.name });
}

/** The spies that `@Spy` made from a class. An instance that serves several tests gets a new one for each. */
const constructed = new WeakSet<object>();

/**
 * Replaces the field's value with a spy of it before each test and its set-up. If the field has no value, it spies on a
 * new instance of the field's class, or of the class given.
 */
export const Spy: BareOrCalled<OnField, [type?: Class]> = defineAnnotation<
  BareOrCalled<OnField, [type?: Class]>,
  { readonly value?: Class }
>({
  name: "Spy",
  on: ["field"],
  attributes: { value: aClass },
  positional: "value",
  prepare({ value }, field, instance) {
    if (hasDecorator(field, "InjectMocks")) return;
    const held = field.read(instance) as object | null | undefined;
    if (held !== undefined && held !== null && !constructed.has(held))
      return fillField(field, instance, spyFor(field, held));
    const type = value ?? classOf(field);
    if (!type) throw unknownClass("Spy", field);
    const made = spyOnClass(type, { name: field.name, defaultAnswer: REAL_METHODS });
    constructed.add(made);
    fillField(field, instance, made);
  },
});

/** A spy of a field's value. One that is a spy already starts afresh. */
export function spyFor(field: AnnotatedMember, held: object): object {
  const earlier = findState(held);
  earlier?.reset();
  return earlier ? register(held, earlier) : spyOn(held, { name: field.name, defaultAnswer: REAL_METHODS });
}
