import type { Node } from "../../parse/node.ts";
import { block, call } from "../../print/code.ts";
import { ancestry, bindingsOf, substitute } from "../../resolve/generics.ts";
import { declaredMethods, methodsOf, superclassOf } from "../../resolve/members.ts";
import { argumentOf, type ClassInfo, isObject, ownType, VOID } from "../../resolve/types.ts";
import type { Context } from "../core/context.ts";
import { methodName } from "../core/names.ts";
import { classText, typeText } from "../core/type-text.ts";
import { annotationsOf, decorators } from "./annotations.ts";
import { declareParameters, parameterList, typeParametersText } from "./bodies.ts";
import { methodDecorator } from "./sources.ts";
import { isTest } from "./tests.ts";

/** The default methods that a class gets from its interfaces. A TypeScript class inherits from one class alone. */
export function inheritedDefaults(outside: Context, info: ClassInfo): string[][] {
  const parent = superclassOf(info);
  const viaParent = new Set(parent && ancestry(parent).map((each) => each.info));
  return ancestry(ownType(info))
    .filter((each) => each.info?.origin === "source" && each.info.kind === "interface" && !viaParent.has(each.info))
    .flatMap((type) => (type.info as ClassInfo).members().methods.map((method) => ({ method, type })))
    .filter(({ method }) => method.node?.has("default") || (method.node?.has("private") && !method.isStatic))
    .filter(
      ({ method }) =>
        methodsOf(ownType(info), method.name).some((each) => each.method === method) ||
        declaredMethods(ownType(info), method.name).every((each) => each.method === method || each.method.isAbstract),
    )
    .map(({ method, type }) => {
      const node = method.node as Node;
      const cx = outside.inner();
      const parameters = declareParameters(cx, {
        ...method,
        parameters: method.parameters.map((each) => substitute(each, bindingsOf(type))),
      });
      const { lines } = decorators(annotationsOf(cx, node), (each) => methodDecorator(cx, each, method));
      const args = ["this", ...parameters.map(({ name, isRest }) => (isRest ? `...${name}` : name))];
      const returns = typeText(substitute(method.returns, bindingsOf(type)));
      const result = `return ${call(`${classText(method.owner)}.prototype.${methodName(method)}.call`, args)}${method.returns === VOID || (returns === typeText(method.returns) && method.typeParameters.length === 0) ? "" : ` as ${returns}`};`;
      return [
        ...lines,
        `${methodName(method)}${typeParametersText(cx, node)}${parameterList(parameters)}: ${returns} ${block([result])}`,
      ];
    });
}

/** The methods that make a class behave in JavaScript as it does in Java. */
export function protocolMethods(cx: Context, info: ClassInfo): string[][] {
  const type = ownType(info);
  const { methods, fields } = info.members();
  const declares = (name: string) => methods.some((each) => each.name === name && each.parameters.every(isObject));
  const added: string[][] = [];
  const iterates = info.supertypes().find(({ name }) => /^java\.(?:lang\.Iterable|util\.Iterator)$/.test(name));
  if (iterates && info.kind !== "interface") {
    const lines = iterates.name.endsWith("Iterator")
      ? ["while (this.hasNext()) yield this.next();"]
      : ["yield* this.iterator();"];
    added.push([`*[Symbol.iterator](): Iterator<${typeText(argumentOf(iterates))}> ${block(lines)}`]);
  }
  const isPlain =
    info.kind === "class" &&
    info.module &&
    !methods.some((each) => isTest(cx, each)) &&
    !/Test|Fixture|Base/.test(info.name) &&
    (!superclassOf(info) || superclassOf(info)?.info?.origin === "jdk");
  // specular compares objects by their contents, and Java by identity unless the class says otherwise.
  if (
    isPlain &&
    !declares("equals") &&
    fields.some(({ isStatic }) => !isStatic) &&
    declaredMethods(type, "equals").length === 0
  )
    added.push([`equals(other: unknown): boolean ${block(["return this === other;"])}`]);
  return added;
}
