import type { Node } from "../../parse/node.ts";
import { viewAs } from "../../resolve/generics.ts";
import { jdkType } from "../../resolve/jdk.ts";
import { argumentOf } from "../../resolve/types.ts";
import { type Call, type Code, refuse } from "../core/code.ts";

// Java's views and streams stay tied to their source. Here they are copies, which is the same unless the code can tell.

const CHANGES =
  /^(?:add\w*|remove\w*|retainAll|clear|set|sort|replace\w*|put\w*|merge|compute\w*|push|pop|poll\w*|offer\w*)$/;

const calledOn = (node: Node): string => (node.field === "object" ? (node.parent?.find("name")?.text ?? "") : "");

/** The uses of the variable that an expression is assigned to. There is no list if it goes elsewhere. */
export function usesOfVariable(node: Node): Node[] | undefined {
  const { parent } = node;
  const holder =
    parent?.kind === "assignment_expression"
      ? parent.get("left")
      : parent?.kind === "variable_declarator"
        ? parent.get("name")
        : undefined;
  if (!holder) return undefined;
  const name = holder.text.replace(/^this\./, "");
  const scope =
    parent?.parent?.kind === "local_variable_declaration"
      ? parent.parent.parent
      : node.above(({ kind }) => kind === "program");
  const uses: Node[] = [];
  scope?.some((each) => {
    const use = each.field === "field" ? (each.parent as Node) : each;
    const isAssigned = use.field === "left" && use.parent?.kind === "assignment_expression";
    if (each.kind === "identifier" && each.field !== "name" && !isAssigned && each.text === name) uses.push(use);
    return false;
  });
  return uses;
}

/** Whether the code changes the collection that an expression gives. */
export function isChanged(node: Node): boolean {
  const isSorted = (use: Node) =>
    /^Collections\.(?:sort|reverse|shuffle|swap|addAll)\(/.test(use.parent?.parent?.text ?? "") &&
    use.parent?.at(0) === use;
  return [node, ...(usesOfVariable(node) ?? [])].some((use) => CHANGES.test(calledOn(use)) || isSorted(use));
}

export function checkView(node: Node, { type }: Code): void {
  if (!/^specular\.(?:SetView|SubList)$/.test(type.name)) return;
  const isIterated = calledOn(node) === "iterator" && /\.remove\(\)/.test(node.source.text);
  if (isChanged(node) || isIterated) refuse("a change through a view of a collection");
}

/** A stream whose steps have effects must do only as many of them as its end asks for. */
export function lazyIfNeeded(target: Code, { node, name }: Call): Code {
  const stream =
    /^(?:map\w*|filter)$/.test(name) &&
    node.kind === "method_invocation" &&
    viewAs(target.type, "java.util.stream.Stream");
  if (
    !stream ||
    !/\+\+|--|[^=!<>]=[^=]|\.(?:add|put|append|set|\w*[iI]ncrement\w*)\(|throw |\/ \w|parse/.test(
      node.get("arguments").text,
    )
  )
    return target;
  for (let each = node; each.field === "object"; each = each.parent as Node) {
    if (/^(?:find(?:First|Any)|anyMatch|limit|takeWhile)$/.test(calledOn(each)))
      return { ...target, type: jdkType("LazyStream", argumentOf(stream)) };
  }
  return target;
}
