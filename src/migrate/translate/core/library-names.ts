import { memoize } from "../../../util/memoize.ts";
import { ASSERTJ, AWAITILITY, HAMCREST, JUNIT, STATIC_HOLDERS, TRUTH } from "../../mappings/libraries.ts";
import { reference } from "../../print/references.ts";
import { offers } from "../../resolve/libraries.ts";
import { type ClassInfo, classType, defineClass, type Type, UNKNOWN } from "../../resolve/types.ts";
import { type Code, code, refuse } from "./code.ts";
import { classText } from "./type-text.ts";

const chainClass = memoize((module: string | undefined) =>
  defineClass({
    name: "Chain",
    qualified: `${module}.Chain`,
    origin: "library",
    kind: "interface",
    module,
    path: [""],
    isOpaque: true,
  }),
);

/** The type of what a library's call returns. Its argument is the type of the value that the chain is about. */
export const chainType = (module: string | undefined, subject: Type = UNKNOWN): Type =>
  classType(chainClass(module), [subject]);

/** Whether a static import with `*` from this class can mean a call of this name. */
export function offersFunction({ module, name: owner }: ClassInfo, name: string, arity: number): boolean {
  if (module === TRUTH) return /^assert(?:That|WithMessage)$/.test(name) && (name !== "assertThat" || arity === 1);
  if (module === AWAITILITY) return /^(?:await|waitAtMost|with|given)$/.test(name);
  if (name === "assertThat")
    return module === ASSERTJ
      ? arity === 1
      : arity > 1 && /^(?:Assert|MatcherAssert)$/.test(owner) && offers(module, "values", name);
  if (owner === "Arguments") return name === "arguments" || name === "of";
  if (/^assum/.test(name) !== /^Assum/.test(owner) && module !== ASSERTJ) return false;
  if (owner === "MatcherAssert") return false;
  const isMember =
    (module === HAMCREST && name === "in") ||
    (owner.startsWith("BDD") && name === "then") ||
    !STATIC_HOLDERS.test(owner);
  return offers(module, "values", name) || (isMember && offers(module, "members", name));
}

/** A static method of a library: a function of the entry point, or else a member of the class. */
export function libraryFunction(owner: ClassInfo, name: string): string {
  const { module = JUNIT } = owner;
  if (name === "arguments") return `${reference(module, "Arguments")}.of`;
  if (
    (STATIC_HOLDERS.test(owner.name) || !offers(module, "values", owner.name) || /^(?:dynamic|named)/.test(name)) &&
    offers(module, "values", name)
  )
    return reference(module, name);
  return offers(module, "members", name) && offers(module, "values", owner.name)
    ? `${classText(owner)}.${name}`
    : refuse(`specular has no ${owner.name}.${name}`);
}

export function libraryConstant(owner: ClassInfo, name: string): Code {
  const { module = JUNIT, path: [exported = ""] = [] } = owner;
  const isMember = offers(module, "values", exported) && offers(module, "members", name);
  if (offers(module, "values", name) && (!isMember || STATIC_HOLDERS.test(owner.name)))
    return code(reference(module, name), chainType(module));
  return isMember
    ? code(`${classText(owner)}.${name}`, chainType(module))
    : refuse(`specular has no ${owner.name}.${name}`);
}
