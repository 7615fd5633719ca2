import type { Eventual } from "../../assert/block.ts";
import { pretty } from "../../equality/pretty.ts";
import { currentTest } from "../../model/context.ts";
import { UsageError } from "../../model/errors.ts";
import { counted } from "../../util/counted.ts";
import { requireProperty } from "../arguments.ts";
import type { Generator, Generators } from "../generators/generator.ts";
import { tupleOf } from "../generators/structures.ts";
import { type Task, waitFor } from "../task.ts";
import { parameterNames } from "./messages.ts";
import { type Checked, evaluate, PROP, type Property, type PropertyFunction, type Verdict } from "./verdict.ts";

/** What a `Prop` checks. A combination has the generators of all its parts, in order. */
export interface Claim {
  readonly generators: readonly Generator<unknown>[];
  readonly names: readonly string[];
  judge(args: readonly unknown[]): Task<Verdict>;
}

const claims = new WeakMap<object, Claim>();
/** The props that a test has made, but has neither checked nor combined. */
const unused = new WeakSet<object>();

type AnyProp = Prop<void | Promise<void>>;
type ResultOf<P> = P extends Prop<infer R> ? R : never;
/** What the check of a combination returns, given what those of its parts do. */
type Combined<R> = Eventual<Promise<void> extends R ? Promise<void> : undefined, void>;

/**
 * A property together with its generators, as a value that you can name, combine and pass to `check`. `R` is what that
 * check returns.
 * @example
 * const commutes = Prop.forAll(ints, ints, (a, b) => a + b === b + a).label("commutes");
 * const hasZero = Prop.forAll(ints, (n) => n + 0 === n).label("has a zero");
 * check(commutes.and(hasZero), { minSuccessful: 200 });
 */
export class Prop<R extends void | Promise<void> = void> {
  /** Exists only for the compiler. */
  declare protected readonly result: R;

  private constructor(claim: Claim) {
    claims.set(this, claim);
    Object.defineProperty(this, PROP, { value: true });
    const test = currentTest();
    unused.add(this);
    test?.runningCase?.onEnd(() => {
      if (unused.has(this)) test.warn("A Prop was made but never checked. Pass it to check().");
    });
  }

  /** Takes the generators and the property, as `check` does, but runs nothing yet. */
  static forAll<T extends unknown[], P extends Property<T>>(...args: [...Generators<T>, P]): Prop<Checked<P>>;
  static forAll(...args: unknown[]): Prop<void | Promise<void>> {
    const caller = "Prop.forAll()";
    const property = args.pop() as PropertyFunction;
    const generators = args as Generator<unknown>[];
    if (generators.length === 0) throw new UsageError(`${caller} takes one or more generators, then the property.`);
    requireProperty(caller, property, generators.length, counted(generators.length, "generator"));
    tupleOf(caller, generators);
    const own = parameterNames(property);
    const names = generators.map((_, index) => own[index] ?? "");
    return new Prop({ generators, names, judge: (values) => waitFor(evaluate(property, values)) });
  }

  /** Holds for a case if all of the props do. */
  static all<P extends AnyProp[]>(...props: P): Prop<Combined<ResultOf<P[number]>>> {
    return new Prop(combined("Prop.all()", props, "falsified"));
  }

  /** Holds for a case if at least one of the props does. Each prop gets arguments of its own. */
  static atLeastOne<P extends AnyProp[]>(...props: P): Prop<Combined<ResultOf<P[number]>>> {
    return new Prop(combined("Prop.atLeastOne()", props, "held"));
  }

  /** The same as `Prop.all(this, other)`. */
  and<O extends void | Promise<void>>(other: Prop<O>): Prop<Combined<R | O>> {
    return new Prop(combined("and()", [this, other], "falsified"));
  }

  /** The same as `Prop.atLeastOne(this, other)`. */
  or<O extends void | Promise<void>>(other: Prop<O>): Prop<Combined<R | O>> {
    return new Prop(combined("or()", [this, other], "held"));
  }

  /** The same prop, with a name that a failure shows. */
  label(text: string): Prop<R> {
    if (typeof text !== "string") throw new UsageError(`label() needs a string, but got ${pretty(text)}.`);
    const claim = claimOf("label()", this);
    return new Prop({
      ...claim,
      *judge(args) {
        const verdict = yield* claim.judge(args);
        return verdict.kind === "falsified" ? { ...verdict, labels: [text, ...(verdict.labels ?? [])] } : verdict;
      },
    });
  }
}

/** Takes the claim out of a prop, which then counts as used. */
export function claimOf(caller: string, prop: unknown): Claim {
  const claim = claims.get(prop as object);
  if (!claim) throw new UsageError(`${caller} needs a Prop, such as Prop.forAll(…), but got ${pretty(prop)}.`);
  unused.delete(prop as object);
  return claim;
}

/** The first `decisive` verdict decides. Without one, a part that discards the case leaves it undecided. */
function combined(caller: string, props: readonly unknown[], decisive: "held" | "falsified"): Claim {
  if (props.length === 0) throw new UsageError(`${caller} needs at least one Prop, or it would check nothing.`);
  const parts = props.map((prop) => claimOf(caller, prop));
  return {
    generators: parts.flatMap(({ generators }) => generators),
    names: parts.flatMap(({ names }) => names),
    *judge(args) {
      const verdicts: Verdict[] = [];
      let start = 0;
      for (const { generators, judge } of parts) {
        const verdict = yield* judge(args.slice(start, start + generators.length));
        if (verdict.kind === decisive || verdict.kind === "interrupted") return verdict;
        verdicts.push(verdict);
        start += generators.length;
      }
      const verdict = verdicts.find(({ kind }) => kind === "discarded") ?? (verdicts[0] as Verdict);
      if (verdict.kind !== "falsified") return verdict;
      return { ...verdict, labels: verdicts.flatMap((each) => (each.kind === "falsified" && each.labels) || []) };
    },
  };
}
