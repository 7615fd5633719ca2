import { FRAMEWORK_MODULES, JUNIT, JUPITER } from "../../mappings/libraries.ts";
import { IDLE_ANNOTATIONS } from "../../mappings/unsupported.ts";
import { annotationName, type Node } from "../../parse/node.ts";
import { call, list, object, quoted } from "../../print/code.ts";
import { reference } from "../../print/references.ts";
import { offers } from "../../resolve/libraries.ts";
import type { ClassInfo } from "../../resolve/types.ts";
import { loose, refuse } from "../core/code.ts";
import type { Context } from "../core/context.ts";
import { attempt } from "../core/todo.ts";
import { classText } from "../core/type-text.ts";
import { literalOf } from "../expressions/literals.ts";

export interface Annotation {
  readonly node: Node;
  readonly info: ClassInfo;
  /** Its attributes. A lone one is called "value". */
  readonly attributes: ReadonlyMap<string, Node>;
}

/** The annotations of a declaration that mean something. One that is composed of others stands for those. */
export function annotationsOf(cx: Context, declaration: Node, seen = new Set<Node>()): Annotation[] {
  seen.add(declaration);
  return declaration.annotations.flatMap((node): Annotation[] => {
    if (IDLE_ANNOTATIONS.test(annotationName(node))) return [];
    const info = cx.program.classAt(node, node.get("name").text.split("."));
    if (info.origin === "source" && info.node) {
      const parts = seen.has(info.node) ? [] : annotationsOf(cx, info.node, seen);
      // Otherwise only reflection can see it, and that is left to do where it stands.
      return parts;
    }
    const given = node.find("arguments")?.children ?? [];
    return [
      {
        node,
        info,
        attributes: new Map(
          given.map((each) =>
            each.kind === "element_value_pair" ? [each.get("key").text, each.get("value")] : ["value", each],
          ),
        ),
      },
    ];
  });
}

export const valuesOf = (node: Node | undefined): readonly Node[] =>
  node?.kind === "element_value_array_initializer" ? node.children : node ? [node] : [];

export const textOf = (cx: Context, node: Node): string =>
  String(cx.expression(node).constant ?? refuse("an annotation whose value is not known"));

export function attributeText(cx: Context, node: Node): string {
  if (node.kind === "element_value_array_initializer")
    return list(
      "[",
      node.children.map((each) => attributeText(cx, each)),
      "]",
    );
  if (node.kind.endsWith("annotation")) refuse("an annotation inside an annotation");
  const value = cx.inner({ inlinesConstants: true }).expression(node);
  if (value.type.name === "java.util.concurrent.TimeUnit")
    return `${reference(JUPITER, "TimeUnit")}.${node.text.replace(/.*\./, "")}`;
  return value.type.name === "bigint" &&
    value.constant !== undefined &&
    node.parent?.kind === "element_value_pair" &&
    !/^longs/.test(node.parent.text)
    ? literalOf(value.constant, { name: "long", args: [] }).text
    : loose(value).text;
}

/** Attributes that only concern threads. */
const IDLE_ATTRIBUTES = /^(?:parallel|threadPoolSize|maxCharsPerColumn)$/;

/** A decorator. `replaced` has attributes to use in place of the written ones. */
export function decorator(
  cx: Context,
  { info, attributes }: Annotation,
  replaced: Record<string, string | undefined> = {},
): string {
  const { module = "", name } = info;
  if (info.origin === "missing") refuse(`unknown annotation @${name}`);
  if (info.origin === "library" && !offers(module, "values", name)) refuse(`specular has no @${name}`);
  const entries = Object.entries({
    ...Object.fromEntries(
      [...attributes].map(([key, node]) => [
        key,
        key in replaced || IDLE_ATTRIBUTES.test(key) ? undefined : attributeText(cx, node),
      ]),
    ),
    ...replaced,
  }).filter(([, text]) => text !== undefined);
  const head = `@${classText(info)}`;
  const value = entries.find(([key]) => key === "value")?.[1];
  const options = entries
    .filter(([key]) => key !== "value" || (entries.length > 1 && !POSITIONAL.test(name)))
    .map(([key, text]) => `${key}: ${text}`);
  const args = [
    ...(value !== undefined && (entries.length === 1 || POSITIONAL.test(name)) ? [value] : []),
    ...(options.length > 0 ? [object(options)] : []),
  ];
  return args.length === 0 ? head : call(head, args);
}

const POSITIONAL = /^(?:Mock|EnumSource)$/;

/** Tries to write each annotation with `write`. What it cannot write is a reason for its owner to be pending. */
export function decorators(
  annotations: readonly Annotation[],
  write: (annotation: Annotation) => string | undefined,
): { lines: string[]; problems: [Annotation, string][] } {
  const problems: [Annotation, string][] = [];
  const lines = annotations.flatMap(
    (each) =>
      attempt(
        () => write(each),
        (reason) => void problems.push([each, reason]),
      ) ?? [],
  );
  return { lines, problems };
}

/** A decorator that needs nothing but its attributes, or that of a class which is only a name here. */
export function usualDecorator(cx: Context, annotation: Annotation): string | undefined {
  const { info, attributes } = annotation;
  const value = valuesOf(attributes.get("value"));
  const classNames = () => value.map((each) => each.text.replace(/\.class$/, "").replace(/.*\./, ""));
  if (info.module === JUNIT && info.name === "Category")
    return decorator(cx, annotation, { value: list("[", classNames().map(quoted), "]") });
  // Its member classes are exported, so they run by themselves.
  if (info.module === JUNIT && info.name === "RunWith" && classNames()[0] === "Enclosed") return undefined;
  if (info.origin === "library" && /^(?:Tags|Extensions)$/.test(info.name)) {
    const inner = { annotations: value } as Node;
    return annotationsOf(cx, inner)
      .map((each) => decorator(cx, each))
      .join("\n");
  }
  return decorator(cx, annotation);
}

/** The entry point whose decorators a file uses. */
export function frameworkOf(node: Node): string {
  return FRAMEWORK_MODULES.find(([sign]) => node.source.text.includes(sign))?.[1] ?? JUPITER;
}
