import type { Node } from "../../parse/node.ts";
import { block, call, list } from "../../print/code.ts";
import { local } from "../../print/references.ts";
import { constructorsOf, superclassOf } from "../../resolve/members.ts";
import { type ClassInfo, type Method, ownType, type Type, VOID } from "../../resolve/types.ts";
import type { Context, Frame } from "../core/context.ts";
import { fieldName, hasAnnotation } from "../core/names.ts";
import { attempt, marker, original, todoCall } from "../core/todo.ts";
import { isThrowable, typeText } from "../core/type-text.ts";
import { constructorArguments, isInner } from "../expressions/creation.ts";
import { dispatchOrder } from "../expressions/dispatch.ts";
import { untypedArguments } from "../expressions/untyped.ts";
import { declareParameters, fromRow, memberScope, type Parameter, parameterText } from "./bodies.ts";
import { componentsOf } from "./records.ts";

interface Constructor {
  readonly method: Method | undefined;
  readonly parameters: readonly Parameter[];
  /** Whether it calls another constructor of its class. */
  readonly delegates: boolean;
  /** The arguments for that one, or for the base class's. */
  readonly passed: readonly string[];
  readonly body: readonly string[];
}

/** The class that the output extends. */
export function baseOf(info: ClassInfo): Type | undefined {
  const base = info.kind === "interface" ? undefined : superclassOf(info);
  const parent = base?.info;
  if (parent?.origin === "jdk") return parent.name === "Enum" || isThrowable(parent) ? base : undefined;
  return parent && parent.origin !== "missing" ? base : undefined;
}

function readConstructor(outside: Context, info: ClassInfo, method: Method | undefined): Constructor {
  const node = method?.node ?? (info.node as Node);
  const cx = memberScope(outside, node, VOID);
  const parameters = method ? declareParameters(cx, method) : [];
  const code = node === info.node ? undefined : node.get("body");
  const first = code?.child("explicit_constructor_invocation");
  const delegates = first?.get("constructor").kind === "this";
  const target = delegates ? ownType(info) : baseOf(info);
  const site = { node, name: "new", args: first?.get("arguments").children ?? [] };
  // There is no `this` yet, so the outer instance is the parameter.
  const early = cx.inner({ frame: { ...(cx.frame as Frame), ...(isInner(info) && { outerOf: () => "outer" }) } });
  for (const [name, variable] of cx.variables) early.variables.set(name, variable);
  const notes: string[] = [];
  const passed = attempt(
    () =>
      !target
        ? []
        : /jdk|library/.test(target.info?.origin ?? "")
          ? untypedArguments(early, site.args)
          : constructorArguments(early, target, site).texts.slice(Number(delegates && isInner(info))),
    (reason) => {
      notes.push(marker(reason), ...original(cx, first ?? node.get("name")));
      return [`...(${todoCall(cx, reason)} as [])`];
    },
  );
  const rest = code?.children.filter((each) => each !== first) ?? [];
  const statements =
    code && (rest.length > 0 || !first) ? cx.file.translators.statements(cx, code, first ? rest : undefined) : [];
  const stores =
    node.kind === "constructor_declaration"
      ? []
      : componentsOf(info).map((field, index) => `this.${fieldName(field)} = ${parameters[index]?.name};`);
  return {
    method,
    parameters,
    delegates,
    passed,
    body: [
      ...notes,
      ...(hasAnnotation(info.node, /^RunWith$/) ? parameters.flatMap(fromRow) : []),
      ...cx.prologue,
      ...statements,
      ...stores,
    ],
  };
}

/** The one constructor of a class. `first` holds the statements that come before the body of any of Java's. */
export function constructorDeclaration(cx: Context, info: ClassInfo, first: readonly string[]): string[] {
  const methods = constructorsOf(info);
  const base = baseOf(info);
  const outer = isInner(info)
    ? [`outer: ${typeText(ownType(info.outer as ClassInfo)).replace(/<.*>/, (all) => all.replace(/\w+/g, "any"))}`]
    : [];
  const inheritsOuter = base?.info && isInner(base.info);
  const head = (parameters: readonly string[], keyword = `${inheritsOuter ? "override " : ""}readonly `) =>
    `constructor${list("(", [...outer.map((each) => keyword + each), ...parameters], ")")}`;
  if (methods.length === 0 && info.name.startsWith("$")) {
    return first.length === 0
      ? []
      : [`constructor(...args: any[]) ${block([...(base ? ["super(...(args as []));"] : []), ...first])}`];
  }
  const all = (methods.length > 0 ? methods : [undefined]).map((method) => readConstructor(cx, info, method));
  const [only] = all as [Constructor];
  if (all.length === 1) {
    if (!only.method && first.length + outer.length === 0) return [];
    if (only.method?.node === info.node && first.length === 0) {
      return [
        `${head(only.parameters.map((each, index) => `readonly ${parameterText({ ...each, name: fieldName(componentsOf(info)[index] as never) })}`))} {}`,
      ];
    }
    return [
      `${head(only.parameters.map(parameterText))} ${block([...(base ? [`${call("super", only.passed)};`] : []), ...first, ...only.body])}`,
    ];
  }
  return [
    ...all.map((each) => `${head(each.parameters.map(parameterText), "")};`),
    `${head(["...args: any[]"])} ${block(dispatching(all, base !== undefined, first))}`,
  ];
}

