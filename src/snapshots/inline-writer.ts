import { readFileSync } from "node:fs";
import type { CallExpression, Node } from "oxc-parser";
import type { InlineWrite } from "../model/snapshots.ts";
import { writeAtomically } from "../platform/atomic-file.ts";
import { library } from "../platform/host.ts";
import { positionsIn } from "../syntax/positions.ts";
import { visitAround } from "../syntax/visit.ts";
import { quoted } from "./file-format.ts";

/** Writes inline snapshots into one source file. If any of them cannot be written, it throws and changes nothing. */
export function writeInlineSnapshots(file: string, writes: readonly InlineWrite[]): void {
  const text = new TextDecoder("utf-8", { fatal: true, ignoreBOM: true }).decode(readFileSync(file));
  writeAtomically(file, [withInlineSnapshots(file, text, writes)]);
}

export function withInlineSnapshots(file: string, text: string, writes: readonly InlineWrite[]): string {
  const { parseSync } = library<typeof import("oxc-parser")>("oxc-parser");
  const lang = /\.[cm]?ts$/.test(file) ? "ts" : file.endsWith(".tsx") ? "tsx" : "jsx";
  const calls: { call: CallExpression; name: Node }[] = [];
  visitAround(parseSync(file, text, { lang }).program, text, /InlineSnapshot\b/g, (call) => {
    if (call.type !== "CallExpression") return true;
    const name = call.callee.type === "MemberExpression" ? call.callee.property : call.callee;
    if (name.type === "Identifier" && name.name.endsWith("InlineSnapshot")) calls.push({ call, name });
    return true;
  });

  const position = positionsIn(text);
  const edit = new (library<typeof import("magic-string")>("magic-string").default)(text);
  const written = new Map<CallExpression, string>();
  for (const { at, old, text: snapshot } of writes) {
    const distance = ({ name }: { name: Node }) => Math.abs(position(name.start)[1] - (at.column ?? 1));
    const [found] = calls
      .filter(({ name }) => position(name.start)[0] === at.line)
      .sort((a, b) => distance(a) - distance(b));
    const last = found?.call.arguments.at(-1);
    if (!found || literalIn(last) !== old)
      throw new Error(`line ${at.line} has no call whose snapshot is a plain literal, or has changed during the run`);
    const { call } = found;
    if (written.has(call)) {
      if (written.get(call) === snapshot) continue;
      throw new Error(`the call at line ${at.line} was reached with two different values`);
    }
    written.set(call, snapshot);
    const literal = literalFor(snapshot, text, found.name.start);
    if (!last) edit.appendLeft(call.end - 1, literal);
    else if (old === undefined) edit.appendLeft(last.end, `, ${literal}`);
    else edit.update(last.start, last.end, literal);
  }
  return edit.toString();
}

function literalIn(node: Node | undefined): string | undefined {
  if (node?.type === "Literal") return typeof node.value === "string" ? node.value : undefined;
  const isPlain = node?.type === "TemplateLiteral" && node.expressions.length === 0;
  return isPlain ? (node.quasis[0]?.value.cooked ?? undefined) : undefined;
}

/** A snapshot of several lines stands one level deeper than the line of its call. */
function literalFor(snapshot: string, source: string, offset: number): string {
  if (!snapshot.includes("\n")) return quoted(snapshot);
  const indent = /^[ \t]*/.exec(source.slice(source.lastIndexOf("\n", offset) + 1, offset))?.[0] ?? "";
  // Reading takes the first line's indentation for that of the block, so a text that starts indented gets none.
  const deeper = /^\n*[^\S\n]/.test(snapshot) ? "" : indent + (indent.includes("\t") ? "\t" : "  ");
  const lines = snapshot.split("\n").map((line) => line && deeper + line);
  return quoted(["", ...lines, deeper && indent].join("\n")).replaceAll("\n", source.includes("\r\n") ? "\r\n" : "\n");
}
