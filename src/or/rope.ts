// Below this length, copying is cheaper than remembering the pieces.
const SHORT = 16;

/** An immutable sequence that is joined in constant time, and becomes an array when it is first read. */
export class Rope<out T> {
  readonly length: number;
  #flat: readonly T[] | undefined;
  #pieces: readonly Rope<T>[] | undefined;

  private constructor(length: number, flat?: readonly T[], pieces?: readonly Rope<T>[]) {
    this.length = length;
    this.#flat = flat;
    this.#pieces = pieces;
  }

  /** Freezes the array and keeps it without a copy. */
  static of<T>(elements: T[]): Rope<T> {
    return new Rope(elements.length, Object.freeze(elements));
  }

  static join<T>(pieces: readonly Rope<T>[]): Rope<T> {
    const length = pieces.reduce((sum, piece) => sum + piece.length, 0);
    const rope = new Rope(length, undefined, pieces);
    if (length < SHORT) rope.flatten();
    return rope;
  }

  get isFlat(): boolean {
    return this.#flat !== undefined;
  }

  flatten(): readonly T[] {
    if (this.#flat) return this.#flat;
    const elements: T[] = [];
    const pending: Rope<T>[] = [this];
    for (let rope = pending.pop(); rope; rope = pending.pop()) {
      if (rope.#flat) for (const element of rope.#flat) elements.push(element);
      else for (const piece of [...(rope.#pieces ?? [])].reverse()) pending.push(piece);
    }
    this.#pieces = undefined;
    this.#flat = Object.freeze(elements);
    return this.#flat;
  }
}
