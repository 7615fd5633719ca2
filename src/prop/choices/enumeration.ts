import type { Prng } from "../../util/prng.ts";

/** A generator whose choices can combine in more ways than this is only sampled. */
const MAX_COMBINATIONS = 10_000;
/** Beside an alternative with more values than this, a smaller one keeps its chance. It would else come up only once. */
const MAX_UNEQUAL = 100;

/** The choices made so far lead here. */
interface Fork {
  readonly parent: Fork | undefined;
  /** How many options the next choice has, once a case has made it. */
  count: number | undefined;
  readonly branches: (Fork | undefined)[];
  /** How many options lead to no new case. */
  spent: number;
  isSpent: boolean;
  /** The most ways in which the choices of one case have combined from here on. */
  reach: number;
}

const forkUnder = (parent: Fork | undefined): Fork => ({
  parent,
  count: undefined,
  branches: [],
  spent: 0,
  isSpent: false,
  reach: 1,
});

/** Thrown to abandon a case whose choices a filter or a set has turned down. */
export const DEAD_END: unique symbol = Symbol("dead end");

/** Steers each case away from all earlier ones, so that a generator with few values gives each before it repeats any. */
export class Enumeration {
  /** It ends when every case has been given, or as soon as there prove to be too many. */
  isActive = true;
  private readonly root = forkUnder(undefined);
  private fork = this.root;
  private combinations = 1;
  private isRepeat = false;

  /** Like `choose`, for the alternatives of a generator. */
  chooseAlternative(count: number, wanted: number, prng: Prng): number {
    const { branches, reach } = this.fork;
    const branch = branches[wanted];
    this.isRepeat ||= branch?.isSpent === true && reach / count > Math.max(MAX_UNEQUAL, branch.reach);
    return this.choose(count, wanted, prng);
  }

  /** The `wanted` one of `count` options, or another if that leads to no new case. */
  choose(count: number, wanted: number, prng: Prng): number {
    const { fork } = this;
    this.combinations *= count;
    // A generator that depends on more than its choices may ask for something else this time.
    if (this.combinations > MAX_COMBINATIONS || (fork.count ?? count) !== count) this.isActive = false;
    if (!this.isActive || this.isRepeat) return wanted;
    fork.count = count;
    let option = fork.branches[wanted]?.isSpent ? prng.below(count) : wanted;
    while (fork.branches[option]?.isSpent) option = (option + 1) % count;
    this.fork = fork.branches[option] ?? forkUnder(fork);
    fork.branches[option] = this.fork;
    return option;
  }

  /** Marks the choices since the last call as made. */
  endCase(): void {
    if (!this.isRepeat) this.fork.isSpent = true;
    for (let { fork } = this; !this.isRepeat && fork.parent; fork = fork.parent) {
      const { parent } = fork;
      parent.reach = Math.max(parent.reach, fork.reach * (parent.count as number));
      if (fork.isSpent && ++parent.spent === parent.count) parent.isSpent = true;
    }
    if (this.root.isSpent) this.isActive = false;
    this.fork = this.root;
    this.combinations = 1;
    this.isRepeat = false;
  }
}
