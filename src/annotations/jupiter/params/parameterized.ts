import { peek } from "../../../model/errors.ts";
import { rowSuffix } from "../../../model/rows.ts";
import type { ParameterFacts } from "../../../model/source-facts.ts";
import { buildRow, isLazyRow, type LazyRow } from "../../reader/lazy-row.ts";
import type { Member } from "../../reader/member.ts";
import { ArgumentsAccessor, Named } from "../api/arguments.ts";
import { close, Namespace } from "../api/store.ts";
import type { Context } from "../extensions/context.ts";
import { parametersOrUntyped } from "../extensions/resolve.ts";
import type { InvocationProvider, TemplateInvocation } from "../extensions/template-invocation.ts";
import type { ParameterizedTestOptions } from "./annotations.ts";
import type { ArgumentSource, Row } from "./argument-source.ts";
import { conversionWarning, convert } from "./conversion.ts";
import { invocationName } from "./invocation-name.ts";
import { sourcesOf } from "./sources.ts";

const REST_PARAMETER: ParameterFacts = { name: "", type: undefined, nullable: true, optional: false, rest: true };

/** The invocations of a `@ParameterizedTest`, as one provider for each of its sources. */
export function parameterizedProviders(
  { method, displayName }: { readonly method: Member; readonly displayName: string },
  options: ParameterizedTestOptions,
  context: Context,
): InvocationProvider[] {
  const declared = method.parameters ?? [...parametersOrUntyped(undefined, method.arity), REST_PARAMETER];
  const accessorAt = declared.findIndex(({ type }) => type === "ArgumentsAccessor");
  const parameters = accessorAt < 0 ? declared : [...declared.slice(0, accessorAt), REST_PARAMETER];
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

  function invocationOf(row: Row, index: number): TemplateInvocation {
    const shown = (row.texts ?? row.values).slice(0, width);
    const names = parameters.map(({ name, rest }) => (rest ? "" : name));
    const name = invocationName(options.name, { index, displayName, shown, names, headings: row.headings });
    const values = row.values.slice(0, width).map((value) => (value instanceof Named ? value.getName() : value));
    const suffix = options.name === undefined ? rowSuffix(index, values) : `[${index}](${name})`;
    return { displayName: name, suffix, args: (invocation) => argumentsFor(row, invocation) };
  }

  /** A lazy row is built after set-up, so only its index can name the invocation. */
  function lazyInvocationOf(lazy: LazyRow, source: ArgumentSource, index: number): TemplateInvocation {
    const args = async (invocation: Context) =>
      argumentsFor(rowFrom(source, await buildRow(lazy, invocation.getRequiredTestInstance())), invocation);
    return { displayName: rowSuffix(index), suffix: rowSuffix(index), args };
  }

  const warn = (message: string) => context.run.warn(context.requiredModel.place, message);
  let hasWarned = false;
  function checkText(row: Row, { from, fix }: NonNullable<ArgumentSource["text"]>): void {
    for (const [index, value] of row.values.slice(0, width).entries()) {
      const warning = index >= from && !hasWarned && conversionWarning(value, parameterAt(index), method);
      if (!warning) continue;
      hasWarned = true;
      warn(`${warning} ${fix}`);
    }
  }

  return sourcesOf({ method, parameters, context, warn }).map((source) => ({
    ...source,
    invocationOf(yielded, index) {
      if (isLazyRow(yielded)) return lazyInvocationOf(yielded, source, index);
      const row = rowFrom(source, yielded);
      if (source.text) checkText(row, source.text);
      return invocationOf(row, index);
    },
  }));
}

function rowFrom(source: ArgumentSource, yielded: unknown): Row {
  return source.rowOf?.(yielded) ?? (yielded as Row);
}

const NAMESPACE = Namespace.create("ParameterizedTest");

function disposeLater(values: readonly unknown[], context: Context): void {
  const keys = [Symbol.asyncDispose, Symbol.dispose];
  for (const value of values) {
    if (!keys.some((key) => typeof peek(value, key) === "function")) continue;
    context.getStore(NAMESPACE).put(value, { close: () => close(value, keys) });
  }
}
