import type { Node } from "../../parse/node.ts";
import { argumentOf, comparesByIdentity, type Type } from "../../resolve/types.ts";
import type { Context } from "../core/context.ts";
import type { Invocation } from "./overloads.ts";
import { isChanged, usesOfVariable } from "./views.ts";

/** The methods of a map or a set that show nothing of its order. */
const ORDER_FREE =
  /^(?:get|getOrDefault|put|putAll|putIfAbsent|add|addAll|remove|removeAll|retainAll|contains\w*|size|isEmpty|clear|merge|compute\w*|replace|equals)$/;

/** Whether a new collection goes into a variable that is only searched, changed, and compared. */
function isUnordered(node: Node): boolean {
  return (usesOfVariable(node) ?? [node]).every(
    (use) => isCompared(use) || (use.field === "object" && ORDER_FREE.test(use.parent?.find("name")?.text ?? "")),
  );
}

const isCompared = ({ parent }: Node): boolean =>
  parent?.kind === "argument_list" &&
  /^(?:assert(?:Not)?Equals|isEqualTo|equalTo|is)$/.test(parent.parent?.find("name")?.text ?? "");

/** Whether nothing uses the value of an expression. */
export function isStatement({ parent }: Node): boolean {
  if (parent?.kind !== "expression_statement") return false;
  const owner = parent.parent?.kind === "switch_rule" ? parent.parent.parent?.parent : undefined;
  return !owner || /block|statement_group|body$|labeled/.test(owner.parent?.kind ?? "");
}

/** Tells which of the templates' conditions hold for a call. src/migrate/mappings/jdk.ts lists them. */
export function conditionsAt(
  cx: Context,
  node: Node,
  { args, result }: Invocation,
  owner: Type | undefined,
): (condition: string) => boolean {
  return (condition) => {
    const last = args.flat().at(-1)?.constant;
    switch (condition) {
      case "simple":
        return comparesByIdentity(argumentOf(owner ?? result));
      case "statement":
        return isStatement(node) || (node.field === "body" && cx.body.returns.name === "void");
      case "unordered":
        return isUnordered(node);
      case "plain":
        return last !== undefined && !/[$\\]/.test(String(last));
      case "printsNull":
        return /null/i.test(node.above(({ kind }) => kind === "method_declaration")?.text ?? "");
      case "english":
        return /^"(?:en|und)\b/.test(args[0]?.[0]?.text ?? "");
      case "usedAtOnce":
        return (
          node.field === "object" ||
          isCompared(node) ||
          (node.parent?.kind === "binary_expression" && node.parent.get("operator").kind !== "+")
        );
      case "repeats":
        return new Set(args.flat().map(({ text }) => text)).size < args.flat().length;
      case "big":
        return cx.program.longAt(node).name === "bigint";
      case "frozen":
        return cx.traits(node).frozen || isChanged(node);
      case "wide":
        return cx.traits(node).wideInts;
      default:
        return cx.traits(node)[condition as "checked" | "nulls"];
    }
  };
}
