import { type Outline, Outliner, oneLine, primitiveText, type Style } from "./outline.ts";

export const ONE_LINE: Style = { maxDepth: 10, maxChildren: 100, maxString: 1000, budget: 2000, canonical: false };
const MANY_LINES: Style = { maxDepth: 50, maxChildren: 10_000, maxString: 10_000, budget: 200_000, canonical: true };

/**
 * Prints any value on one line, as failure messages show it. It shortens a huge value and says so. It never throws.
 * @example
 * assertEquals('{ name: "Ann", tags: Set { 1 } }', pretty({ name: "Ann", tags: new Set([1]) }));
 */
export function pretty(value: unknown): string {
  if (typeof value === "string" || typeof value === "number") return primitiveText(value, ONE_LINE);
  return oneLine(new Outliner(ONE_LINE).outline(value));
}

/** Prints each element or property on a line of its own, for diffs. It sorts keys and the members of Sets and Maps. */
export function prettyLines(value: unknown): string[] {
  const lines: string[] = [];
  layOut(new Outliner(MANY_LINES).outline(value), "", "", "", lines);
  return lines;
}

function layOut(outline: Outline, indent: string, label: string, end: string, lines: string[]): void {
  if (typeof outline === "string" || outline.children.length === 0) {
    lines.push(indent + label + oneLine(outline) + end);
    return;
  }
  lines.push(indent + label + outline.open);
  for (const child of outline.children) layOut(child.outline, `${indent}  `, child.label, ",", lines);
  lines.push(indent + outline.close + end);
}
