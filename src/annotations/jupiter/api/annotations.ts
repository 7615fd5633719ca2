import type { Class } from "../../../model/source-facts.ts";
import type { Annotation } from "../../reader/annotation-type.ts";
import {
  aClass,
  aCount,
  aName,
  aNumber,
  aPositiveCount,
  aString,
  type Check,
  check,
  oneOf,
} from "../../reader/checks.ts";
import type { BareOrCalled, Called, OnClass, OnField, OnMethod, OnParameter } from "../../reader/decorator-types.ts";
import { defineAnnotation } from "../../reader/define.ts";
import { aParameter, type ForParameter } from "../../reader/parameter-annotations.ts";
import { TimeUnit } from "../../reader/time-unit.ts";
import { ClassOrderer, CleanupMode, DisplayNameGenerator, Lifecycle, MethodOrderer, ThreadMode } from "./constants.ts";
import { type Extension, type ExtensionClass, isExtension } from "./extension.ts";
import type {
  CustomClassOrderer,
  CustomDisplayNameGenerator,
  CustomMethodOrderer,
  TempDirFactory,
} from "./strategies.ts";
import type { TimeoutOptions } from "./timeout.ts";

// The dialect imports these annotations, so they cannot name it. ../decorators.ts adds the dialect and exports them.

export type Marker<On> = BareOrCalled<On> & Annotation;
export type Valued<On, T> = Called<On, [value: T | { readonly value: T }]> & Annotation<{ readonly value: T }>;
type Where = readonly ("class" | "method" | "field")[];

export function marker<On>(name: string, on: Where = ["method"], more: object = {}): Marker<On> {
  return defineAnnotation({ name, on, ...more });
}

/** An annotation whose one attribute is `value`. */
export function valued<On, T>(name: string, on: Where, value: Check<T>, more: object = {}): Valued<On, T> {
  const attributes = { value: value as Check<Exclude<T, undefined>> };
  return defineAnnotation({ name, on, attributes, required: ["value"], positional: "value", ...more });
}

export const Test: Marker<OnMethod> = marker("Test", ["method"], {
  unsupported: { timeout: "Use @Timeout.", expected: "Use assertThrows." },
});
export const TestFactory: Marker<OnMethod> = marker("TestFactory");
export const TestTemplate: Marker<OnMethod> = marker("TestTemplate");
export const BeforeEach: Marker<OnMethod> = marker("BeforeEach", ["method"], { static: false });
export const AfterEach: Marker<OnMethod> = marker("AfterEach", ["method"], { static: false });
export const BeforeAll: Marker<OnMethod> = marker("BeforeAll");
export const AfterAll: Marker<OnMethod> = marker("AfterAll");
export const RegisterExtension: Marker<OnField> = marker("RegisterExtension", ["field"]);

const aTag = check<string>(
  "a name without spaces or any of , ( ) & | !",
  (value) => typeof value === "string" && /^[^\s\p{Cc},()&|!]+$/u.test(value.trim()),
);

export const DisplayName: Valued<OnClass & OnMethod, string> = valued("DisplayName", ["class", "method"], aName);
export const Tag: Valued<OnClass & OnMethod, string> = valued("Tag", ["class", "method"], aTag, { repeatable: true });
export const anOuterClass: Check<Class> = check("a class, the outer one, as in @Nested(StackTest)", aClass.accepts);
export const Nested: Valued<OnClass, Class> = valued("Nested", ["class"], anOuterClass, { runsClass: true });
export const Order: Valued<OnClass & OnMethod & OnField, number> = valued(
  "Order",
  ["class", "method", "field"],
  aNumber,
);

export const TestInstance: Valued<OnClass, Lifecycle> = valued(
  "TestInstance",
  ["class"],
  oneOf(...Object.values(Lifecycle)),
);

/** One of `constants`, or a class of the user's that has one of `methods`. */
function strategy<T>(constants: Record<string, string>, ...methods: string[]): Check<T> {
  const builtIn = oneOf(...Object.values(constants));
  const isCustom = (value: unknown) => aClass.accepts(value) && methods.some((name) => name in value.prototype);
  return {
    get expected() {
      return `${builtIn.expected}, or a class with ${methods.join(" or ")}`;
    },
    accepts: (value): value is T => builtIn.accepts(value) || isCustom(value),
  };
}

export type AnyMethodOrderer = MethodOrderer | (new () => CustomMethodOrderer);
export type AnyClassOrderer = ClassOrderer | (new () => CustomClassOrderer);
export type Generator = DisplayNameGenerator | (new () => CustomDisplayNameGenerator);

const aGenerator = strategy<Generator>(
  DisplayNameGenerator,
  "generateDisplayNameForClass",
  "generateDisplayNameForMethod",
);

