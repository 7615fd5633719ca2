import type { Domain, Numeric } from "./domain.ts";

/** One number that a generator asked for. */
export interface Choice {
  readonly kind: "choice";
  readonly domain: Domain;
  readonly value: Numeric;
}

/**
 * What one generator drew through others. The children of an "either" are the option and what it drew; those of a
 * "bind" are the first value and what followed from it. `map`, `filter` and `lazy` leave no node of their own.
 */
export interface Group {
  readonly kind: "tuple" | "list" | "either" | "bind";
  /** Shared by groups that hold the same sort of value. */
  readonly origin: object | undefined;
  readonly children: readonly Node[];
}

/**
 * The record of how a value was drawn. With this record as its guide, the generator yields that value again. With an
 * edited record, it yields the nearest value that it allows. The record is a tree, so an edit never affects a sibling.
 */
export type Node = Choice | Group;

/** A list of bare numbers. Most cases pass and are never read, so its nodes are made on demand. */
export class NumberList implements Group {
  readonly kind = "list";
  readonly origin: object;
  private readonly domain: Domain;
  private readonly values: readonly Numeric[];
  private nodes: readonly Choice[] | undefined;

  constructor(origin: object, domain: Domain, values: readonly Numeric[]) {
    this.origin = origin;
    this.domain = domain;
    this.values = values;
  }

  get children(): readonly Choice[] {
    this.nodes ??= this.values.map((value) => ({ kind: "choice", domain: this.domain, value }));
    return this.nodes;
  }
}

/** A guide with no choices, which makes a generator draw its simplest value. */
export const BLANK: Group = { kind: "tuple", origin: undefined, children: [] };

/** How many choices and list elements a tree holds. The lighter of two trees is the smaller. */
export function weightOf(node: Node): number {
  if (node.kind === "choice") return 1;
  let weight = node.kind === "list" ? node.children.length : 0;
  for (const child of node.children) weight += weightOf(child);
  return weight;
}

/** The node and everything below it, parents first. */
export function nodesOf(node: Node, found: Node[] = []): Node[] {
  found.push(node);
  if (node.kind !== "choice") for (const child of node.children) nodesOf(child, found);
  return found;
}

/** The choices at or below a node that stand for numbers or characters. */
export function numericChoicesOf(node: Node): Choice[] {
  return nodesOf(node).filter(isNumericChoice);
}

export function isNumericChoice(node: Node): node is Choice {
  return node.kind === "choice" && (node.domain.family === "number" || node.domain.family === "char");
}

export type Edit = readonly [from: Node, to: Node];

export function withValue(choice: Choice, value: Numeric): Edit {
  return [choice, { kind: "choice", domain: choice.domain, value }];
}

export function withChildren(group: Group, children: readonly Node[]): Edit {
  return [group, { kind: group.kind, origin: group.origin, children }];
}

/** A copy with nodes replaced. Edits also apply below a replacement. */
export function edited(root: Node, edits: readonly Edit[]): Node {
  const replacements = new Map(edits);
  const visit = (original: Node): Node => {
    const node = replacements.get(original) ?? original;
    if (node.kind === "choice" || node === BLANK) return node;
    return { kind: node.kind, origin: node.origin, children: node.children.map(visit) };
  };
  return visit(root);
}
