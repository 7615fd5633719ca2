import MagicString from "magic-string";
import type { Node } from "oxc-parser";
import { childrenOf, isFunction } from "../../syntax/nodes.ts";
import type { MappedCode } from "./compiled-file.ts";
import { parse } from "./parse.ts";

// V8 counts only where control flow branches, so it takes the code after a call that threw for code that ran. These
// edits do nothing at run time, but each makes V8 start a new count.

const BEFORE_STATEMENT = ";if(0);";
const BEFORE_VALUE = "0?0:";

/** Makes V8 count each statement, initial value and unwritten `else` of compiled code, from the offset `start` on. */
export function addCounters(file: string, { code, maps }: MappedCode, start: number): MappedCode {
  const edit = new MagicString(code);
  const nodes: Node[] = [parse({ file: "compiled.js", text: code, format: "either" }).program];
  for (const node of nodes) for (const child of childrenOf(node)) if (child.end > start) nodes.push(child);
  // An inner `if` must get its `else` before an outer one that ends at the same place.
  addElses(nodes.toReversed(), code, edit);
  for (const node of nodes) {
    for (const statement of statementsOf(node).slice(1))
      if (statement.start > start && !isSilent(statement)) edit.appendLeft(statement.start, BEFORE_STATEMENT);
    // A function or a class must stay the whole value, to get its name.
    for (const value of valuesOf(node).slice(1)) if (!isNamed(value)) edit.appendLeft(value.start, BEFORE_VALUE);
  }
  if (!edit.hasChanged()) return { code, maps };
  return { code: edit.toString(), maps: [edit.generateMap({ hires: "boundary", source: file }).toString(), ...maps] };
}

function addElses(nodes: readonly Node[], code: string, edit: MagicString): void {
  const ended = new Set<number>();
  for (const node of nodes) {
    if (node.type !== "IfStatement" || node.alternate) continue;
    const isOpen = !ended.has(node.end) && code[node.end - 1] !== ";" && !endsInBlock(node);
    edit.appendLeft(node.end, isOpen ? ";else 0;" : "else 0;");
    ended.add(node.end);
  }
}

/** A semicolon after a block would be a statement of its own. */
function endsInBlock(node: Node): boolean {
  if (node.type === "IfStatement") return endsInBlock(node.alternate ?? node.consequent);
  if (/^(?:Block|Try|Switch)Statement$/.test(node.type) || isFunction(node)) return true;
  return (
    /^(?:For|ForIn|ForOf|While|With|Labeled)Statement$/.test(node.type) && endsInBlock((node as { body: Node }).body)
  );
}

function statementsOf(node: Node): readonly Node[] {
  if (node.type === "SwitchCase") return node.consequent;
  return node.type === "Program" || node.type === "BlockStatement" || node.type === "StaticBlock" ? node.body : [];
}

/** Nothing may come before a directive, and the others are not counted. */
function isSilent(statement: Node): boolean {
  const isDirective = statement.type === "ExpressionStatement" && typeof statement.directive === "string";
  return isDirective || statement.type === "FunctionDeclaration" || statement.type === "EmptyStatement";
}

function valuesOf(node: Node): readonly Node[] {
  if (node.type === "VariableDeclaration") return node.declarations.flatMap(({ init }) => init ?? []);
  // Compilers turn a class's fields into `super(), this.a = 1`.
  if (node.type === "ExpressionStatement" && node.expression.type === "SequenceExpression")
    return node.expression.expressions;
  if (node.type !== "ClassBody") return [];
  return node.body.flatMap((member) => (member.type === "PropertyDefinition" && member.value) || []);
}

function isNamed(value: Node): boolean {
  if (value.type === "ParenthesizedExpression") return isNamed(value.expression);
  return isFunction(value) || value.type === "ClassExpression";
}
