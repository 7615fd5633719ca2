import { UsageError } from "../../../model/errors.ts";
import { argumentsOf } from "../../../model/rows.ts";
import type { ParameterFacts } from "../../../model/source-facts.ts";
import { didYouMean } from "../../../model/spelling.ts";
import type { AnnotationUse } from "../../reader/annotation-type.ts";
import { toList } from "../../reader/checks.ts";
import { Named } from "../api/arguments.ts";
import { matchesWhole } from "../api/matches-whole.ts";
import { executableOf } from "../extensions/context.ts";
import { namedMethod } from "../extensions/named-method.ts";
import { parametersOrUntyped, resolveArguments } from "../extensions/resolve.ts";
import type {
  ArgumentsSourceOptions,
  EnumSourceOptions,
  MethodSourceOptions,
  ValueSourceOptions,
} from "./annotations.ts";
import type { ArgumentSource, Row, SourceRequest } from "./argument-source.ts";
import { csvFileSource, csvSource } from "./csv-sources.ts";

/** Spreads an array over the parameters. If the test's only parameter is an array, a flat array is its one argument. */
function spreadOver([first, second]: SourceRequest["parameters"]): (row: unknown) => Row {
  const takesList = !second && !first?.rest && first?.type?.endsWith("[]");
  const isArgument = (value: unknown) => value === null || Array.isArray(value) || value instanceof Named;
  return (row) => ({ values: takesList && Array.isArray(row) && !isArgument(row[0]) ? [row] : argumentsOf(row) });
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
  EnumSource: (options: EnumSourceOptions) => [{ label: "@EnumSource", open: () => enumRows(options) }],
  MethodSource: methodSource,
  ArgumentsSource: ({ value: Type }: ArgumentsSourceOptions, { context, parameters }) => [
    {
      label: `@ArgumentsSource(${Type.name})`,
      open: () => new Type().provideArguments(context),
      parameters,
      rowOf: spreadOver(parameters),
    },
  ],
  CsvSource: csvSource,
  CsvFileSource: csvFileSource,
};

export function isSource({ type }: AnnotationUse): boolean {
  return Object.hasOwn(SOURCES, type.name);
}

/** The sources of a method, from the top down. */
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

function enumRows({ value, names: given, mode = "INCLUDE" }: EnumSourceOptions): Row[] {
  const constants = value as Record<string, unknown>;
  // A numeric enum also maps each value back to its name.
  const all = Object.keys(constants).filter(
    (key) => String(Number(key)) !== key || constants[String(constants[key])] !== Number(key),
  );
  const names = toList(given);
  const unknown = mode.startsWith("MATCH") ? undefined : names.find((name) => !all.includes(name));
  if (unknown) throw new UsageError(`The enum of @EnumSource has no constant "${unknown}".${didYouMean(unknown, all)}`);
  const isWanted = (constant: string) => {
    const matches = (name: string) => (mode.startsWith("MATCH") ? matchesWhole(name, constant) : name === constant);
    if (mode === "MATCH_ALL") return names.every(matches);
    return names.some(matches) !== (mode === "EXCLUDE" || mode === "MATCH_NONE");
  };
  const chosen = names.length === 0 ? all : all.filter(isWanted);
  return chosen.map((name) => ({ values: [Named.of(name, constants[name])], isConverted: true }));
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
      const executable = executableOf(factory.name, factory.owner);
      const callee = { executable, parameters: parametersOrUntyped(factory.parameters, factory.arity), target };
      return factory.call(target, await resolveArguments(context, context.extensions, callee, []));
    };
    return { label: `@MethodSource("${name}")`, open, parameters, rowOf: spreadOver(parameters) };
  });
}
