import { peek, UsageError } from "../../../model/errors.ts";
import { argumentsOf } from "../../../model/rows.ts";
import type { ParameterFacts } from "../../../model/source-facts.ts";
import type { AnnotationUse } from "../../reader/annotation-type.ts";
import { toList } from "../../reader/checks.ts";
import { Named, type ParameterDeclarations, SET_NAME } from "../api/arguments.ts";
import { methodOf } from "../extensions/context.ts";
import { namedMethod } from "../extensions/named-method.ts";
import { parametersOrUntyped, resolveArguments } from "../extensions/resolve.ts";
import type {
  ArgumentsSourceOptions,
  EnumSourceOptions,
  MethodSourceOptions,
  ValueSourceOptions,
} from "./annotations.ts";
import { type ArgumentSource, EXTRA_VALUES, type Row, type SourceRequest } from "./argument-source.ts";
import { csvFileSource, csvSource } from "./csv-sources.ts";
import { enumRows } from "./enum-source.ts";
import { rowsInField } from "./field-source.ts";

/** Spreads an array over the parameters. If the test's only parameter is an array, a flat array is its one argument. */
function spreadOver([first, second]: SourceRequest["parameters"]): (row: unknown) => Row {
  const takesList = (!second || second === EXTRA_VALUES) && !first?.rest && first?.type?.endsWith("[]");
  const isArgument = (value: unknown) => value === null || Array.isArray(value) || value instanceof Named;
  return (row) => {
    const name = peek(row, SET_NAME) as string | undefined;
    return { name, values: takesList && !name && Array.isArray(row) && !isArgument(row[0]) ? [row] : argumentsOf(row) };
  };
}

const singleValueSource = (label: string, open: () => readonly unknown[]): ArgumentSource[] => [
  { label, open, rowOf: (value) => ({ values: [value] }) },
];

const SOURCES: Readonly<Record<string, (attributes: never, request: SourceRequest) => ArgumentSource[]>> = {
  ValueSource: (options: ValueSourceOptions) =>
    singleValueSource("@ValueSource", () => toList(Object.values(options)[0])).map((source) =>
      options.strings
        ? { ...source, text: { from: 0, fix: "Give the values themselves: @ValueSource([…])." } }
        : source,
    ),
  NullSource: (_options, request) => singleValueSource("@NullSource", () => [nullFor(request)]),
  EmptySource: (_options, request) => singleValueSource("@EmptySource", () => [emptyFor(request)]),
  NullAndEmptySource: (_options, request) => [
    ...singleValueSource("@NullSource", () => [nullFor(request)]),
    ...singleValueSource("@EmptySource", () => [emptyFor(request)]),
  ],
  EnumSource: (options: EnumSourceOptions, request) => [
    { label: "@EnumSource", open: () => enumRows(options, request) },
  ],
  MethodSource: methodSource,
  FieldSource: fieldSource,
  ArgumentsSource: ({ value: Type }: ArgumentsSourceOptions, request) => [
    {
      label: `@ArgumentsSource(${Type.name})`,
      open: () => providedRows(Type, request),
      parameters: request.parameters,
      rowOf: spreadOver(request.parameters),
    },
  ],
  CsvSource: csvSource,
  CsvFileSource: csvFileSource,
};

export function isSource({ type }: AnnotationUse): boolean {
  return Object.hasOwn(SOURCES, type.name);
}

/** The sources of a method or class, from the top down. */
export function sourcesOf(request: SourceRequest): ArgumentSource[] {
  return request.method.uses
    .filter(isSource)
    .flatMap((use) => SOURCES[use.type.name]?.(use.attributes as never, request) ?? []);
}

function firstParameter({ method, parameters: [first] }: SourceRequest, source: string): ParameterFacts {
  if (!first) throw new UsageError(`${source} needs a parameter to fill, but ${method.name} has none.`);
  return first;
}

function nullFor(request: SourceRequest): null {
  firstParameter(request, "@NullSource");
  return null;
}

const EMPTY: Readonly<Record<string, () => unknown>> = {
  string: () => "",
  Array: () => [],
  Iterable: () => [],
  Set: () => new Set(),
  Map: () => new Map(),
  Record: () => ({}),
  Uint8Array: () => new Uint8Array(),
};

function emptyFor(request: SourceRequest): unknown {
  const { name, type = "" } = firstParameter(request, "@EmptySource");
  const kind = type.endsWith("[]") ? "Array" : type.replace(/^Readonly/, "");
  if (Object.hasOwn(EMPTY, kind)) return EMPTY[kind]?.();
  throw new UsageError(
    `@EmptySource has no empty value for the parameter "${name}". Declare it as a string, an array, a Set or a Map.`,
  );
}

function fieldSource(
  { value = [] }: MethodSourceOptions,
  { method, parameters, context }: SourceRequest,
): ArgumentSource[] {
  const given = toList(value);
  return (given.length > 0 ? given : [""]).map((each) => {
    const name = typeof each === "string" ? each.trim() || method.name : "";
    const open = () => (typeof each === "function" ? each() : rowsInField(context, name));
    return {
      label: name ? `@FieldSource("${name}")` : "@FieldSource",
      open,
      parameters,
      rowOf: spreadOver(parameters),
    };
  });
}

function providedRows(Type: ArgumentsSourceOptions["value"], { context, parameters }: SourceRequest): unknown {
  const provider = new Type();
  const all = parameters.map(({ name, type }, index) => ({
    getParameterIndex: () => index,
    getParameterName: () => name || undefined,
    getParameterType: () => type,
  }));
  const declarations: ParameterDeclarations = { getAll: () => all, getFirst: () => all[0], get: (index) => all[index] };
  const args = provider.provideArguments.length > 1 ? [declarations, context] : [context];
  return Reflect.apply(provider.provideArguments, provider, args);
}

function methodSource(
  { value = [] }: MethodSourceOptions,
  { method, parameters, context }: SourceRequest,
): ArgumentSource[] {
  const given = toList(value);
  return (given.length > 0 ? given : [""]).map((each) => {
    if (typeof each === "function")
      return { label: "@MethodSource", open: () => each(), parameters, rowOf: spreadOver(parameters) };
    const name = each.trim() || method.name;
    const open = async () => {
      const factory = namedMethod(context, name);
      const target = context.getTestInstance();
      const executable = methodOf(factory);
      const callee = {
        executable,
        parameters: parametersOrUntyped(factory.parameters, factory.arity),
        element: factory,
        target,
      };
      return factory.call(target, await resolveArguments(context, context.extensions, callee, []));
    };
    return { label: `@MethodSource("${name}")`, open, parameters, rowOf: spreadOver(parameters) };
  });
}
