import { requireBlock } from "../assert/block.ts";
import { blockHolds } from "../assert/block-result.ts";
import { pretty } from "../equality/pretty.ts";
import { currentTest } from "../model/context.ts";
import { UsageError } from "../model/errors.ts";
import { counted } from "../util/counted.ts";
import { isPromiseLike } from "../util/guards.ts";
import { misuseInProperty } from "./arguments.ts";
import { runCheck, searchFor } from "./check/checks.ts";
import type { CheckOptions } from "./check/options.ts";
import { evaluate, type PropertyFunction } from "./check/verdict.ts";
import { whenever } from "./check/whenever.ts";
import { IntegerDomain } from "./choices/integer-domain.ts";
import { lists } from "./generators/collections.ts";
import { Gen, type Generated, type Generator } from "./generators/generator.ts";
import { prettyArgument, printedAs } from "./generators/printing.ts";
import { tupleOf } from "./generators/structures.ts";
import { runTask, settled, type Task } from "./task.ts";

/** An action that was offered this often and never allowed probably has a wrong condition. */
const MANY_OFFERS = 100;

/** Something that `checkActions` may do to a state of type `S`, with arguments `T`. */
export interface Action<S, T extends unknown[] = never> {
  /** The same action, but taken only where the condition holds. It gets the state, and then the arguments. */
  when(condition: (state: S, ...args: T) => unknown): Action<S, T>;
}

/** One action with its arguments. A failure's `args[0]` is an array of these. */
export interface Step {
  readonly name: string;
  readonly args: readonly unknown[];
}

/** The condition keeps the compiler from inferring the generators from a function that ignores some arguments. */
type ValuesOf<G> = { [K in keyof G]: Generated<G[K]> } extends infer Values extends unknown[] ? Values : never;

interface Definition {
  readonly name: string;
  readonly args: Gen<unknown[]>;
  readonly run: PropertyFunction;
  readonly conditions: readonly PropertyFunction[];
}

const definitions = new WeakMap<object, Definition>();

function actionOf(definition: Definition): Action<unknown, unknown[]> {
  const made: Action<unknown, unknown[]> = {
    when(condition) {
      requireBlock("when()", condition);
      return actionOf({ ...definition, conditions: [...definition.conditions, condition] });
    },
  };
  definitions.set(made, definition);
  return made;
}

/**
 * Defines an action for `checkActions`. Pass its name, a generator for each argument, and a function that gets the state
 * and then the arguments. That function fails the check by throwing or by returning `false`.
 */
// biome-ignore lint/suspicious/noExplicitAny: before `.when(…)`, the compiler cannot infer the state from checkActions
export function action<S = any, G extends Generator<unknown>[] = []>(
  name: string,
  ...rest: [...G, (state: S, ...args: ValuesOf<G>) => unknown]
): Action<S, ValuesOf<G>>;
export function action(name: string, ...rest: unknown[]): Action<unknown, unknown[]> {
  if (typeof name !== "string" || name === "")
    throw new UsageError(`action() starts with a name, as in action("push", ints, …), but got ${pretty(name)}.`);
  const caller = `action(${pretty(name)})`;
  const run = rest.pop() as PropertyFunction;
  requireBlock(caller, run);
  const args = tupleOf(caller, rest as Generator<unknown>[]);
  if (run.length > rest.length + 1) {
    throw new UsageError(
      `The function of ${caller} takes the state and ${counted(run.length - 1, "argument")}, but the action has ${counted(rest.length, "generator")}.`,
    );
  }
  return actionOf({ name, args, run, conditions: [] });
}

/**
 * Runs random series of actions, each series on a new state from `setUp`. The state usually holds the real object and a
 * simple model of it. A failure shows the shortest series that it could find. If `setUp` or an action is async, the
 * check returns a promise.
 * @example
 * checkActions(() => ({ real: new Set<number>(), model: [] as number[] }), [
 *   action("add", ints, (s, n) => { s.real.add(n); s.model.push(n); }),
 *   action("has", (s) => s.real.has(s.model[0])).when((s) => s.model.length > 0),
 * ]);
 */
