import { pretty } from "../equality/pretty.ts";
import { isPromiseLike } from "../util/guards.ts";
import type { Pool } from "./concurrency.ts";
import { UsageError } from "./errors.ts";
import type { ParameterFacts } from "./source-facts.ts";
import { type Errors, joinErrors, NO_ERRORS } from "./steps.ts";
import type { Supervision } from "./tree.ts";

/** What a provider returns. A row that is not an array is one argument. */
export type Rows<Row = unknown> = Iterable<Row> | AsyncIterable<Row> | PromiseLike<Iterable<Row> | AsyncIterable<Row>>;

/**
 * Rows of untyped text have a method under this key, which converts them to the types of a method's parameters. Each
 * single row has one too, because a provider may pass on only some of the rows.
 */
export const FOR_PARAMETERS: unique symbol = Symbol.for("specular.rowsForParameters");

export interface ConvertibleRows {
  [FOR_PARAMETERS](parameters: readonly ParameterFacts[]): Iterable<unknown> | AsyncIterable<unknown>;
}

export interface Provider {
  /** Names the provider at the start of a sentence: `The data provider "names"`. */
  readonly label: string;
  /** The user's code. It returns `Rows`. */
  open(): unknown;
  /** The parameters of the method that receives the rows, where they are known. */
  readonly parameters?: readonly ParameterFacts[] | undefined;
  /** The limit for opening the provider and for each row it yields (default: the run's). */
  readonly timeout?: number | undefined;
  /** Lets the rows overlap. */
  readonly concurrent?: Pool | undefined;
}

export interface RowsResult {
  /** How many rows were visited. The front end decides whether zero is an error. */
  readonly count: number;
  /** What the provider threw, which ended the rows. */
  readonly errors: Errors;
}

type RowIterator = Iterator<unknown> | AsyncIterator<unknown>;

type Visit = (row: unknown, index: number) => unknown;

/**
 * Pulls rows one at a time, each under the time limit, and stops once `visit` returns `false`. It awaits `visit` on a
 * row before it pulls the next, unless the provider is concurrent. It then stays one row ahead of the pool.
 */
export async function forEachRow(run: Supervision, provider: Provider, visit: Visit): Promise<RowsResult> {
  if (!provider.concurrent) return pullRows(run, provider, visit);
  const overlap = run.overlap(provider.concurrent);
  let goesOn = true;
  try {
    return await pullRows(run, provider, async (row, index) => {
      await overlap.start(async () => {
        if (goesOn && (await visit(row, index)) === false) goesOn = false;
      });
      return goesOn;
    });
  } finally {
    await overlap.join();
  }
}

async function pullRows(run: Supervision, provider: Provider, visit: Visit): Promise<RowsResult> {
  const { label, timeout } = provider;
  let iterator!: RowIterator;
  let isArray = false;
  const open = async () => {
    const rows = await provider.open();
    isArray = Array.isArray(rows);
    iterator = iteratorOf(rows, provider);
  };
  let errors = await run.call(label, open, timeout);

  let step!: IteratorResult<unknown>;
  const keep = (result: IteratorResult<unknown>) => {
    step = { done: result.done === true, value: result.value } as IteratorResult<unknown>;
  };
  const pull = () => {
    const result = iterator.next();
    return isPromiseLike(result) ? result.then(keep) : keep(result);
  };
  const close = () => run.call(label, () => iterator.return?.(), timeout);
  let count = 0;
  while (errors.length === 0) {
    // Stepping through an array runs none of the user's code.
    if (isArray) pull();
    else errors = await run.call(label, pull, timeout);
    if (errors.length > 0 || step.done) break;
    if (run.stopping || count === run.settings.maxRows) {
      const closing = await close();
      return { count, errors: joinErrors(run.stopping ? NO_ERRORS : [tooManyRows(label, count)], closing) };
    }
    let row = step.value;
    if (provider.parameters && Array.isArray(row) && FOR_PARAMETERS in row) {
      const convert = (row as unknown as ConvertibleRows)[FOR_PARAMETERS].bind(row, provider.parameters);
      errors = await run.call(label, () => (row = convert()), timeout);
    }
    if (errors.length === 0 && (await visit(row, count++)) === false) return { count, errors: await close() };
  }
  return { count, errors };
}

function iteratorOf(given: unknown, { label, parameters }: Provider): RowIterator {
  if (typeof given === "object" && given !== null) {
    const rows = parameters && FOR_PARAMETERS in given ? (given as ConvertibleRows)[FOR_PARAMETERS](parameters) : given;
    if (Symbol.iterator in rows) return (rows as Iterable<unknown>)[Symbol.iterator]();
    if (Symbol.asyncIterator in rows) return (rows as AsyncIterable<unknown>)[Symbol.asyncIterator]();
  }
  throw new UsageError(
    `${label} returned ${pretty(given)}. Return the rows as an array, an iterable, an async iterable or a promise of one.`,
  );
}

function tooManyRows(label: string, limit: number): UsageError {
  return new UsageError(
    `${label} was stopped at the limit of ${limit.toLocaleString("en-US")} rows. ` +
      "If it is meant to yield more, raise the limit with --max-rows.",
  );
}

/** A row's arguments. */
export function argumentsOf(row: unknown): readonly unknown[] {
  return Array.isArray(row) ? row : [row];
}

const MAX_ARGUMENT_LENGTH = 80;

/** What follows a test's name for one row: `[0]("Heart", 5)`, or `[0]` when the arguments are not known yet. */
export function rowSuffix(index: number, args?: readonly unknown[]): string {
  return args ? `[${index}](${args.map(briefly).join(", ")})` : `[${index}]`;
}

function briefly(value: unknown): string {
  const text = pretty(value);
  if (text.length <= MAX_ARGUMENT_LENGTH) return text;
  return `${text.slice(0, MAX_ARGUMENT_LENGTH - 1).replace(/[\ud800-\udbff]$/, "")}…`;
}
