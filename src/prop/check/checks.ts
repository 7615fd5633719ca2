import { pretty } from "../../equality/pretty.ts";
import { UsageError } from "../../model/errors.ts";
import { mustAwait } from "../../model/must-await.ts";
import { counted } from "../../util/counted.ts";
import { requireProperty } from "../arguments.ts";
import type { Generator, Generators } from "../generators/generator.ts";
import { tupleOf } from "../generators/structures.ts";
import { nextDefaultSeed } from "../random/seeds.ts";
import { runTask, type Task } from "../task.ts";
import { PropertyCheckFailedError } from "./error.ts";
import { parameterNames } from "./messages.ts";
import { type AnyCheckOptions, type CheckOptions, settingsOf } from "./options.ts";
import type { Subject } from "./plan.ts";
import { claimOf, Prop } from "./prop.ts";
import { Search } from "./search.ts";
import { Table } from "./table.ts";
import { checkTable, type Quantifier } from "./table-checks.ts";
import { type Checked, evaluate, type Property, type PropertyFunction } from "./verdict.ts";

/**
 * Runs a property on generated arguments. Pass the generators, then the property, then any options. The property fails
 * by throwing or by returning `false`. The check then shrinks the arguments and throws a `PropertyCheckFailedError`.
 * @example
 * check(lists(ints), (xs) => xs.toSorted().length === xs.length, { minSuccessful: 500 });
 */
export function check<T extends unknown[], P extends Property<T>>(...args: [...Generators<T>, P]): Checked<P>;
export function check<T extends unknown[], P extends Property<T>>(
  ...args: [...Generators<T>, P, CheckOptions<NoInfer<T>> | undefined]
): Checked<P>;
export function check<R extends void | Promise<void>>(prop: Prop<R>, options?: AnyCheckOptions): R;
export function check(...args: unknown[]): unknown {
  if (args[0] instanceof Prop) return onProp(args);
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
  ...args: [...Generators<T>, P, CheckOptions<NoInfer<T>> | undefined]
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

function onProp([prop, options, ...rest]: unknown[]): unknown {
  const { generators, names, judge } = claimOf("check()", prop);
  if (options instanceof Prop || rest.length > 0)
    throw new UsageError("check() takes one Prop, then optionally an object of options. Combine props with Prop.all.");
  const subject = { generators, names: () => names, judge: (args: readonly unknown[]) => runTask(judge(args)) };
  return runCheck("check", check, searchFor("check()", options as AnyCheckOptions | undefined, subject));
}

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
  const options = args[position + 1] as AnyCheckOptions | undefined;
  const task = searchFor(caller, options, {
    generators,
    judge: (values) => evaluate(property, values),
    names: () => parameterNames(property),
  });
  requireProperty(caller, property, position, counted(position, "generator"));
  return runCheck(name, entry, task);
}

/** Validates the arguments of a check, and returns the task that runs it. */
export function searchFor(
  caller: string,
  options: AnyCheckOptions | undefined,
  { generators, ...subject }: Subject & { readonly generators: readonly Generator<unknown>[] },
): Task<void> {
  const { draw } = tupleOf(caller, generators);
  const settings = settingsOf(caller, generators.length, options);
  return new Search({ ...subject, draw, settings, seed: settings.seed ?? nextDefaultSeed() }).run();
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
  return runCheck(quantifier, entry, checkTable(quantifier, table, property as PropertyFunction));
}

/** Runs a check for the public function `entry`. */
export function runCheck(name: string, entry: Entry, task: Task<void>): void | Promise<void> {
  try {
    const result = runTask(task);
    return result && mustAwait(`${name}(…)`, result);
  } catch (error) {
    // A stack has few frames, and ours would push the caller's out of it.
    if (error instanceof PropertyCheckFailedError) Error.captureStackTrace(error, entry);
    throw error;
  }
}
