import { type Block, CharDomain } from "../choices/char-domain.ts";

const SPANS: readonly Block[] = [
  [0, 0xd7ff],
  [0xe000, 0xffff],
  [0x10000, 0x10ffff],
];
const CHUNK = 4096;

const spanTexts: string[] = [];
const domains = new Map<string, CharDomain>();

/** Every character of a span, in order. */
function textOfSpan(index: number): string {
  if (spanTexts[index] === undefined) {
    const [first, last] = SPANS[index] as Block;
    let text = "";
    for (let start = first; start <= last; start += CHUNK) {
      const codes = new Array<number>(Math.min(CHUNK, last - start + 1));
      for (let offset = 0; offset < codes.length; offset++) codes[offset] = start + offset;
      text += String.fromCodePoint(...codes);
    }
    spanTexts[index] = text;
  }
  return spanTexts[index];
}

/**
 * The characters, apart from surrogates, that a one-character pattern such as `[^a-f]` or `\p{Lu}` matches. The runtime's
 * own engine finds them, so that each flag and property means what it does there.
 */
export function domainOfClass(source: string, flags: string): CharDomain {
  const key = `${flags}/${source}`;
  let domain = domains.get(key);
  if (!domain) {
    const runs = new RegExp(`(?:${source}){1,${CHUNK}}`, `${flags}g`);
    const ranges: [number, number][] = [];
    for (const [index, [first]] of SPANS.slice(0, /[uv]/.test(flags) ? 3 : 2).entries()) {
      const units = first > 0xffff ? 2 : 1;
      for (const { index: at, 0: run } of textOfSpan(index).matchAll(runs)) {
        const [from, to] = [first + at / units, first + (at + run.length) / units - 1];
        const previous = ranges.at(-1);
        if (previous?.[1] === from - 1) previous[1] = to;
        else if (run !== "") ranges.push([from, to]);
      }
    }
    domain = new CharDomain(...ranges);
    domains.set(key, domain);
  }
  return domain;
}
