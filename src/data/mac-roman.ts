import { Buffer } from "node:buffer";
import { library } from "../platform/host.ts";

/** What no western text has: an accented capital after a small letter, a symbol inside a word, or an unassigned byte. */
const oddity = () =>
  /(?<=\p{Ll})(?![A-Z])\p{Lu}|(?<=\p{L})[^\0-\x7f\p{L}\s’‘´–—…·•°×“”„«»®™©²³](?=\p{L})|(?<=\p{L})[ƒˆ‡]|[ƒˆ‡](?=\p{L})|\ufffd/gu;

/** Mac Roman keeps its accented letters where Windows-1252 has punctuation. */
const MAC_LETTER = /[\x80-\x9f]/;
const MAX_LINES = 1000;

/** Weighs whether text that is not UTF-8 is Mac Roman or Windows-1252. */
export class MacRomanSigns {
  readonly #lines: string[] = [];
  #hasMacLetter = false;

  /** @param line A line with bytes above 127, read as Latin-1. */
  add(line: string): void {
    if (this.#lines.length >= MAX_LINES) return;
    this.#lines.push(line);
    this.#hasMacLetter ||= MAC_LETTER.test(line);
  }

  likelihood(hasMacLineEnds: boolean): "certain" | "possible" | "unlikely" {
    if (!this.#hasMacLetter && !hasMacLineEnds) return "unlikely";
    const bytes = Buffer.from(this.#lines.join("\n"), "latin1");
    const { decode } = library<typeof import("iconv-lite")>("iconv-lite");
    const oddities = (encoding: "macintosh" | "windows-1252") => decode(bytes, encoding).match(oddity())?.length ?? 0;
    const [asMac, asWindows] = [oddities("macintosh"), oddities("windows-1252")];
    if (asMac < asWindows) return hasMacLineEnds && asMac === 0 ? "certain" : "possible";
    return asMac === asWindows && hasMacLineEnds ? "possible" : "unlikely";
  }
}