export const TestMethodOrder: Valued<OnClass, AnyMethodOrderer> = valued(
  "TestMethodOrder",
  ["class"],
  strategy(MethodOrderer, "orderMethods"),
);
export const TestClassOrder: Valued<OnClass, AnyClassOrderer> = valued(
  "TestClassOrder",
  ["class"],
  strategy(ClassOrderer, "orderClasses"),
);
export const DisplayNameGeneration: Valued<OnClass, Generator> = valued("DisplayNameGeneration", ["class"], aGenerator);
export const SentenceFragment: Valued<OnClass & OnMethod, string> = valued(
  "SentenceFragment",
  ["class", "method"],
  aName,
);

interface SentenceOptions {
  /** The text between the parts of a sentence (default: a comma and a space). */
  readonly separator?: string;
  /** The generator that names each part. */
  readonly generator?: Generator;
}

export const IndicativeSentencesGeneration: BareOrCalled<OnClass, [options?: SentenceOptions]> &
  Annotation<SentenceOptions> = defineAnnotation({
  name: "IndicativeSentencesGeneration",
  on: ["class"],
  attributes: { separator: aString, generator: aGenerator },
});

export const ClassTemplate: Marker<OnClass> = marker("ClassTemplate", ["class"]);

export const AutoClose: BareOrCalled<OnField, [method?: string | { readonly value?: string }]> &
  Annotation<{ readonly value?: string }> = defineAnnotation({
  name: "AutoClose",
  on: ["field"],
  attributes: { value: aName },
  positional: "value",
});

interface DisabledOptions {
  readonly value?: string;
}

export const Disabled: BareOrCalled<OnClass & OnMethod, [reason?: string | DisabledOptions]> &
  Annotation<DisabledOptions> = defineAnnotation({
  name: "Disabled",
  on: ["class", "method"],
  attributes: { value: aString },
  positional: "value",
});

/** The arguments of an annotation whose `value` may stand before its other attributes. */
export type ValueFirst<A extends { readonly value?: unknown }> =
  [value: NonNullable<A["value"]>, options?: Omit<A, "value">] | [options: A];

export interface RepeatedTestOptions {
  /** How many times the test runs. */
  readonly value: number;
  /** A pattern with `{displayName}`, `{currentRepetition}` and `{totalRepetitions}`. */
  readonly name?: string;
  /** After this many failures the remaining repetitions are ignored. */
  readonly failureThreshold?: number;
}

export const REPETITION_NAME = "repetition {currentRepetition} of {totalRepetitions}";

export const RepeatedTest: Called<OnMethod, ValueFirst<RepeatedTestOptions>> & Annotation<RepeatedTestOptions> =
  defineAnnotation({
    name: "RepeatedTest",
    on: ["method"],
    attributes: {
      value: aCount,
      name: aName,
      failureThreshold: aPositiveCount,
    },
    required: ["value"],
    positional: "value",
  });

export const Timeout: Called<OnClass & OnMethod, ValueFirst<TimeoutOptions>> & Annotation<TimeoutOptions> =
  defineAnnotation({
    name: "Timeout",
    on: ["class", "method"],
    attributes: {
      value: check("a number above 0", (value) => typeof value === "number" && value > 0),
      unit: oneOf(...Object.values(TimeUnit)),
      threadMode: oneOf(...Object.values(ThreadMode)),
    },
    required: ["value"],
    positional: "value",
  });

export interface TempDirOptions extends ForParameter {
  /** When the folder is deleted (default: always). */
  readonly cleanup?: CleanupMode;
  /** The class that makes the folder. */
  readonly factory?: new () => TempDirFactory;
}

export const TempDir: BareOrCalled<OnField & OnParameter, [options?: TempDirOptions]> & Annotation<TempDirOptions> =
  defineAnnotation({
    name: "TempDir",
    on: ["field", "parameter"],
    attributes: { cleanup: oneOf(...Object.values(CleanupMode)), factory: aClass as never, parameter: aParameter },
  });

type Extensions = readonly (ExtensionClass | Extension)[];

export const ExtendWith: Called<OnClass & OnMethod & OnField, Extensions | [extensions: Extensions]> &
  Annotation<{ readonly value: Extensions }> = defineAnnotation({
  name: "ExtendWith",
  on: ["class", "method", "field"],
  repeatable: true,
  attributes: {
    value: check(
      "extensions, as classes or as objects with callbacks",
      (value) => Array.isArray(value) && value.every((each) => aClass.accepts(each) || isExtension(each)),
    ),
  },
  required: ["value"],
  positional: "value",
  variadic: true,
});
