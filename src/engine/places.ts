/** The places of a pool. Each is an object that stands for a thread, and is used again as a pool's threads are. */
export class Places {
  readonly #free: object[];
  #taken = 0;

  constructor(
    private readonly limit: number,
    first?: object,
  ) {
    this.#free = first ? [first] : [];
  }

  get hasRoom(): boolean {
    return this.#taken < this.limit;
  }

  take(): object {
    this.#taken++;
    return this.#free.pop() ?? {};
  }

  give(place: object): void {
    this.#taken--;
    this.#free.push(place);
  }
}