export function checkActions<S>(
  setUp: () => S | PromiseLike<S>,
  // biome-ignore lint/suspicious/noExplicitAny: each action has arguments of its own
  actions: readonly Action<NoInfer<S>, any>[],
  options?: Omit<CheckOptions, "examples">,
): void | Promise<void> {
  const caller = "checkActions()";
  requireBlock(caller, setUp);
  if (!Array.isArray(actions) || actions.length === 0 || !actions.every((each) => definitions.has(each)))
    throw new UsageError(`${caller} needs an array of one or more action(…), but got ${pretty(actions)}.`);
  if ((options as CheckOptions | undefined)?.examples)
    throw new UsageError(`${caller} takes no examples. Write a fixed series of steps as an ordinary test.`);
  const machine = new Machine(
    setUp,
    actions.map((each) => definitions.get(each) as Definition),
  );
  const property = (steps: unknown) => runTask(machine.run(steps as Step[]));
  const search = searchFor(caller, options, {
    generators: [machine.series],
    judge: (args) => evaluate(property, args),
    names: () => ["steps"],
    discards: {
      cause: "no action was allowed in",
      advice: "Make sure that when() allows some action in the state that the set-up returns.",
    },
  });
  return runCheck("checkActions", checkActions, machine.watch(search));
}

/** Makes series of steps, and runs them. A step is drawn without the state, and is skipped if its condition fails. */
class Machine {
  readonly series: Generator<Step[]>;
  private readonly setUp: () => unknown;
  private readonly definitionOf = new WeakMap<Step, Definition>();
  /** How often each action that has not run yet was turned down. */
  private readonly refusals: Map<Definition, number>;

  constructor(setUp: () => unknown, actions: readonly Definition[]) {
    this.setUp = setUp;
    this.refusals = new Map(actions.map((each) => [each, 0]));
    const alternatives = {
      draws: actions.map((each) => each.args.map((args) => this.stepOf(each, args)).draw),
      domain: new IntegerDomain({ min: 0, max: actions.length - 1 }, "option"),
      totals: undefined,
      hasVaryingWeights: true,
    };
    const steps = lists(new Gen((source, guide) => source.either(alternatives, guide)));
    this.series = steps.filter((series) => series.length > 0);
  }

  private stepOf(definition: Definition, args: unknown[]): Step {
    const { name } = definition;
    const step = printedAs({ name, args }, () => `${name}(${args.map(prettyArgument).join(", ")})`);
    this.definitionOf.set(step, definition);
    return step;
  }

  *run(steps: readonly Step[]): Task<boolean> {
    const state = yield* settled(this.setUp());
    let taken = 0;
    for (const step of steps) {
      const definition = this.definitionOf.get(step) as Definition;
      if (!this.allows(definition, state, step)) continue;
      taken++;
      const result = yield* settled(definition.run(state, ...step.args));
      if (!blockHolds(`action(${JSON.stringify(step.name)})`, definition.run, result)) return false;
    }
    whenever(taken > 0);
    return true;
  }

  private allows(definition: Definition, state: unknown, { args }: Step): boolean {
    const isAllowed = definition.conditions.every((condition) => {
      const result = condition(state, ...args);
      if (isPromiseLike(result)) throw misuseInProperty("when() cannot wait for a promise. Decide from the model.");
      return result;
    });
    const refusals = this.refusals.get(definition);
    if (isAllowed) this.refusals.delete(definition);
    else if (refusals !== undefined) this.refusals.set(definition, refusals + 1);
    return isAllowed;
  }

  /** Runs the search, and then warns of each action that it never took. */
  *watch(search: Task<void>): Task<void> {
    yield* search;
    for (const [{ name }, refusals] of this.refusals) {
      if (refusals < MANY_OFFERS) continue;
      currentTest()?.warn(
        `The action ${pretty(name)} never ran, because when() refused it all ${refusals} times. Correct the condition, or remove the action.`,
      );
    }
  }
}
