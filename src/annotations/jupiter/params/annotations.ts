import type { CellType } from "../../../data/cell-types.ts";
import { CSV_RULES, type CsvOptions } from "../../../data/options.ts";
import type { Rows } from "../../../model/rows.ts";
import type { Class } from "../../../model/source-facts.ts";
import type { Annotation } from "../../reader/annotation-type.ts";
import {
  aBoolean,
  aClass,
  aCount,
  aFunction,
  aName,
  aNumber,
  aString,
  type Check,
  check,
  either,
  isClass,
  oneOf,
  oneOrMore,
} from "../../reader/checks.ts";
import type { BareOrCalled, Called, OnClass, OnField, OnMethod, OnParameter } from "../../reader/decorator-types.ts";
import { defineAnnotation } from "../../reader/define.ts";
import { constantsOf } from "../../reader/enums.ts";
import { metadataOf } from "../../reader/metadata.ts";
import { aParameter, type ForParameter } from "../../reader/parameter-annotations.ts";
import { type Marker, marker, type ValueFirst } from "../api/annotations.ts";
import type { ArgumentsProvider, DeclarationsProvider } from "../api/arguments.ts";
import { ArgumentCountValidationMode, Mode } from "../api/constants.ts";
import type {
  ArgumentConverter,
  ArgumentsAggregator,
  SimpleArgumentConverter,
  TypedArgumentConverter,
} from "../api/converters.ts";

type OneOrMore<T> = T | readonly T[];

export interface ParameterizedTestOptions {
  /** A pattern with `{index}`, `{displayName}`, `{arguments}`, `{argumentSetName}`, `{0}`, `{1}` and so on. */
  readonly name?: string;
  /** Whether disposable arguments are disposed of after their invocation (default: true). */
  readonly autoCloseArguments?: boolean;
  /** Whether it is fine for the sources to have no rows (default: false). */
  readonly allowZeroInvocations?: boolean;
  /** Under `STRICT`, a row that has more values than there are parameters fails. */
  readonly argumentCountValidation?: ArgumentCountValidationMode;
  /** Whether display names show strings in quotes (default: false). */
  readonly quoteTextArguments?: boolean;
}

type Parameterized<On> = BareOrCalled<On, [options?: ParameterizedTestOptions]> & Annotation<ParameterizedTestOptions>;

function parameterized<On>(name: string, on: "class" | "method"): Parameterized<On> {
  const attributes = {
    name: aName,
    autoCloseArguments: aBoolean,
    allowZeroInvocations: aBoolean,
    argumentCountValidation: oneOf(...Object.values(ArgumentCountValidationMode)),
    quoteTextArguments: aBoolean,
  };
  return defineAnnotation({ name, on: [on], attributes });
}

export const ParameterizedTest: Parameterized<OnMethod> = parameterized("ParameterizedTest", "method");
export const ParameterizedClass: Parameterized<OnClass> = parameterized("ParameterizedClass", "class");

export const Parameter: BareOrCalled<OnField, [index?: number | { readonly value?: number }]> &
  Annotation<{ readonly value?: number }> = defineAnnotation({
  name: "Parameter",
  on: ["field"],
  static: false,
  attributes: { value: aCount },
  positional: "value",
});

interface InvocationHookOptions {
  /** Whether the method takes the class's arguments (default: true). */
  readonly injectArguments?: boolean;
}

type InvocationHook = BareOrCalled<OnMethod, [options?: InvocationHookOptions]> & Annotation<InvocationHookOptions>;

function invocationHook(name: string): InvocationHook {
  return defineAnnotation({ name, on: ["method"], attributes: { injectArguments: aBoolean } });
}

export const BeforeParameterizedClassInvocation: InvocationHook = invocationHook("BeforeParameterizedClassInvocation");
export const AfterParameterizedClassInvocation: InvocationHook = invocationHook("AfterParameterizedClassInvocation");

type ForArgument<A extends { readonly value: unknown }> = Called<OnParameter & OnField, ValueFirst<A & ForParameter>> &
  Annotation<A>;

function forArgument<A extends { readonly value: unknown }>(
  name: string,
  attributes: Record<string, Check<unknown>>,
): ForArgument<A> {
  const all = { ...attributes, parameter: aParameter };
  return defineAnnotation({
    name,
    on: ["parameter", "field"],
    attributes: all,
    required: ["value"],
    positional: "value",
  } as never);
}

