// Java lets members share a name. In JavaScript the last one replaces the others, and takes over their decorators.
import type { ClassElement } from "oxc-parser";
import { memberKey } from "./compiled-file.ts";

export type Member = Extract<ClassElement, { key: unknown }>;

interface Overload {
  /** The later of the two members. */
  readonly member: Member;
  readonly problem: string;
}

/** Signatures and declared fields compile to nothing. */
function isImplemented(member: Member): boolean {
  if (member.type === "MethodDefinition") return member.kind === "method" && member.value.body !== null;
  return member.type === "PropertyDefinition" && !member.declare;
}

/**
 * Finds two members with one name, of which one has a decorator. A test among them might never run, and yet pass.
 * @param isTyped Whether the file is TypeScript. JavaScript may rightly set a field to the method of its name, bound.
 */
export function overloadAmong(
  members: readonly Member[],
  nameOf: (member: Member) => string | undefined,
  isTyped: boolean,
): Overload | undefined {
  const earlier = new Map<string, Member>();
  for (const member of members) {
    const name = nameOf(member);
    if (name === undefined || !isImplemented(member) || (!isTyped && member.type !== "MethodDefinition")) continue;
    const key = memberKey(name, member.static);
    const other = earlier.get(key);
    if (other && other.decorators.length + member.decorators.length > 0)
      return { member, problem: describe(JSON.stringify(name), other, member) };
    earlier.set(key, member);
  }
  return undefined;
}

function describe(name: string, first: Member, second: Member): string {
  const kind = first.type === second.type && (first.type === "MethodDefinition" ? "methods" : "fields");
  const cause = kind === "methods" ? "JavaScript has no overloads, so one" : "One";
  return `The class has ${kind ? `two ${kind}` : "a field and a method"} named ${name}. ${cause} would replace the other. Give each its own name.`;
}
