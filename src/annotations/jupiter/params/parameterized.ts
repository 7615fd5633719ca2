import { peek, UsageError } from "../../../model/errors.ts";
import { rowSuffix } from "../../../model/rows.ts";
import { buildRow, isLazyRow, type LazyRow } from "../../reader/lazy-row.ts";
import type { Member } from "../../reader/member.ts";
import { slotsOf } from "../../reader/parameter-annotations.ts";
import { Named } from "../api/arguments.ts";
import { close, Namespace } from "../api/store.ts";
import { type Context, methodOf } from "../extensions/context.ts";
import { parametersOrUntyped } from "../extensions/resolve.ts";
import type { Bound, InvocationProvider, TemplateInvocation } from "../extensions/template-invocation.ts";
import type { ParameterizedTestOptions } from "./annotations.ts";
import { type ArgumentSource, EXTRA_VALUES, REST_PARAMETER, type Row, type SourceRequest } from "./argument-source.ts";
import { Binding } from "./binding.ts";
import { conversionWarning } from "./conversion.ts";
import { invocationName } from "./invocation-name.ts";
import { sourcesOf } from "./sources.ts";

/** The test or class that takes the rows. */
interface Consumer {
  readonly owner: SourceRequest["method"];
  readonly displayName: string;
  readonly binding: Binding;
}

/** The invocations of a `@ParameterizedTest`, as one provider for each of its sources. */
export function parameterizedTestProviders(
  { method, displayName }: { readonly method: Member; readonly displayName: string },
  options: ParameterizedTestOptions,
  context: Context,
): InvocationProvider[] {
  const declared = method.parameters ?? [...parametersOrUntyped(undefined, method.arity), REST_PARAMETER];
  const binding = new Binding(slotsOf(method, declared), methodOf(method));
  return parameterizedProviders({ owner: method, displayName, binding }, options, context);
}

export function parameterizedProviders(
  { owner, displayName, binding }: Consumer,
  options: ParameterizedTestOptions,
  context: Context,
): InvocationProvider[] {
  const { parameters, width } = binding;
  const { configuration } = context;
  const parameterAt = (index: number) => parameters[index] ?? parameters.at(-1);
  const { name: pattern = configuration.namePattern, argumentCountValidation = "DEFAULT" } = options;
  const isStrict =
    argumentCountValidation === "DEFAULT" ? configuration.validatesArgumentCount : argumentCountValidation === "STRICT";

  async function bind(row: Row, index: number, invocation: Context): Promise<Bound> {
    if ("problem" in row) throw row.problem;
    const count = (row.texts ?? row.values).length;
    if (isStrict && width !== undefined && count > width) {
      throw new UsageError(
        `The row has ${count} values, but ${owner.name} takes ${width}, and the argument count is strict.`,
      );
    }
    const values = row.values.slice(0, width).map((value) => (value instanceof Named ? value.getPayload() : value));
    if (options.autoCloseArguments !== false) disposeLater(values, invocation);
    const args = await binding.convert(values, row.isConverted === true);
    if (binding.aggregators.length > 0 && args.length === binding.indexed.length) {
      args.push(...(await binding.aggregate(values, index)));
    }
    return { values, args };
  }

  function invocationOf(row: Row, index: number): TemplateInvocation {
    const name = invocationName(pattern, {
      index,
      displayName,
      shown: (row.texts ?? row.values).slice(0, width),
      names: parameters.map(({ name, rest }) => (rest ? "" : name)),
      headings: row.headings,
      setName: row.name,
      quotesText: options.quoteTextArguments === true,
      maxLength: configuration.maxArgumentLength,
    });
    const values = row.values.slice(0, width).map((value) => (value instanceof Named ? value.getName() : value));
    const text = pattern === undefined ? row.name : name;
    const suffix = text === undefined ? rowSuffix(index, values) : `[${index}](${text})`;
    return { displayName: name, suffix, bind: (invocation) => bind(row, index, invocation) };
  }

  /** A lazy row is built after set-up, so only its index can name the invocation. */
  function lazyInvocationOf(lazy: LazyRow, source: ArgumentSource, index: number): TemplateInvocation {
    const bindLazily = async (invocation: Context) =>
      bind(rowFrom(source, await buildRow(lazy, invocation.getRequiredTestInstance())), index, invocation);
    return { displayName: rowSuffix(index), suffix: rowSuffix(index), bind: bindLazily };
  }

  const warn = (message: string) => context.run.warn(context.requiredModel.place, message);
  let hasWarned = false;
  function checkText(row: Row, { from, fix }: NonNullable<ArgumentSource["text"]>): void {
    for (const [index, value] of row.values.slice(0, width).entries()) {
      const warning = index >= from && !hasWarned && conversionWarning(value, parameterAt(index), owner.name);
      if (!warning) continue;
      hasWarned = true;
      warn(`${warning} ${fix}`);
    }
  }

  // A CSV source drops the cells that no parameter takes, and a strict count must see them.
  const requested = isStrict && width !== undefined ? [...parameters, EXTRA_VALUES] : parameters;
  return sourcesOf({ method: owner, parameters: requested, context, warn }).map((source) => ({
    ...source,
    mayBeEmpty: () => options.allowZeroInvocations === true,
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