type Converter =
  | (new () => ArgumentConverter | SimpleArgumentConverter | TypedArgumentConverter<unknown, unknown>)
  | ((source: never) => unknown);

export const ConvertWith: ForArgument<{ readonly value: Converter }> = forArgument("ConvertWith", { value: aFunction });
export const AggregateWith: ForArgument<{ readonly value: new () => ArgumentsAggregator }> = forArgument(
  "AggregateWith",
  { value: aClass },
);
export const JavaTimeConversionPattern: ForArgument<{ readonly value: string; readonly nullable?: boolean }> =
  forArgument("JavaTimeConversionPattern", { value: aName, nullable: aBoolean });

/** A source goes on a `@ParameterizedTest` or on a `@ParameterizedClass`. */
type OnTest = OnClass & OnMethod;
const ON_TEST = ["class", "method"] as const;

/** Defines the annotation of an argument source. Users must give exactly one of the attributes in `exclusive`. */
function source<D, A>(
  name: string,
  attributes: Record<keyof A, Check<unknown>>,
  more: object,
  exclusive: string[] = [],
) {
  const verify = (given: Record<string, unknown>) =>
    exclusive.length === 0 || exclusive.filter((key) => key in given).length === 1
      ? []
      : [`@${name} needs exactly one of: ${exclusive.join(", ")}.`];
  return defineAnnotation<D, A>({ name, on: ON_TEST, repeatable: true, attributes, verify, ...more } as never);
}

function ofType(...types: string[]): Check<unknown> {
  return oneOrMore(check(`a ${types.join(" or ")}`, (value) => types.includes(typeof value)));
}

export interface ValueSourceOptions {
  readonly value?: readonly unknown[];
  readonly strings?: OneOrMore<string>;
  readonly chars?: OneOrMore<string>;
  readonly ints?: OneOrMore<number>;
  readonly shorts?: OneOrMore<number>;
  readonly bytes?: OneOrMore<number>;
  readonly longs?: OneOrMore<number | bigint>;
  readonly floats?: OneOrMore<number>;
  readonly doubles?: OneOrMore<number>;
  readonly booleans?: OneOrMore<boolean>;
  readonly classes?: OneOrMore<Class<unknown>>;
}

const VALUES: Record<keyof ValueSourceOptions, Check<unknown>> = {
  value: check("an array", Array.isArray),
  strings: ofType("string"),
  chars: ofType("string"),
  ints: ofType("number"),
  shorts: ofType("number"),
  bytes: ofType("number"),
  longs: ofType("number", "bigint"),
  floats: ofType("number"),
  doubles: ofType("number"),
  booleans: ofType("boolean"),
  classes: oneOrMore(aClass),
};

export const ValueSource: Called<OnTest, [values: readonly unknown[] | ValueSourceOptions]> &
  Annotation<ValueSourceOptions> = source("ValueSource", VALUES, { positional: "value" }, Object.keys(VALUES));

export const NullSource: Marker<OnTest> = marker("NullSource", ON_TEST);
export const EmptySource: Marker<OnTest> = marker("EmptySource", ON_TEST);
export const NullAndEmptySource: Marker<OnTest> = marker("NullAndEmptySource", ON_TEST);

export interface EnumSourceOptions {
  /** An enum, an object of constants, or a class whose static fields hold its instances (default: the parameter's type). */
  readonly value?: object;
  /** The first constant of a range. */
  readonly from?: string;
  /** The last constant of a range. */
  readonly to?: string;
  readonly names?: OneOrMore<string>;
  readonly mode?: Mode;
}

/** Under `experimentalDecorators`, a bare decorator is called with the test class, which has decorated members. */
const isPlainFunction = (value: unknown) => typeof value === "function" && !metadataOf(value as Class);
const aNameOrFunction = either(aString, check<() => Rows>("a function", isPlainFunction));

const anEnum = check<object>("an enum", (value) => {
  if (isClass(value)) return isPlainFunction(value) || constantsOf(value).size > 0;
  if (typeof value !== "object" || value === null || Array.isArray(value)) return false;
  return (
    Object.keys(value).some((key) => !["value", "names", "mode", "from", "to"].includes(key)) &&
    !("value" in value && typeof value.value === "object")
  );
});

