// Most values are small and have no cycle, so the first pairs are not worth recording.
const UNRECORDED = 64;

/**
 * The pairs of objects that a comparison has reached. A pair that it reaches again counts as equal, which ends cycles.
 */
export class VisitedPairs {
  #unrecorded: number;
  #partners: Map<object, object> | undefined;
  #otherPartners: Map<object, Set<object>> | undefined;
  readonly #added: object[] = [];

  /** @param unrecorded How many pairs to let pass before the first is recorded. */
  constructor(unrecorded = UNRECORDED) {
    this.#unrecorded = unrecorded;
  }

  has(a: object, b: object): boolean {
    const partner = this.#partners?.get(a);
    return partner !== undefined && (partner === b || this.#otherPartners?.get(a)?.has(b) === true);
  }

  /** Records a pair, and says whether it was new. */
  add(a: object, b: object): boolean {
    if (this.#unrecorded-- > 0) return true;
    this.#partners ??= new Map();
    const partner = this.#partners.get(a);
    if (partner === b) return false;
    if (partner === undefined) this.#partners.set(a, b);
    else {
      this.#otherPartners ??= new Map();
      const others = this.#otherPartners.get(a) ?? new Set();
      if (others.has(b)) return false;
      this.#otherPartners.set(a, others.add(b));
    }
    this.#added.push(a, b);
    return true;
  }

  /** A position that `rollBackTo` can return to. */
  get mark(): number {
    return this.#added.length;
  }

  /** Forgets the pairs added since `mark`. They cannot count as equal once their comparison has failed. */
  rollBackTo(mark: number): void {
    while (this.#added.length > mark) {
      const b = this.#added.pop() as object;
      const a = this.#added.pop() as object;
      if (!this.#otherPartners?.get(a)?.delete(b)) this.#partners?.delete(a);
    }
  }
}
