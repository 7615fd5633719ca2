import {
  AFTER_COMMA,
  CHAIN_BREAK,
  INDENT,
  LIST_END,
  LIST_START,
  NEXT_ITEM,
  OUTDENT,
  SPACE_OR_BREAK,
  TALL,
} from "./code.ts";

const WIDTH = 120;

interface List {
  readonly items: Part[][];
  /** Spaces go inside braces. */
  readonly pad: string;
  readonly isTall: boolean;
  /** Its width on one line, up to the first line break that it holds. */
  readonly width: number;
  readonly hasBreak: boolean;
}
type Part = string | List;

/** Turns marked code into lines that fit the page where they can. */
export function layout(code: string): string {
  const page = new Page();
  page.write(parse(code), 0);
  return `${page.lines.join("\n")}\n${page.line}`
    .replace(/\n{3,}/g, "\n\n")
    .replace(/^\n+|\s+$/g, "")
    .concat("\n");
}

function parse(code: string): Part[] {
  const open: Part[][][] = [[[]]];
  for (const token of code.split(/([\cA-\cG\cN\cO\n])/)) {
    if (token === "") continue;
    const items = open.at(-1) as Part[][];
    if (token === LIST_START) open.push([[]]);
    else if (token === NEXT_ITEM) items.push([]);
    else if (token !== LIST_END) items.at(-1)?.push(token);
    else {
      open.pop();
      const outer = open.at(-1)?.at(-1) as Part[];
      const before = outer.at(-1);
      outer.push(listOf(items, typeof before === "string" && before.endsWith("{") ? " " : ""));
    }
  }
  return open[0]?.[0] ?? [];
}

const breaks = (part: Part): boolean => (typeof part === "string" ? part === "\n" : part.hasBreak);

function listOf(items: Part[][], pad: string): List {
  const isTall = items[0]?.[0] === TALL;
  const first = items.findIndex((item) => item.some(breaks));
  const onFirstLine = first < 0 ? items : items.slice(0, first + 1);
  const width = isTall ? 0 : onFirstLine.reduce((sum, item) => sum + widthOf(item, 0) + 2, pad.length * 2 - 2);
  return { items, pad, isTall, width, hasBreak: isTall || first >= 0 };
}

/** The width of the parts from `start` to the end of their line, or to the first list if `untilList`. */
function widthOf(parts: readonly Part[], start: number, untilList = false): number {
  let width = 0;
  for (let index = start; index < parts.length; index++) {
    const part = parts[index] as Part;
    if (typeof part !== "string") {
      if (untilList) break;
      width += part.width;
    } else if (part >= " " || part === SPACE_OR_BREAK) width += part.length;
    if (breaks(part)) break;
  }
  return width;
}

class Page {
  readonly lines: string[] = [];
  line = "";
  #depth = 0;

  /** `after` is the width of what must follow on the same line. */
  write(parts: readonly Part[], after: number): void {
    let soft = this.#softBreaks(parts, 0, after);
    let extra = 0;
    parts.forEach((part, index) => {
      if (typeof part !== "string") {
        const rest = soft.has(index + 2) ? 1 : widthOf(parts, index + 1, true);
        this.#list(part, rest + (index >= parts.length - 2 ? after : 0));
      } else if (soft.has(index)) {
        this.#depth += 1 - extra;
        extra = 1;
        this.#newLine();
      } else if (part === INDENT) this.#depth++;
      else if (part === OUTDENT) this.#depth--;
      else if (part === "\n") {
        this.#depth -= extra;
        extra = 0;
        this.#newLine();
        soft = this.#softBreaks(parts, index + 1, after);
      } else if (part === SPACE_OR_BREAK) this.line += " ";
      else if (part >= " " || part.length > 1) this.line += part;
    });
    this.#depth -= extra;
  }

  /** Where to break the line that begins at `start`, other than in lists. */
  #softBreaks(parts: readonly Part[], start: number, after: number): ReadonlySet<number> {
    if (this.line.length + widthOf(parts, start) + after <= WIDTH) return NO_BREAKS;
    const spaces: number[] = [];
    const calls: number[] = [];
    for (let index = start; index < parts.length && parts[index] !== "\n"; index++) {
      if (parts[index] === SPACE_OR_BREAK) spaces.push(index);
      if (parts[index] === CHAIN_BREAK) calls.push(index);
    }
    return new Set(spaces.length > 0 ? spaces : calls.length > 1 ? calls : []);
  }

  #list(list: List, after: number): void {
    if (this.#staysOnLine(list, after)) {
      this.line += list.pad;
      list.items.forEach((item, index) => {
        if (index > 0) this.line += ", ";
        this.write(item, index === list.items.length - 1 ? after : 0);
      });
      this.line += list.pad;
      return;
    }
    const fills = !list.isTall && list.items.every(([only, more]) => !more && /^-?\d\w*$/.test(only as string));
    this.#depth++;
    list.items.forEach((item, index) => {
      if (fills && index > 0 && this.line.length + widthOf(item, 0) + 2 <= WIDTH) this.line += " ";
      else this.#newLine();
      const comma = item.includes(AFTER_COMMA) ? item.indexOf(AFTER_COMMA) : item.length;
      this.write(item.slice(0, comma), 1);
      // A rest parameter must not have a comma after it.
      if (index < list.items.length - 1 || !String(item[0]).startsWith("...")) this.line += ",";
      this.write(item.slice(comma), 0);
    });
    this.#depth--;
    this.#newLine();
  }

  #staysOnLine({ items, isTall, width, hasBreak }: List, after: number): boolean {
    if (isTall || items.slice(0, -1).some((item) => item.some(breaks))) return false;
    if (this.line.length + width + (hasBreak ? 0 : after) <= WIDTH) return true;
    // A lone array or object opens on the line of the call.
    const [only] = items;
    return items.length === 1 && only?.length === 3 && (only[0] === "[" || only[0] === "{") && this.line.endsWith("(");
  }

  #newLine(): void {
    this.lines.push(this.line.trimEnd());
    this.line = "  ".repeat(this.#depth);
  }
}

const NO_BREAKS: ReadonlySet<number> = new Set();
