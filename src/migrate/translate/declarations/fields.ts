import { MOCK } from "../../mappings/libraries.ts";
import type { Node } from "../../parse/node.ts";
import { block, call, quoted } from "../../print/code.ts";
import { reference } from "../../print/references.ts";
import { isFunction } from "../../resolve/members.ts";
import { isMockedCollection } from "../../resolve/mocked.ts";
import { type ClassInfo, classType, type Field, isPrimitive, isString, ownType } from "../../resolve/types.ts";
import { choice, GUARD } from "../core/choices.ts";
import { refuse } from "../core/code.ts";
import type { Context } from "../core/context.ts";
import { fieldName } from "../core/names.ts";
import { attempt, marker, original, todoCall } from "../core/todo.ts";
import { classText, typeText } from "../core/type-text.ts";
import { zeroOf } from "../expressions/arrays.ts";
import { valueFor } from "../expressions/assignments.ts";
import { constructorArguments } from "../expressions/creation.ts";
import { defaultAnswer, mockedClass } from "../expressions/libraries/mockito.ts";
import { isInferred } from "../statements/locals.ts";
import { type Annotation, annotationsOf, decorator, decorators, usualDecorator } from "./annotations.ts";
import { access, memberScope } from "./bodies.ts";

/** What the members of a class leave for its constructor and for its tests. */
export interface ClassParts {
  /** The statements that initialize an instance, if they cannot stand with their fields. */
  readonly initializers: string[] | undefined;
  /** Why no instance of the class can be trusted. */
  readonly problems: string[];
  /** Members that go at the end of the class. */
  readonly last: string[][];
}

/** An initializer may need a name for `this`, as a method's code may. */
const withPrologue = (cx: Context, text: string): string =>
  cx.prologue.size + cx.hoisted.length === 0
    ? text
    : `(() => ${block([...cx.prologue, ...cx.hoisted, `return ${text};`])})()`;

function fieldDecorator(cx: Context, annotation: Annotation, { type }: Field): string | undefined {
  const { info, attributes } = annotation;
  if (info.module !== MOCK || info.name === "Captor") return usualDecorator(cx, annotation);
  if (isMockedCollection(type) && annotation.node.source.text.includes("@InjectMocks"))
    refuse("a mock of a collection that is passed on");
  if (info.name === "Mock")
    return isFunction(type)
      ? undefined
      : decorator(cx, annotation, {
          value: mockedClass(type),
          ...(attributes.has("answer") ? {} : { answer: defaultAnswer(type) }),
        });
  if (type.info?.node && type.info.origin === "source") cx.needs.uses.add(type.info.node);
  return decorator(
    cx,
    annotation,
    annotation.node.parent?.parent?.text.includes("=") ? {} : { value: type.info && classText(type.info) },
  );
}

/** A field whose initializer reaches a TODO gets its value when it is first used, so that other tests can run. */
function orOnFirstUse(
  cx: Context,
  node: Node,
  plain: string,
  field: Record<"head" | "name" | "written" | "text", string> & { isFinal: boolean },
): string {
  if (!cx.frame?.info.module || cx.needs.uses.size + cx.needs.todos.length === 0) return plain;
  const { head, name, written, text, isFinal } = field;
  const store = (value: string) =>
    call(GUARD, [
      head.includes("static") ? classText(cx.frame?.info as ClassInfo) : "this",
      quoted(name),
      `(): ${written} => ${value}`,
    ]);
  const setter = isFinal ? "" : `\n${head}set ${name}(value: ${written}) ${block([`${store("value")};`])}`;
  return choice(node, plain, `${head}get ${name}(): ${written} ${block([`return ${store(text)};`])}${setter}`);
}

export function fieldDeclaration(outside: Context, field: Field, parts: ClassParts): string[] {
  const { type, isStatic, owner } = field;
  const node = field.node as Node;
  const declaration = node.parent as Node;
  const cx = memberScope(outside, node, type);
  const [name, written] = [fieldName(field), typeText(type)];
  const annotations = annotationsOf(cx, declaration);
  const { lines: above, problems } = decorators(annotations, (each) => fieldDecorator(cx, each, field));
  const isFinal = declaration.has("final") || declaration.kind === "constant_declaration";
  const head = `${above.length > 0 ? "" : access(declaration, field.name, owner)}${isStatic ? "static " : ""}`;

  // Only the tests that use the field are pending, unless the framework or the port reads it unseen.
  const leftToDo = (reason: string): string[] => {
    if (
      annotations.length > 0 &&
      !annotations.some(({ info }) => /^(?:Mock|Captor|TempDir|Autowired|Inject)$/.test(info.name))
    )
      parts.problems.push(reason);
    const todo = todoCall(cx, reason);
    const setter = isFinal ? [] : [`${head}set ${name}(_: ${written}) ${block([`${todo};`])}`];
    return [
      marker(reason),
      ...original(cx, declaration),
      `${head}get ${name}(): ${written} ${block([`return ${todo};`])}`,
      ...setter,
    ];
  };
  if (problems[0]) return leftToDo(problems[0][1]);

  const initializer = node.find("value");
  if (isFunction(type) && annotations.some(({ info }) => info.name === "Mock"))
    return [`${head}${name} = ${reference(MOCK, "mockFunction")}<${written}>(${quoted(field.name)});`];
  if (!initializer) {
    const isSetLater =
      above.length > 0 || (declaration.has("final") && !isStatic) || !(isStatic || isPrimitive(type) || isString(type));
    return [...above, `${head}${name}${isSetLater && !isStatic ? `!: ${written}` : `: ${written} = ${zeroOf(type)}`};`];
  }
  return attempt(() => {
    const value = valueFor(cx, initializer, type);
    const text = withPrologue(cx, value.text);
    if (
      parts.initializers &&
      !isStatic &&
      value.constant === undefined &&
      (above.length === 0 || text.includes(".outer"))
    ) {
      parts.initializers.push(`this.${name} = ${text};`);
      return [...above, `${head}${name}!: ${written};`];
    }
    const isPlain = isInferred(value, type) && !(isFinal && value.constant !== undefined) && text.startsWith("new ");
    const plain = `${head}${isFinal ? "readonly " : ""}${name}${isPlain ? "" : `: ${written}`} = ${text};`;
    return [...above, above.length > 0 ? plain : orOnFirstUse(cx, node, plain, { head, name, written, text, isFinal })];
  }, leftToDo);
}

export function enumConstant(outside: Context, info: ClassInfo, node: Node): string[] {
  const cx = memberScope(outside, node, classType(info));
  const name = node.get("name").text;
  const field = info.members().fields.find((each) => each.node === node) as Field;
  const body = node.find("body");
  return attempt(
    () => {
      const { texts } = constructorArguments(cx, ownType(info), {
        node,
        name: "new",
        args: node.find("arguments")?.children ?? [],
      });
      const created = call(`new ${body ? `(${cx.file.translators.localClass(cx, body)})` : classText(info)}`, texts);
      const [written, text] = [
        classText(info),
        `${created}.as(${quoted(name)}, ${info.members().fields.indexOf(field)})`,
      ];
      const plain = `static readonly ${fieldName(field)}: ${written} = ${text};`;
      return [orOnFirstUse(cx, node, plain, { head: "static ", name: fieldName(field), written, text, isFinal: true })];
    },
    (reason) => [
      marker(reason),
      ...original(cx, node),
      `static get ${fieldName(field)}(): ${classText(info)} ${block([`return ${todoCall(cx, reason)};`])}`,
    ],
  );
}
