import { MAX_TEXT } from "./text.ts";

/** The share of what is left that one text may take. */
const SHARE = 1 / 50;
const SMALLEST_USEFUL = 200;

/** Bytes to spend on texts that arrive one by one. Each gets a share of what is left, so late ones get some too. */
export class SizeBudget {
  #left: number;

  constructor(bytes: number) {
    this.#left = bytes;
  }

  /** The most characters for the next text: 0 once the budget is used up. */
  get limit(): number {
    const share = Math.floor(this.#left * SHARE);
    return share < SMALLEST_USEFUL ? 0 : Math.min(share, MAX_TEXT);
  }

  spend(bytes: number): void {
    this.#left -= bytes;
  }
}
