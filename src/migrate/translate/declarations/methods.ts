import { JUPITER, TEST_ANNOTATIONS, TESTNG } from "../../mappings/libraries.ts";
import type { Node } from "../../parse/node.ts";
import { block, call, list } from "../../print/code.ts";
import { reference } from "../../print/references.ts";
import { declaredMethods, superclassOf } from "../../resolve/members.ts";
import type { ClassInfo, Method } from "../../resolve/types.ts";
import { BODY, choice, GUARD } from "../core/choices.ts";
import type { Context } from "../core/context.ts";
import { dispatched, hasAnnotation, methodName, overridden, overridesForeign } from "../core/names.ts";
import { marker, original, todoCall } from "../core/todo.ts";
import { typeText } from "../core/type-text.ts";
import { dispatchOrder } from "../expressions/dispatch.ts";
import { unseenBase } from "../expressions/variables.ts";
import { type Annotation, annotationsOf, attributeText, decorators, frameworkOf } from "./annotations.ts";
import {
  access,
  declareParameters,
  fromRow,
  memberScope,
  type Parameter,
  parameterText,
  typeParametersText,
} from "./bodies.ts";
import { methodDecorator } from "./sources.ts";
import { isAllTests, isHook, isJUnit3, isTest } from "./tests.ts";

function guardable(cx: Context, node: Node, body: string): string {
  return choice(
    node,
    body,
    block([`return ${call(GUARD, ["this", `${cx.body.awaits ? "async " : ""}() => ${BODY}`])};`]),
  );
}

/** The comments and the call that stand for annotations which cannot be converted. */
export function annotationTodos(cx: Context, problems: readonly [Annotation, string][]): string[] {
  const [first] = problems;
  return first
    ? [
        ...problems.flatMap(([{ node }, reason]) => [marker(reason), ...original(cx, node)]),
        `${todoCall(cx, first[1])};`,
      ]
    : [];
}

export function methodDeclaration(outside: Context, method: Method): string[] {
  const { node, owner, isStatic } = method as Method & { node: Node };
  const cx = memberScope(outside, node, method.returns, true);
  const parameters = declareParameters(cx, method);
  const annotations = annotationsOf(cx, node);
  const test = isTest(cx, method);
  const { lines: above, problems } = decorators(annotations, (each) => methodDecorator(cx, each, method));
  if (
    test &&
    annotations.some(({ info }) => info.origin === "missing") &&
    !annotations.some(({ info }) => TEST_ANNOTATIONS.test(info.name))
  )
    above.push(`@${reference(frameworkOf(node), "Test")}`);
  const written = new Map(parameters.map((each) => [each, parameterText(each)]));
  for (const parameter of parameters) {
    for (const each of annotationsOf(cx, parameter.node)) {
      const value = each.attributes.get("value");
      if (each.info.name === "Optional")
        written.set(
          parameter,
          parameterText(parameter) + defaultOf(parameter, value ? attributeText(cx, value) : "null!"),
        );
      else if (each.info.name === "TempDir")
        written.set(parameter, `${parameter.name}: ${reference(JUPITER, "TempDir", "type")}`);
      else problems.push([each, `an annotation on a parameter: @${each.info.name}`]);
    }
  }
  // A test that lacks its arguments must still start, to be reported as pending.
  const isBare = test && problems.length > 0 && parameters.length > 0;
  if (isBare) above.splice(0, above.length, `@${reference(frameworkOf(node), "Test")}`);

  const code = node.find("body");
  const todos = annotationTodos(cx, problems);
  const statements = code ? cx.file.translators.statements(cx, code) : [];
  const opening = isBare
    ? parameters.map((each) => `let ${parameterText({ ...each, isRest: false }).replace(":", "!:")};`)
    : test
      ? parameters.flatMap(fromRow)
      : [];
  const body = block([...todos, ...opening, ...cx.prologue, ...statements]);
  if (cx.body.awaits) cx.file.asyncMethods.add(node);

  const returns = cx.body.awaits ? `Promise<${typeText(method.returns)}>` : typeText(method.returns);
  const signature = `${methodName(method)}${typeParametersText(cx, node)}${list("(", isBare ? [] : [...written.values()], ")")}: ${returns}`;
  if (!code)
    return [
      `${owner.kind === "interface" && !hasCode(owner) ? "" : `${isHidden(method) ? "protected " : ""}abstract `}${signature};`,
    ];
  const visibility =
    test || above.length > 0 ? "" : access(node, method.name, owner) || (isHidden(method) ? "protected " : "");
  const head = `${visibility}${isStatic ? "static " : ""}${overrides(method) ? "override " : ""}${cx.body.awaits ? "async " : ""}${signature}`;
  return [
    ...above,
    `${head} ${(test || isHook(method)) && owner.module ? guardable(cx, node, body) : body}`,
    ...dispatcher(method),
  ];
}

const defaultOf = ({ type }: Parameter, text: string): string =>
  ` = ${/^(?:number|boolean)$/.test(typeText(type)) ? text.replaceAll('"', "") : text}`;

/** TestNG may take all of a class's public methods for tests, so its helpers must not be public here. */
function isHidden(method: Method): boolean {
  const { owner, node, isStatic } = method;
  if (isStatic || owner.kind !== "class" || overridesForeign(method)) return false;
  const base = overridden(method);
  return base
    ? isHidden(base)
    : isAllTests(owner) || (Boolean(node?.has("protected")) && frameworkOf(node as Node) === TESTNG);
}

function overrides(method: Method): boolean {
  const parent = method.owner.kind === "interface" ? undefined : superclassOf(method.owner);
  if (!parent || method.isStatic) return false;
  if (isJUnit3(method.owner) && /^(?:setUp|tearDown)$/.test(method.name)) return true;
  const library = unseenBase(method.owner);
  if (
    library?.origin === "library" &&
    library.kind === "class" &&
    hasAnnotation(method.node, /^Override$/) &&
    library === parent.info &&
    method.owner.supertypes().length === 1
  )
    return true;
  const isInClass = ({ owner }: Method) =>
    owner.kind !== "interface" && (owner.origin !== "jdk" || owner.name === "Enum");
  return declaredMethods(parent, method.name).some(
    (each) => isInClass(each.method) && methodName(each.method) === methodName(method) && !each.method.isStatic,
  );
}

/** Whether an interface has anything but signatures, and so becomes an abstract class. */
export const hasCode = (info: ClassInfo): boolean =>
  info.members().fields.length > 0 || info.members().methods.some(({ isAbstract }) => !isAbstract);

/** After the last of the overloads that foreign code calls by one name comes the method of that name. */
function dispatcher(method: Method): string[] {
  const all = dispatched(method);
  if (all.at(-1) !== method) return [];
  const lines = dispatchOrder(all).map(
    ({ method: each, condition }) =>
      `if (${condition}) return ${call(
        `this.${methodName(each)}`,
        each.parameters.map((_, index) => `args[${index}]`),
      )};`,
  );
  return [
    "",
    `${method.name}(...args: any[]): any ${block([...lines, `throw new TypeError("No overload of ${method.name} takes these arguments");`])}`,
  ];
}
