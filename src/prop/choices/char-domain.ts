import type { Prng } from "../../util/prng.ts";
import { IntegerDomain } from "./integer-domain.ts";

export type Block = readonly [first: number, last: number];

/** Every code point but the surrogates, simplest first: a-z, A-Z, 0-9, the rest of printable ASCII, and so on. */
const BLOCKS: readonly Block[] = [
  [0x61, 0x7a],
  [0x41, 0x5a],
  [0x30, 0x39],
  [0x20, 0x2f],
  [0x3a, 0x40],
  [0x5b, 0x60],
  [0x7b, 0x7e],
  [0x00, 0x1f],
  [0x7f, 0xd7ff],
  [0xe000, 0x10ffff],
];
/** How many characters of that order are printable ASCII, and how many Latin-1. */
const PRINTABLE = 95;
const LATIN_1 = 256;
const EDGE_CHARS = ' \n"\\é😀';

/** The characters in some ranges of code points. A choice is a position in the order of `BLOCKS`. */
export class CharDomain extends IntegerDomain {
  private readonly blocks: readonly Block[];
  private readonly edgePositions: readonly number[];
  private readonly firstChars: string[] = [];

  /** The ranges ascend. If they hold only surrogates, `max` is negative. */
  constructor(...ranges: Block[]) {
    const blocks = BLOCKS.flatMap(([first, last]) =>
      ranges.map(([from, to]): Block => [Math.max(first, from), Math.min(last, to)]),
    ).filter(([first, last]) => first <= last);
    super({ min: 0, max: blocks.reduce((count, [first, last]) => count + last - first + 1, -1) }, "char");
    this.blocks = blocks;
    const bounds = [ranges[0]?.[0] ?? 0, ranges.at(-1)?.[1] ?? 0];
    const codes = [...bounds, ...Array.from(EDGE_CHARS, (char) => char.codePointAt(0) as number)];
    this.edgePositions = [...new Set([0, ...codes.map((code) => this.positionOf(code))])].filter((at) => at >= 0);
  }

  override get edges(): readonly number[] {
    return this.edgePositions;
  }

  override typical(prng: Prng): number {
    if (this.max < LATIN_1) return prng.below(this.max + 1);
    const roll = prng.chance();
    if (roll < 0.7) return prng.below(roll < 0.6 ? PRINTABLE : LATIN_1);
    return roll < 0.73 ? prng.oneOf(this.edgePositions) : this.uniform(prng);
  }

  charAt(position: number): string {
    return position < LATIN_1 ? (this.firstChars[position] ?? this.remember(position)) : this.find(position);
  }

  private remember(position: number): string {
    while (this.firstChars.length <= position) this.firstChars.push(this.find(this.firstChars.length));
    return this.firstChars[position] as string;
  }

  private find(position: number): string {
    let rest = position;
    for (let index = 0; ; index++) {
      const block = this.blocks[index] as Block;
      const code = block[0] + rest;
      if (code <= block[1]) return code > 0xffff ? String.fromCodePoint(code) : String.fromCharCode(code);
      rest = code - block[1] - 1;
    }
  }

  positionOf(code: number): number {
    let before = 0;
    for (const block of this.blocks) {
      if (code >= block[0] && code <= block[1]) return before + code - block[0];
      before += block[1] - block[0] + 1;
    }
    return -1;
  }
}

/** Holds every character, but only a search picks one of two UTF-16 units. Random draws are those of the basic plane. */
export class MostlyBasicDomain extends CharDomain {
  readonly randomPart: CharDomain = new CharDomain([0, 0xffff]);

  constructor() {
    super([0, 0x10ffff]);
  }

  override get edges(): readonly number[] {
    return this.randomPart.edges;
  }

  override typical(prng: Prng): number {
    return this.randomPart.typical(prng);
  }

  override uniform(prng: Prng): number {
    return this.randomPart.uniform(prng);
  }
}
