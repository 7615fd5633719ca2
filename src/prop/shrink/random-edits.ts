import type { Prng } from "../../util/prng.ts";
import {
  BLANK,
  type Edit,
  edited,
  isNumericChoice,
  type Node,
  nodesOf,
  withChildren,
  withValue,
} from "../choices/tree.ts";
import { prngFor } from "../random/seeds.ts";
import type { Task } from "../task.ts";
import type { Shrinker } from "./shrinker.ts";
import { areAlike } from "./structure.ts";

/** In a heavier case, a few random edits are unlikely to work together. */
const MAX_WEIGHT = 60;
const MAX_ATTEMPTS = 1500;
const MAX_EVALUATIONS = 300;

/** Makes a few random edits at once, for a case that no single edit improves. */
export function* tryRandomEdits(shrinker: Shrinker): Task<void> {
  const { tree, weight, evaluations } = shrinker;
  if (weight > MAX_WEIGHT) return;
  const prng = prngFor(evaluations);
  const attempts = Math.min(MAX_ATTEMPTS, 10 * weight ** 2);
  for (let attempt = 0; attempt < attempts && shrinker.evaluations - evaluations < MAX_EVALUATIONS; attempt++) {
    let guide = tree;
    // Half of the attempts only move whole parts about, which finds the other shapes of a tree.
    const change = attempt % 2 === 0 ? mutate : reshape;
    for (let edits = 2 + prng.below(3); edits > 0; edits--) guide = change(guide, prng);
    if ((yield* shrinker.attempt(guide)) === "smaller") return;
  }
}

function reshape(tree: Node, prng: Prng): Node {
  const parts = nodesOf(tree).filter(({ kind }) => kind === "either");
  return parts.length < 3 ? mutate(tree, prng) : exchange(tree, prng.oneOf(parts), parts, prng);
}

/** Swaps a node with one that is like it, or replaces it with such a one from inside. */
function exchange(tree: Node, node: Node, nodes: readonly Node[], prng: Prng): Node {
  const inside = nodesOf(node);
  const alike = nodes.filter((other) => areAlike(node, other) && !nodesOf(other).includes(node));
  const outside = alike.filter((other) => !inside.includes(other));
  const partners = prng.below(4) === 0 ? alike : outside;
  if (partners.length === 0) return tree;
  const other = prng.oneOf(partners);
  const replacement: Edit = [node, other];
  return edited(tree, inside.includes(other) ? [replacement] : [replacement, [other, node]]);
}

function mutate(tree: Node, prng: Prng): Node {
  const nodes = nodesOf(tree).filter((node) => node !== BLANK);
  if (nodes.length === 0) return tree;
  const node = prng.oneOf(nodes);
  const roll = prng.below(4);
  if (roll < 2) return exchange(tree, node, nodes, prng);
  if (node.kind === "list")
    return edited(tree, [withChildren(node, node.children.toSpliced(prng.below(node.children.length), 1))]);
  if (node.kind !== "choice") return edited(tree, [[node, BLANK]]);
  const from = roll === 3 && isNumericChoice(node) ? node.value : node.domain.simplest;
  return edited(tree, [withValue(node, Number(from) + prng.below(7) - 3)]);
}
