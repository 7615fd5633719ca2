import {
  type Choice,
  type Edit,
  type Group,
  isNumericChoice,
  type Node,
  nodesOf,
  numericChoicesOf,
  withChildren,
  withValue,
} from "../choices/tree.ts";
import type { Task } from "../task.ts";
import { integerOf } from "./numbers.ts";
import { wrapAround } from "./pairs.ts";
import type { Shrinker } from "./shrinker.ts";

/** How many other numbers or lists are tried along with one deletion. */
const MAX_PARTNERS = 4;

export function isList(node: Node): node is Group {
  return node.kind === "list" && node.children.length > 0;
}

function isSequence(node: Node): node is Group {
  return (node.kind === "list" || node.kind === "tuple") && node.children.length > 0;
}

function without(group: Group, start: number, count: number): Edit {
  return withChildren(group, group.children.toSpliced(start, count));
}

/** The sets of further edits with which to try deleting some children of a group. */
type ExtraEdits = (group: Group, start: number, count: number) => Edit[][];

/** Deletes runs of children, halving their length from `longest` down to one. */
function* deleteRuns(shrinker: Shrinker, position: number, longest: number, extraEdits: ExtraEdits): Task<boolean> {
  for (let count = longest; count > 0; count = count > 3 ? Math.ceil(count / 2) : count - 1) {
    for (let start = 0; ; ) {
      const group = shrinker.nodes[position];
      if (!group || !isSequence(group) || start + count > group.children.length) break;
      shrinker.checkDeadline();
      const { weight } = shrinker;
      for (const edits of extraEdits(group, start, count)) {
        if (yield* shrinker.improves(without(group, start, count), ...edits)) break;
      }
      if (shrinker.weight === weight) start += count > 3 ? count : 1;
    }
  }
  return false;
}

export function deleteElements(shrinker: Shrinker): Task<void> {
  return shrinker.visit(isList, (list, position) => deleteRuns(shrinker, position, list.children.length, () => [[]]));
}

function lowered(choice: Choice, amount: number): Edit {
  return withValue(choice, typeof choice.value === "bigint" ? choice.value - BigInt(amount) : choice.value - amount);
}

/** Where `flatMap` made a length from a number, deletes elements and lowers that number to match. */
export function deleteCounted(shrinker: Shrinker): Task<void> {
  const countersOf = (group: Group): Choice[] =>
    ancestorsOf(shrinker.tree, group)
      .flatMap(({ kind, children: [first] }) =>
        kind === "bind" && first && !contains(first, group) ? numericChoicesOf(first) : [],
      )
      .filter(({ value }) => value > 0 && Math.abs(Number(value) - group.children.length) <= 2)
      .slice(0, MAX_PARTNERS);
  return shrinker.visit(isSequence, function* (sequence, position) {
    if (countersOf(sequence).length === 0) return false;
    return yield* deleteRuns(shrinker, position, sequence.children.length, (group, start, count) => {
      const alongside = parallelTo(shrinker, group).map((other) => without(other, start, count));
      return countersOf(group).flatMap((counter) => {
        const edit = lowered(counter, count);
        return alongside.length > 0 ? [[edit, ...alongside], [edit]] : [[edit]];
      });
    });
  });
}

/** Deletes an element and repairs what may have depended on it: positions, a parallel list or a sum. */
export function deleteAndRepair(shrinker: Shrinker): Task<void> {
  const repairs: ExtraEdits = (list, start) => {
    const all = shrinker.nodes.filter(isNumericChoice).filter(({ domain }) => domain.family === "number");
    const deleted = numericChoicesOf(list.children[start] as Node);
    const kept = all.filter((choice) => !deleted.includes(choice));
    const positions = kept.filter(({ value }) => value > start && value <= list.children.length);
    const edits = [
      positions.map((choice) => lowered(choice, 1)),
      parallelTo(shrinker, list).map((other) => without(other, start, 1)),
      ...positions.slice(-MAX_PARTNERS).map((choice) => [lowered(choice, 1)]),
    ];
    const amount = deleted.length === 1 && integerOf(deleted[0] as Choice);
    for (const choice of amount ? kept.slice(-MAX_PARTNERS) : []) {
      const value = integerOf(choice);
      if (amount && value !== undefined) edits.push([withValue(choice, wrapAround(choice, value + amount))]);
    }
    return edits.filter((set) => set.length > 0);
  };
  return shrinker.visit(isList, (_, position) => deleteRuns(shrinker, position, 1, repairs));
}

/** The other lists of the same length. */
function parallelTo(shrinker: Shrinker, group: Group): Group[] {
  const related = new Set<Node>([...ancestorsOf(shrinker.tree, group), ...nodesOf(group)]);
  return shrinker.nodes
    .filter(isList)
    .filter((list) => list.children.length === group.children.length && !related.has(list));
}

function contains(root: Node, node: Node): boolean {
  return root === node || (root.kind !== "choice" && root.children.some((child) => contains(child, node)));
}

/** The groups round a node, innermost first. */
function ancestorsOf(root: Node, node: Node): Group[] {
  const found: Group[] = [];
  const visit = (current: Node): boolean => {
    if (current === node) return true;
    if (current.kind === "choice" || !current.children.some(visit)) return false;
    found.push(current);
    return true;
  };
  visit(root);
  return found;
}
