// A chain has every name, because at run time a null says nothing of the type that the compiler saw.
import { wrongKindFailure } from "../../assert/kinds.ts";
import { isAssertionFailure, UsageError } from "../../model/errors.ts";
import { mustAwait } from "../../model/must-await.ts";
import { isPromiseLike } from "../../util/guards.ts";
import { Checks } from "../core/checks.ts";
import { ChainState, STATE } from "../core/state.ts";
import { Navigation } from "../navigation/navigation.ts";
import { ALIASES, type Call, KINDS, type Kind } from "./groups.ts";

type Method = (...args: unknown[]) => unknown;

interface Candidate {
  readonly kind: Kind;
  readonly group: new (state: ChainState) => object;
  readonly method: Method;
  readonly asserts: boolean;
}

const candidates = new Map<string, Candidate[]>();
for (const kind of KINDS)
  for (const group of [...(kind.checks ?? []), ...(kind.steps ?? [])])
    for (const [name, { value: method }] of Object.entries(Object.getOwnPropertyDescriptors(group.prototype)))
      if (typeof method === "function" && name !== "constructor")
        candidates.set(name, [
          ...(candidates.get(name) ?? []),
          { kind, group, method, asserts: kind.checks?.includes(group) === true },
        ]);

/** Every name that a chain has. */
export const NAMES: readonly string[] = [...candidates.keys(), ...Object.keys(ALIASES)];

function choose(call: Call): Candidate {
  const { state, name } = call;
  const all = candidates.get(name) as Candidate[];
  const found = all.find(({ kind }) => kind.accepts(state.actual, call));
  if (state.awaitedType !== undefined && name !== "isThrownBy" && (found?.asserts ?? true))
    throw new UsageError(`${name}(…) has no error to check yet. Call isThrownBy(…) first.`);
  if (found) return found;
  const nouns = [...new Set(all.flatMap(({ kind }) => kind.noun ?? []))];
  if (nouns.length === 0) throw new UsageError(`${name}(…) must follow ${all[0]?.kind.after}.`);
  const hint = isPromiseLike(state.actual) ? ' Put "await" before the value.' : "";
  throw wrongKindFailure(
    state.actual,
    `was not ${new Intl.ListFormat("en", { type: "disjunction" }).format(nouns)}, which ${name}(…) needs.${hint}`,
  );
}

/** The frames between the user's line and a matcher would use up the usual ten. */
const STACK_FRAMES = 30;

/** The base of all assertions. Its methods are installed below. */
export class Chain {
  readonly [STATE]: ChainState;

  constructor(state: ChainState) {
    this[STATE] = state;
  }
}

/** Runs one step of `chain`, gives its failure to the chain's mode, and returns what the next call goes to. */
export function perform(chain: Chain, step: () => unknown, isCheck = true): unknown {
  const state = chain[STATE];
  if (state.isBroken) return chain;
  const { origin } = state;
  const onResult = (result: unknown): unknown => {
    if (isCheck) origin.mode.onSuccess?.();
    if (result instanceof ChainState) return new Chain(result);
    return result instanceof Checks ? chain : result;
  };
  const onError = (error: unknown): Chain => {
    origin.markAsserted();
    if (!isAssertionFailure(error)) throw error;
    origin.mode.onFailure(state.describe(error));
    return chain;
  };
  const limit = Error.stackTraceLimit;
  Error.stackTraceLimit = Math.max(limit, STACK_FRAMES);
  try {
    const result = step();
    return result instanceof Promise ? deferred(result.then(onResult, onError)) : onResult(result);
  } catch (error) {
    return onError(error);
  } finally {
    Error.stackTraceLimit = limit;
  }
}

/** Like `perform`, for a step that leads to another value. After a soft failure there is none to go on with. */
export function navigate(chain: Chain, step: () => unknown, isCheck = true): unknown {
  const broken = (result: unknown): unknown =>
    result === chain ? new Chain(Object.assign(chain[STATE].next(undefined), { isBroken: true })) : result;
  const result = perform(chain, step, isCheck);
  return result instanceof Deferred ? deferred(Promise.resolve(result).then(broken)) : broken(result);
}

function invoke(chain: Chain, name: string, args: unknown[]): unknown {
  const state = chain[STATE];
  if (name === "actual") {
    state.origin.markAsserted();
    return state.actual;
  }
  const all = candidates.get(name) as Candidate[];
  const step = (): unknown => {
    const { group, method, asserts } = choose({ state, name, args });
    if (asserts) state.origin.markAsserted();
    return method.apply(new group(state), args);
  };
  const run = all.some(({ group }) => group.prototype instanceof Navigation) ? navigate : perform;
  return run(
    chain,
    step,
    all.some(({ asserts }) => asserts),
  );
}

/** A chain that is waiting for a promise. It replays each call once that has settled, and must be awaited. */
class Deferred implements PromiseLike<unknown> {
  readonly #promise: Promise<unknown>;

  constructor(promise: Promise<unknown>) {
    this.#promise = mustAwait("An assertion on a promise or an async function", promise);
  }

  // biome-ignore lint/suspicious/noThenProperty: this is what makes the chain awaitable
  then<A, B>(
    onValue?: ((value: unknown) => A | PromiseLike<A>) | null,
    onError?: ((reason: unknown) => B | PromiseLike<B>) | null,
  ): Promise<A | B> {
    return this.#promise.then(onValue, onError);
  }
}

function deferred(promise: Promise<unknown>): Deferred {
  return new Deferred(promise);
}

for (const spelling of NAMES) {
  const name = ALIASES[spelling] ?? spelling;
  const all = candidates.get(name) as Candidate[];
  const call = function (this: Chain, ...args: unknown[]): unknown {
    return invoke(this, name, args);
  };
  // A check with parameters counts as made once it is named, so that an argument that throws, say inside `eventually`,
  // is not also reported as an empty chain. One without them must be called: `isTrue;` asserts nothing.
  const countsWhenNamed =
    all.every(({ asserts, method }) => asserts && !/^\w+\(\)/.test(String(method))) &&
    !all.some(({ group }) => group.prototype instanceof Navigation);
  Object.defineProperty(Chain.prototype, spelling, {
    configurable: true,
    get(this: Partial<Chain>) {
      if (countsWhenNamed) this[STATE]?.origin.markAsserted();
      return call;
    },
    // A user's subclass may have a field of the same name.
    set(this: Chain, value: unknown) {
      Object.defineProperty(this, spelling, { value, writable: true, enumerable: true, configurable: true });
    },
  });
  Object.defineProperty(Deferred.prototype, spelling, {
    value(this: Deferred, ...args: unknown[]): Deferred {
      return deferred(this.then((chain) => (chain as Record<string, Method>)[spelling]?.(...args)));
    },
  });
}
