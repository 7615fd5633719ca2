import { type Eventual, requireBlock } from "../../assert/block.ts";
import { pretty } from "../../equality/pretty.ts";
import { UsageError } from "../../model/errors.ts";
import { mustAwait } from "../../model/must-await.ts";
import { counted } from "../../util/counted.ts";
import type { Generator, Generators } from "../generators/generator.ts";
import { tupleOf } from "../generators/structures.ts";
import { nextDefaultSeed } from "../random/seeds.ts";
import { runTask, type Task } from "../task.ts";
import { PropertyCheckFailedError } from "./error.ts";
import { parameterNames } from "./messages.ts";
import { type CheckOptions, settingsOf } from "./options.ts";
import { Search } from "./search.ts";
import { Table } from "./table.ts";
import { checkTable, type Quantifier } from "./table-checks.ts";
import type { PropertyFunction } from "./verdict.ts";

type Property<T extends readonly unknown[]> = (...args: T) => unknown;
/** What a check returns: a promise for an async property, and otherwise nothing. */
type Checked<P> = P extends (...args: never) => infer R ? Eventual<R, void> : never;

/**
 * Runs a property on generated arguments. Pass the generators, then the property, then any options. The property fails
 * by throwing or by returning `false`. The check then shrinks the arguments and throws a `PropertyCheckFailedError`.
 * @example
 * check(lists(ints), (xs) => xs.toSorted().length === xs.length, { minSuccessful: 500 });
 */
export function check<T extends unknown[], P extends Property<T>>(...args: [...Generators<T>, P]): Checked<P>;
export function check<T extends unknown[], P extends Property<T>>(
  ...args: [...Generators<T>, P, CheckOptions | undefined]
): Checked<P>;
export function check(...args: unknown[]): unknown {
  return args[0] instanceof Table ? onTable("forAll", check, args) : onGenerators("check", check, args);
}

/**
 * With generators, does the same as `check`. With a table, runs the property on each row and stops at the first row
 * that fails.
 * @example
 * forAll(table(["n", "square"], [2, 4], [3, 9]), (n, square) => assertEquals(square, n * n));
 */
export function forAll<T extends readonly unknown[], P extends Property<T>>(table: Table<T>, property: P): Checked<P>;
export function forAll<T extends unknown[], P extends Property<T>>(...args: [...Generators<T>, P]): Checked<P>;
export function forAll<T extends unknown[], P extends Property<T>>(
  ...args: [...Generators<T>, P, CheckOptions | undefined]
): Checked<P>;
export function forAll(...args: unknown[]): unknown {
  const [first] = args;
  const isCollection = typeof first === "object" && first !== null && Symbol.iterator in first;
  return isCollection ? onTable("forAll", forAll, args) : onGenerators("forAll", forAll, args);
}

/** Runs a property on every row of a table, and reports all rows that fail. */
export function forEvery<T extends readonly unknown[], P extends Property<T>>(table: Table<T>, property: P): Checked<P>;
export function forEvery(...args: unknown[]): unknown {
  return onTable("forEvery", forEvery, args);
}

/** Fails unless the property holds for at least one row of a table. */
export function exists<T extends readonly unknown[], P extends Property<T>>(table: Table<T>, property: P): Checked<P>;
export function exists(...args: unknown[]): unknown {
  return onTable("exists", exists, args);
}

type Entry = (...args: never[]) => unknown;

function onGenerators(name: string, entry: Entry, args: unknown[]): unknown {
  const caller = `${name}()`;
  const position = args.findLastIndex((arg) => typeof arg === "function");
  if (position < 1 || position < args.length - 2) {
    throw new UsageError(
      `${caller} takes one or more generators, then the property, then optionally an object of options.`,
    );
  }
  const property = args[position] as PropertyFunction;
  const generators = args.slice(0, position) as Generator<unknown>[];
  const options = args[position + 1] as CheckOptions | undefined;
  const task = searchFor(caller, generators, property, options, () => parameterNames(property));
  requireProperty(caller, property, position, counted(position, "generator"));
  return run(name, entry, task);
}

/** Validates the arguments of a check, and returns the task that runs it. */
export function searchFor(
  caller: string,
  generators: readonly Generator<unknown>[],
  property: PropertyFunction,
  options: CheckOptions | undefined,
  names: () => readonly string[],
): Task<void> {
  const { draw } = tupleOf(caller, generators);
  const settings = settingsOf(caller, options);
  return new Search({ draw, property, settings, names, seed: settings.seed ?? nextDefaultSeed() }).run();
}

function onTable(quantifier: Quantifier, entry: Entry, [table, property, ...rest]: unknown[]): unknown {
  const caller = `${quantifier}()`;
  if (!(table instanceof Table)) {
    const inspector = quantifier === "exists" ? "forSome" : quantifier;
    throw new UsageError(
      `${caller} from "specular/prop" needs a table(…), but got ${pretty(table)}. ` +
        `To inspect a collection, import ${inspector} from "specular".`,
    );
  }
  if (rest.some((arg) => arg !== undefined)) throw new UsageError(`${caller} takes no options with a table.`);
  requireProperty(caller, property, table.heading.length, counted(table.heading.length, "column"));
  return run(quantifier, entry, checkTable(quantifier, table, property as PropertyFunction));
}

/** Rejects a property with too many parameters. They would be `undefined`, and the property might hold by accident. */
function requireProperty(caller: string, property: unknown, count: number, supply: string): void {
  requireBlock(caller, property);
  const { length } = property as PropertyFunction;
  if (length > count)
    throw new UsageError(`The property has ${counted(length, "parameter")}, but ${caller} got only ${supply}.`);
}

function run(name: string, entry: Entry, task: Task<void>): void | Promise<void> {
  try {
    const result = runTask(task);
    return result && mustAwait(`${name}(…)`, result);
  } catch (error) {
    // A stack has few frames, and ours would push the caller's out of it.
    if (error instanceof PropertyCheckFailedError) Error.captureStackTrace(error, entry);
    throw error;
  }
}
