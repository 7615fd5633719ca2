import { BLANK, type Group, type Node, nodesOf, withChildren, withValue } from "../choices/tree.ts";
import type { Task } from "../task.ts";
import { isList } from "./deletion.ts";
import { compareTrees } from "./order.ts";
import type { Shrinker } from "./shrinker.ts";

/** How many partners a node is tried with, so that the work stays linear. */
const MAX_PARTNERS = 12;
const MAX_OPTIONS = 64;

function isGroup(node: Node): node is Group {
  return node.kind !== "choice" && node.children.length > 0;
}

function isEither(node: Node): node is Group {
  return node.kind === "either";
}

/** Whether one node can probably stand in the other's place. */
export function areAlike(a: Node, b: Node): boolean {
  if (a.kind === "choice")
    return b.kind === "choice" && a.domain.family === b.domain.family && a.domain.family !== "option";
  return a.kind === b.kind && (a.kind !== "tuple" || a.children.length === b.children.length);
}

/** Replaces whole parts with the simplest value of their generator. */
export function blankGroups(shrinker: Shrinker): Task<void> {
  return shrinker.visit(isGroup, function* (group) {
    yield* shrinker.improves([group, BLANK]);
    return false;
  });
}

/** Replaces a part of a recursive value with one of its own parts. */
export function hoistParts(shrinker: Shrinker): Task<void> {
  return shrinker.visit(isGroup, function* (group) {
    const queue = [...group.children];
    let tried = 0;
    for (const node of queue) {
      if (node.kind === "choice") continue;
      if (areAlike(group, node) && (yield* shrinker.improves([group, node]))) return true;
      if (areAlike(group, node) && ++tried > 4 * MAX_PARTNERS) break;
      for (const child of node.children) queue.push(child);
    }
    return false;
  });
}

/** Tries the other alternatives, with and without what this one drew. A later alternative may give the smaller case. */
export function switchOptions(shrinker: Shrinker): Task<void> {
  return shrinker.visit(isEither, function* ({ children: [option, drawn] }) {
    if (option?.kind !== "choice" || !drawn) return false;
    const count = Number(option.domain.max) + 1;
    // Among very many, only the first few and those at halving distances below this one.
    const halved = Array.from({ length: 20 }, (_, n) => Number(option.value) - (Number(option.value) >> n || 1));
    const indexes = [...Array(Math.min(count, MAX_OPTIONS)).keys(), ...(count > MAX_OPTIONS ? halved : [])];
    for (const index of indexes) {
      if (index === option.value) continue;
      const edit = withValue(option, index);
      if ((yield* shrinker.improves(edit, [drawn, BLANK])) || (yield* shrinker.improves(edit))) return true;
    }
    return false;
  });
}

export function sortLists(shrinker: Shrinker): Task<void> {
  return shrinker.visit(isList, function* (list) {
    yield* shrinker.improves(withChildren(list, list.children.toSorted(compareTrees)));
    return false;
  });
}

/** The next few nodes that are like the one at `position` and not inside it. */
function partnersOf(shrinker: Shrinker, position: number): Node[] {
  const { nodes } = shrinker;
  const node = nodes[position] as Node;
  const partners: Node[] = [];
  for (let index = position + nodesOf(node).length; index < nodes.length && partners.length < MAX_PARTNERS; index++) {
    if (areAlike(node, nodes[index] as Node)) partners.push(nodes[index] as Node);
  }
  return partners;
}

/** Exchanges two parts, wherever they are, to bring the simpler one forward. */
export function swapParts(shrinker: Shrinker): Task<void> {
  return shrinker.visit(
    (node): node is Node => node.kind !== "choice" || node.value !== node.domain.simplest,
    function* (node, position) {
      for (const other of partnersOf(shrinker, position)) {
        if (yield* shrinker.improves([node, other], [other, node])) return true;
      }
      return false;
    },
  );
}

/** Moves elements into a later list. The list that they leave can then often be deleted. */
export function joinLists(shrinker: Shrinker): Task<void> {
  return shrinker.visit(isList, function* (list, position) {
    const { children } = list;
    for (const other of partnersOf(shrinker, position) as Group[]) {
      for (const kept of new Set([0, children.length - 1])) {
        const moved = withChildren(other, [...children.slice(kept), ...other.children]);
        if (yield* shrinker.improves(withChildren(list, children.slice(0, kept)), moved)) return true;
      }
    }
    return false;
  });
}