export const EnumSource: BareOrCalled<OnTest, ValueFirst<EnumSourceOptions> | []> & Annotation<EnumSourceOptions> =
  source(
    "EnumSource",
    { value: anEnum, names: oneOrMore(aName), from: aName, to: aName, mode: oneOf(...Object.values(Mode)) },
    { positional: "value" },
  );

export interface MethodSourceOptions {
  /** Names of methods of the class, or functions (default: the static method named like the test). */
  readonly value?: OneOrMore<string | (() => Rows)>;
}

export const MethodSource: BareOrCalled<
  OnTest,
  [source?: MethodSourceOptions["value"] | MethodSourceOptions] | (string | (() => Rows))[]
> &
  Annotation<MethodSourceOptions> = source(
  "MethodSource",
  { value: oneOrMore(aNameOrFunction) },
  { positional: "value", variadic: true },
);

export const FieldSource: typeof MethodSource = source(
  "FieldSource",
  { value: oneOrMore(aNameOrFunction) },
  { positional: "value", variadic: true },
);

export interface ArgumentsSourceOptions {
  readonly value: new () => ArgumentsProvider | DeclarationsProvider;
}

export const ArgumentsSource: Called<OnTest, ValueFirst<ArgumentsSourceOptions>> & Annotation<ArgumentsSourceOptions> =
  source("ArgumentsSource", { value: aClass }, { positional: "value", required: ["value"] });

export interface CsvAttributes
  extends Omit<CsvOptions<readonly CellType[]>, "encoding" | "numLinesToSkip" | "header" | "columns" | "emptyRows"> {
  readonly delimiterString?: string;
  /**
   * The first row is a header, whose cells name the arguments in display names. If a file's header names every
   * parameter, each gets the column with its name. Add `header: false` to take the cells in order, as JUnit does.
   */
  readonly useHeadersInDisplayName?: boolean;
  /** Has no effect, because a cell may have any length. */
  readonly maxCharsPerColumn?: number;
}

export interface CsvSourceOptions extends CsvAttributes {
  /** One string for each row. */
  readonly value?: OneOrMore<string>;
  /** One row on each line. */
  readonly textBlock?: string;
}

export interface CsvFileSourceOptions extends CsvAttributes, CsvOptions {
  /** Paths relative to the test file. */
  readonly files?: OneOrMore<string | URL>;
  /** Like `files`, but a leading slash also means the test file's folder. */
  readonly resources?: OneOrMore<string>;
  /** specular reads all three kinds of line end, so this has no effect. */
  readonly lineSeparator?: "\n" | "\r\n" | "\r";
}

const { encoding, numLinesToSkip, header, columns, emptyRows, ...TABLE } = Object.fromEntries(
  Object.entries(CSV_RULES).map(([name, [expected, accepts]]) => [name, check(expected, accepts)]),
) as Record<keyof CsvOptions, Check<unknown>>;
const CSV = {
  ...TABLE,
  delimiterString: TABLE.delimiter,
  useHeadersInDisplayName: aBoolean,
  maxCharsPerColumn: aNumber,
};
const aUrl = check<URL>("a URL", (value) => value instanceof URL);

export const CsvSource: Called<OnTest, ValueFirst<CsvSourceOptions> | [string, ...string[]]> &
  Annotation<CsvSourceOptions> = source(
  "CsvSource",
  { ...CSV, value: oneOrMore(aString), textBlock: aString },
  { positional: "value", variadic: true },
  ["value", "textBlock"],
);

export const CsvFileSource: Called<OnTest, [options: CsvFileSourceOptions]> & Annotation<CsvFileSourceOptions> = source(
  "CsvFileSource",
  {
    ...CSV,
    encoding,
    numLinesToSkip,
    header,
    columns,
    emptyRows,
    files: oneOrMore(either(aName, aUrl)),
    resources: oneOrMore(aName),
    lineSeparator: oneOf("\n", "\r\n", "\r"),
  },
  {
    verify: ({ files, resources }: CsvFileSourceOptions) =>
      (files ?? resources) ? [] : ['@CsvFileSource needs "files" or "resources".'],
  },
);
