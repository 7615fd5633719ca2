/** Hands out each name once. A repeat is numbered: `name (2)`. */
export class UniqueNames {
  /** For each name given out, the last number that was tried for it. */
  readonly #taken = new Map<string, number>();

  take(name: string): string {
    let number = this.#taken.get(name) ?? 0;
    let unique = name;
    while (this.#taken.has(unique)) unique = `${name} (${++number})`;
    this.#taken.set(unique, 1);
    if (unique !== name) this.#taken.set(name, number);
    return unique;
  }
}
