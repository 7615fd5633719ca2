import type { Comment, Node, Source } from "../../parse/node.ts";
import { inComment } from "../../print/code.ts";
import type { Context } from "./context.ts";

function firstFrom(comments: readonly Comment[], start: number): number {
  let [low, high] = [0, comments.length];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if ((comments[middle] as Comment).start < start) low = middle + 1;
    else high = middle;
  }
  return low;
}

export const commentsIn = ({ comments }: Source, start: number, end: number): Comment[] =>
  comments.slice(firstFrom(comments, start), firstFrom(comments, end));

/** The comments of a range that are not in the output yet. They count as printed from now on. */
export function takeComments(cx: Context, source: Source, start: number, end: number): Comment[] {
  const found = commentsIn(source, start, end).filter((each) => !cx.file.printed.has(each));
  for (const each of found) cx.file.printed.add(each);
  return found;
}

/** The lines of a piece of source, without the indentation of its first. */
export function dedented({ text }: Source, start: number, end: number): string[] {
  const indent = /^[ \t]*/.exec(text.slice(text.lastIndexOf("\n", start - 1) + 1, start))?.[0].length ?? 0;
  const margin = new RegExp(`^[ \\t]{0,${indent}}`);
  return inComment(text.slice(start, end))
    .split("\n")
    .map((line) => line.replace(margin, "").trimEnd());
}

/** A comment that would be a directive to TypeScript is made plain text. */
export function commentText(source: Source, { start, end }: Comment): string {
  return dedented(source, start, end)
    .join("\n")
    .replace(/^(\/[/*]+\s*)(?=@ts-|<reference|[#@] source)/, "$1- ");
}

/** Translates the nodes that lie in a range, and keeps the comments and blank lines among them. */
export function withComments(
  cx: Context,
  range: Pick<Node, "source" | "start" | "end"> & { readonly kind?: string },
  nodes: readonly Node[],
  translate: (node: Node) => string[],
): string[] {
  const { source } = range;
  const lines: string[] = [];
  let end = range.start;
  let index = 0;
  const gapBefore = (start: number) => source.text.slice(end, start);
  const separate = (start: number) => {
    const gap = gapBefore(start);
    const endsMethod =
      /_body$/.test(range.kind ?? "") &&
      gap.includes("\n") &&
      nodes[index - 1]?.find("body") !== undefined &&
      nodes[index - 1]?.end === end;
    if (lines.length > 0 && (endsMethod || /\n\s*\n/.test(gap))) lines.push("");
  };
  const commentsUpTo = (start: number) => {
    for (const comment of takeComments(cx, source, end, start)) {
      separate(comment.start);
      const text = commentText(source, comment);
      lines.push(lines.length > 0 && !gapBefore(comment.start).includes("\n") ? `${lines.pop()} ${text}` : text);
      end = comment.end;
    }
  };
  for (const node of nodes) {
    commentsUpTo(node.start);
    separate(node.start);
    const translated = translate(node);
    // A comment inside an expression goes above its statement.
    lines.push(
      ...takeComments(cx, source, node.start, node.end).map((each) => commentText(source, each)),
      ...translated,
    );
    end = node.end;
    index++;
  }
  commentsUpTo(range.end);
  while (lines.at(-1) === "") lines.pop();
  return lines;
}
