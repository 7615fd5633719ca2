import type { CellType } from "../../../data/cell-types.ts";
import { CSV_RULES, type CsvOptions } from "../../../data/options.ts";
import type { Rows } from "../../../model/rows.ts";
import type { Class } from "../../../model/source-facts.ts";
import type { Annotation } from "../../reader/annotation-type.ts";
import {
  aBoolean,
  aClass,
  aFunction,
  aName,
  aString,
  type Check,
  check,
  either,
  oneOf,
  oneOrMore,
} from "../../reader/checks.ts";
import type { BareOrCalled, Called, OnMethod } from "../../reader/decorator-types.ts";
import { defineAnnotation } from "../../reader/define.ts";
import { type Marker, marker, type ValueFirst } from "../api/annotations.ts";
import type { ArgumentsProvider } from "../api/arguments.ts";
import { Mode } from "../api/constants.ts";

type OneOrMore<T> = T | readonly T[];

export interface ParameterizedTestOptions {
  /** A pattern with `{index}`, `{displayName}`, `{arguments}`, `{argumentsWithNames}`, `{0}`, `{1}` and so on. */
  readonly name?: string;
  /** Whether disposable arguments are disposed of after their invocation (default: true). */
  readonly autoCloseArguments?: boolean;
}

export const ParameterizedTest: BareOrCalled<OnMethod, [options?: ParameterizedTestOptions]> &
  Annotation<ParameterizedTestOptions> = defineAnnotation({
  name: "ParameterizedTest",
  on: ["method"],
  attributes: { name: aName, autoCloseArguments: aBoolean },
  unsupported: { allowZeroInvocations: "A test without rows always fails. Disable it with a condition instead." },
});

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
  return defineAnnotation<D, A>({ name, on: ["method"], repeatable: true, attributes, verify, ...more } as never);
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

export const ValueSource: Called<OnMethod, [values: readonly unknown[] | ValueSourceOptions]> &
  Annotation<ValueSourceOptions> = source("ValueSource", VALUES, { positional: "value" }, Object.keys(VALUES));

export const NullSource: Marker<OnMethod> = marker("NullSource");
export const EmptySource: Marker<OnMethod> = marker("EmptySource");
export const NullAndEmptySource: Marker<OnMethod> = marker("NullAndEmptySource");

export interface EnumSourceOptions {
  /** An enum, or any object of constants. */
  readonly value: object;
  readonly names?: OneOrMore<string>;
  readonly mode?: Mode;
}

const anEnum = check<object>("an enum", (value) => {
  if (typeof value !== "object" || value === null || Array.isArray(value)) return false;
  return (
    Object.keys(value).some((key) => !["value", "names", "mode", "from", "to"].includes(key)) &&
    !("value" in value && typeof value.value === "object")
  );
});

export const EnumSource: Called<OnMethod, ValueFirst<EnumSourceOptions>> & Annotation<EnumSourceOptions> = source(
  "EnumSource",
  { value: anEnum, names: oneOrMore(aName), mode: oneOf(...Object.values(Mode)) },
  { positional: "value", required: ["value"], unsupported: { from: 'Use "names".', to: 'Use "names".' } },
);

export interface MethodSourceOptions {
  /** Names of methods of the class, or functions (default: the static method named like the test). */
  readonly value?: OneOrMore<string | (() => Rows)>;
}

export const MethodSource: BareOrCalled<
  OnMethod,
  [source?: MethodSourceOptions["value"] | MethodSourceOptions] | (string | (() => Rows))[]
> &
  Annotation<MethodSourceOptions> = source(
  "MethodSource",
  { value: oneOrMore(either(aString, aFunction)) },
  { positional: "value", variadic: true },
);

export interface ArgumentsSourceOptions {
  readonly value: new () => ArgumentsProvider;
}

export const ArgumentsSource: Called<OnMethod, ValueFirst<ArgumentsSourceOptions>> &
  Annotation<ArgumentsSourceOptions> = source(
  "ArgumentsSource",
  { value: aClass },
  { positional: "value", required: ["value"] },
);

export interface CsvAttributes
  extends Omit<CsvOptions<readonly CellType[]>, "encoding" | "numLinesToSkip" | "header" | "columns" | "emptyRows"> {
  readonly delimiterString?: string;
  /** The first row is a header, whose cells name the arguments in display names. */
  readonly useHeadersInDisplayName?: boolean;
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
const CSV = { ...TABLE, delimiterString: TABLE.delimiter, useHeadersInDisplayName: aBoolean };
const unsupported = { maxCharsPerColumn: "Cells have no limit. Remove it." };
const aUrl = check<URL>("a URL", (value) => value instanceof URL);

export const CsvSource: Called<OnMethod, ValueFirst<CsvSourceOptions> | [string, ...string[]]> &
  Annotation<CsvSourceOptions> = source(
  "CsvSource",
  { ...CSV, value: oneOrMore(aString), textBlock: aString },
  { positional: "value", variadic: true, unsupported },
  ["value", "textBlock"],
);

export const CsvFileSource: Called<OnMethod, [options: CsvFileSourceOptions]> & Annotation<CsvFileSourceOptions> =
  source(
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
      unsupported,
      verify: ({ files, resources }: CsvFileSourceOptions) =>
        (files ?? resources) ? [] : ['@CsvFileSource needs "files" or "resources".'],
    },
  );
