import type { Prng } from "../../util/prng.ts";
import { type Constants, NO_CONSTANTS } from "./constants.ts";
import type { Dealer } from "./dealer.ts";

/**
 * What a case takes its notable values from: the "constants" of the code under test, the "known" values that programs
 * often get wrong, or values that are "derived" from either.
 */
export type Theme = "constants" | "known" | "derived";

const MAX_REMEMBERED = 3;

/** One case's access to the notable values. */
export class Notables {
  readonly theme: Theme;
  readonly prng: Prng;
  /** The text that the case made last, which a later one may resemble. */
  lastText: string | undefined;
  /** The last few numbers of the case. */
  readonly numbers: number[] = [];
  private readonly constants: Constants;
  private readonly dealer: Dealer;
  private place = -1;

  constructor(theme: Theme, prng: Prng, constants: Constants, dealer: Dealer) {
    this.theme = theme;
    this.prng = prng;
    this.constants = constants;
    this.dealer = dealer;
  }

  remember(value: number | bigint): void {
    if (this.numbers.push(Number(value)) > MAX_REMEMBERED) this.numbers.shift();
  }

  /** Starts on the case's next value. */
  advance(): void {
    this.place++;
  }

  deal<T, R>(list: readonly T[], accept: (card: T) => R | undefined): R | undefined {
    return this.dealer.deal(list, this.place, this.prng, accept);
  }

  /** Deals from a list that `listOf` makes of the constants, and mostly from that of the near ones. */
  dealConstant<T, R>(listOf: (literals: Constants["near"]) => readonly T[], accept: (card: T) => R | undefined) {
    const { near, far } = this.constants;
    if (this.constants === NO_CONSTANTS) return undefined;
    const isFarFirst = this.prng.below(5) === 0;
    return this.deal(listOf(isFarFirst ? far : near), accept) ?? this.deal(listOf(isFarFirst ? near : far), accept);
  }
}
