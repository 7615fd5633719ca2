import { charAt, substring, toText } from "./text.ts";

export class StringBuilder {
  #text: string;

  constructor(text = "") {
    this.#text = text.toString();
  }

  append(text: unknown): this {
    this.#text += toText(text);
    return this;
  }

  insert(index: number, text: string): this {
    return this.replace(index, index, text);
  }

  replace(start: number, end: number, text: string): this {
    this.#text = substring(this.#text, 0, start) + text + this.#text.slice(end);
    return this;
  }

  delete(start: number, end: number): this {
    return this.replace(start, end, "");
  }

  deleteCharAt(index: number): this {
    return this.delete(index, index + charAt(this.#text, index).length);
  }

  setCharAt(index: number, char: string): void {
    this.deleteCharAt(index).insert(index, char);
  }

  setLength(length: number): void {
    this.#text = substring(this.#text.padEnd(length, "\0"), 0, length);
  }

  reverse(): this {
    this.#text = [...this.#text].reverse().join("");
    return this;
  }

  equals(other: unknown): boolean {
    return this === other;
  }

  toString(): string {
    return this.#text;
  }
}

export class StringJoiner {
  readonly #parts: string[] = [];
  #whenEmpty: string | undefined;

  constructor(
    private readonly separator: string,
    private readonly prefix = "",
    private readonly suffix = "",
  ) {}

  add(part: string): this {
    this.#parts.push(toText(part));
    return this;
  }

  setEmptyValue(text: string): this {
    this.#whenEmpty = text;
    return this;
  }

  toString(): string {
    return (
      (this.#parts.length === 0 ? this.#whenEmpty : undefined) ??
      this.prefix + this.#parts.join(this.separator) + this.suffix
    );
  }
}
