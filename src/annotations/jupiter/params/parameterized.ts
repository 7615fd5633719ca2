import { convertText } from "../../../data/convert.ts";
import { pretty } from "../../../equality/pretty.ts";
import { peek } from "../../../model/errors.ts";
import { rowSuffix } from "../../../model/rows.ts";
import type { ParameterFacts } from "../../../model/source-facts.ts";
import type { Member } from "../../reader/member.ts";
import type { Context } from "../extensions/context.ts";
import { parametersOr } from "../extensions/resolve.ts";
import { close, Namespace } from "../extensions/store.ts";
import type { Invocation, Series } from "../templates.ts";
import type { TestMethod } from "../test-lifecycle.ts";
import type { ParameterizedTestOptions } from "./annotations.ts";
import { ArgumentsAccessor, Named } from "./arguments.ts";
import { invocationName } from "./invocation-name.ts";
import { type Row, sourcesOf } from "./sources.ts";

const ANY_FURTHER: ParameterFacts = { name: "", type: undefined, nullable: true, optional: false, rest: true };

/** The invocations of a `@ParameterizedTest`, one series for each source. */
export function parameterizedSeries(test: TestMethod, options: ParameterizedTestOptions, context: Context): Series[] {
  const { method, displayName } = test;
  const declared = method.parameters ?? [...parametersOr(undefined, method.arity), ANY_FURTHER];
  const accessorAt = declared.findIndex(({ type }) => type === "ArgumentsAccessor");
  const parameters = accessorAt < 0 ? declared : [...declared.slice(0, accessorAt), ANY_FURTHER];
  const width = parameters.at(-1)?.rest ? undefined : parameters.length;
  const parameterAt = (index: number) => parameters[index] ?? parameters.at(-1);

  function argumentsFor(row: Row, invocation: Context): unknown[] {
    if ("problem" in row) throw row.problem;
    const values = row.values.slice(0, width).map((value) => (value instanceof Named ? value.getPayload() : value));
    if (options.autoCloseArguments !== false) disposeLater(values, invocation);
    const args = row.isConverted ? values : values.map((value, index) => convert(value, parameterAt(index), method));
    return accessorAt < 0 || args.length < accessorAt
      ? args
      : [...args.slice(0, accessorAt), new ArgumentsAccessor(values)];
  }

  function invocationOf(row: Row, index: number): Invocation {
    const shown = (row.texts ?? row.values).slice(0, width);
    const names = parameters.map(({ name, rest }) => (rest ? "" : name));
    const name = invocationName(options.name, { index, displayName, shown, names, headings: row.headings });
    const values = row.values.slice(0, width).map((value) => (value instanceof Named ? value.getName() : value));
    const suffix = options.name === undefined ? rowSuffix(index, values) : `[${index}](${name})`;
    return { displayName: name, suffix, args: (invocation) => argumentsFor(row, invocation) };
  }

  return sourcesOf({ method, parameters, context }).map((source) => ({
    ...source,
    invocationOf: (yielded, index) => invocationOf(source.rowOf?.(yielded) ?? (yielded as Row), index),
  }));
}

/** Java's implicit conversion: text becomes the declared type, an integer widens, and a primitive is never null. */
function convert(value: unknown, parameter: ParameterFacts | undefined, method: Member): unknown {
  const type = parameter?.rest ? parameter.type?.replace(/\[\]$/, "") : parameter?.type;
  if (type === "bigint" && Number.isSafeInteger(value)) return BigInt(value as number);
  const isPrimitive = type === "number" || type === "bigint" || type === "boolean";
  const converts = typeof value === "string" ? isPrimitive || type === "Date" : value === null && isPrimitive;
  if (converts)
    return convertText(value as string | null, parameter, `The parameter ${pretty(parameter?.name)} of ${method.name}`);
  return value === null && parameter?.optional && !parameter.nullable ? undefined : value;
}

const NAMESPACE = Namespace.create("ParameterizedTest");

function disposeLater(values: readonly unknown[], context: Context): void {
  const keys = [Symbol.asyncDispose, Symbol.dispose];
  for (const value of values) {
    if (!keys.some((key) => typeof peek(value, key) === "function")) continue;
    context.getStore(NAMESPACE).put(value, { close: () => close(value, keys) });
  }
}