/** The body of a constructor that stands for several. One that calls another replaces `args`, and finishes afterwards. */
function dispatching(all: readonly Constructor[], hasBase: boolean, first: readonly string[]): string[] {
  const order = dispatchOrder(all.map(({ method }) => method as Method)).map(({ method, condition }) => ({
    ...(all.find((each) => each.method === method) as Constructor),
    condition,
  }));
  const unpack = ({ parameters }: Constructor, lines: readonly string[]) =>
    parameters.length === 0 || lines.length === 0
      ? lines
      : [
          `const ${list(
            "[",
            parameters.map(({ name, isRest }) => (isRest ? `...${name}` : name)),
            "]",
          )} = args as ${list(
            "[",
            parameters.map(({ type, isRest }) => `${isRest ? "..." : ""}${typeText(type)}`),
            "]",
          )};`.replace(
            "const",
            lines.some((line) =>
              parameters.some(({ name }) => new RegExp(`(?<![\\w.])${name}(?: \\S*= |\\+\\+|--)`).test(line)),
            )
              ? "let"
              : "const",
          ),
          ...lines,
        ];
  const branches = (
    some: typeof order,
    linesOf: (each: Constructor) => readonly string[],
    otherwise?: string,
  ): string[] => {
    const bodies = some
      .filter(
        (each, index) =>
          linesOf(each).length > 0 ||
          some.slice(index + 1).some((other) => other.parameters.length === each.parameters.length),
      )
      .map((each) => `if (${each.condition}) ${block(unpack(each, linesOf(each)))}`);
    if (some.every((each) => linesOf(each).length === 0)) return [];
    return some.length === 1 && !otherwise
      ? [...unpack(some[0] as Constructor, linesOf(some[0] as Constructor))]
      : [[...bodies, ...(otherwise ? [block([otherwise])] : [])].join(" else ")];
  };
  const [later, inherited] = [local("afterwards"), local("inherited")];
  const delegating = order.filter(({ delegates }) => delegates);
  const primary = order.filter(({ delegates }) => !delegates);
  const finishesLater = delegating.some(({ body }) => body.length > 0);
  const lines = finishesLater ? [`const ${later}: ((this: any) => void)[] = [];`] : [];
  const replace = (each: Constructor) =>
    each.delegates
      ? [
          ...(each.body.length > 0 ? [`${later}.unshift(function () ${block(each.body)});`] : []),
          `args = ${list("[", each.passed, "]")};`,
        ]
      : ["break;"];
  const isOneStep =
    delegating.length === 1 &&
    !delegating[0]?.method?.isVariadic &&
    order.every((each) => each.delegates || each.parameters.length !== delegating[0]?.parameters.length);
  if (isOneStep)
    lines.push(
      `if (${delegating[0]?.condition}) ${block(unpack(delegating[0] as Constructor, replace(delegating[0] as Constructor)))}`,
    );
  else if (delegating.length > 0)
    lines.push(
      `for (;;) ${block([[...order.map((each) => `if (${each.condition}) ${block(each.delegates ? unpack(each, replace(each)) : replace(each))}`), block(["break;"])].join(" else ")])}`,
    );
  if (hasBase && primary.every(({ passed }) => passed.length === 0 || passed.join() === "outer"))
    lines.push(`${call("super", primary[0]?.passed ?? [])};`);
  else if (hasBase) {
    lines.push(
      `let ${inherited}: any[] = [];`,
      ...branches(
        primary,
        (each) => [`${inherited} = ${list("[", each.passed, "]")};`],
        "// No other constructor is left.",
      ),
    );
    lines.push(`super(...(${inherited} as [${primary[0]?.passed.map(() => "any").join(", ")}]));`);
  }
  return [
    ...lines,
    ...first,
    ...branches(primary, ({ body }) => body),
    ...(finishesLater ? [`for (const finish of ${later}) finish.call(this);`] : []),
  ];
}
