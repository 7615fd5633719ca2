import { JUPITER, TESTNG } from "../../mappings/libraries.ts";
import type { Node } from "../../parse/node.ts";
import { call, list, quoted } from "../../print/code.ts";
import { helper, local, reference } from "../../print/references.ts";
import { methodsOf } from "../../resolve/members.ts";
import { classType, isString, type Method, ownType, type Type } from "../../resolve/types.ts";
import { type Code, code, refuse } from "../core/code.ts";
import type { Context } from "../core/context.ts";
import { methodName } from "../core/names.ts";
import { stringType } from "../core/text.ts";
import { classText, typeText } from "../core/type-text.ts";
import { callOn } from "../expressions/calls.ts";
import { construct } from "../expressions/creation.ts";
import { type Annotation, attributeText, decorator, textOf, usualDecorator, valuesOf } from "./annotations.ts";
import { csvFileAttributes } from "./csv-files.ts";

// The annotations that give a test its arguments.

/** How Jupiter makes an argument from text, for the types that specular does not convert to by itself. */
function converter(cx: Context, node: Node, type: Type): string | undefined {
  const { info } = type;
  if (!info || isString(type) || /^(?:Object|CharSequence|UUID)$/.test(info.name) || info.origin === "library")
    return undefined;
  const text: Code = code(local("text"), stringType());
  const factories = info
    .members()
    .methods.filter(
      (each) =>
        each.isStatic &&
        each.name !== "new" &&
        each.parameters.length === 1 &&
        isString(each.parameters[0] as Type) &&
        each.returns.name === type.name,
    );
  const name = /enum|union/.test(info.kind)
    ? "valueOf"
    : info.name === "BigDecimal"
      ? undefined
      : factories.length === 1
        ? factories[0]?.name
        : undefined;
  const made = name
    ? callOn(cx, info, { node, name, args: [text] })
    : construct(cx, type, { node, name: "new", args: [text] });
  return `(${text.text}: string) => ${made.text}`;
}

const methodSource = (rows: string): string => call(`@${reference(JUPITER, "MethodSource")}`, [`() => ${rows}`]);

function enumSource(cx: Context, { node, attributes }: Annotation, method: Method): string {
  const written = attributes.get("value");
  const { info } = written ? cx.typeOf(written.at(0)) : (method.parameters[0] as Type);
  if (!info) return refuse("an @EnumSource without an enum");
  const all = callOn(cx, info, { node, name: "values", args: [] }).text;
  const names = valuesOf(attributes.get("names")).map((each) => quoted(textOf(cx, each)));
  if (names.length === 0) return methodSource(all);
  const name = callOn(cx, code(local("value"), classType(info)), { node, name: "name", args: [] }).text;
  const mode = attributes.get("mode")?.text.replace(/.*\./, "") ?? "INCLUDE";
  const matches = `(${local("pattern")}) => ${helper("wholeText")}(${helper("regex")}(${local("pattern")})).test(${name})`;
  const test = mode.startsWith("MATCH")
    ? `.${mode === "MATCH_ALL" ? "every" : "some"}(${matches})`
    : `.includes(${name})`;
  return methodSource(
    `${all}.filter((${local("value")}) => ${/EXCLUDE|NONE/.test(mode) ? "!" : ""}${list("[", names, "]")}${test})`,
  );
}

/** The method that gives the rows may have a new name, or lie in a class that is no longer around this one. */
function sourceName(cx: Context, node: Node, written: string, test: Method): string {
  const [, owner, name = ""] = /^(?:(.*)#)?([^(]*)/.exec(written) ?? [];
  const info = owner ? cx.program.classAt(node, owner.split(/[.$]/)) : test.owner;
  const found = methodsOf(ownType(info), name).find(({ method }) => method !== test)?.method;
  if (found?.node) cx.needs.uses.add(found.node);
  if (!owner) return quoted(found ? methodName(found) : name);
  return `() => ${classText(info)}.${found ? methodName(found) : name}()`;
}

/** A decorator of a method. */
export function methodDecorator(cx: Context, annotation: Annotation, method: Method): string | undefined {
  const { info, attributes, node } = annotation;
  if (info.module === TESTNG) return testNgDecorator(cx, annotation, method);
  if (info.module !== JUPITER) return usualDecorator(cx, annotation);
  const converters = () => method.parameters.map((type) => converter(cx, node, type));
  switch (info.name) {
    case "EnumSource":
      return enumSource(cx, annotation, method);
    case "MethodSource": {
      const written = valuesOf(attributes.get("value")).map((each) => textOf(cx, each));
      const names = (written.length > 0 ? written : [method.name]).map((each) => sourceName(cx, node, each, method));
      return decorator(cx, annotation, { value: names.length > 1 ? list("[", names, "]") : names[0] });
    }
    case "ValueSource": {
      const [convert] = attributes.has("strings") ? converters() : [];
      return convert
        ? methodSource(
            `${list(
              "[",
              valuesOf(attributes.get("strings")).map((each) => attributeText(cx, each)),
              "]",
            )}.map(${convert}).map((${local("value")}) => [${local("value")}])`,
          )
        : decorator(cx, annotation);
    }
    case "CsvFileSource":
    case "CsvSource": {
      const found = converters();
      const given = method.parameters.filter((type) => type.info?.origin !== "library");
      const types = () =>
        given.map((type, index) => found[index] ?? quoted(typeText(type).replace("unknown", "string")));
      return decorator(cx, annotation, {
        ...(info.name === "CsvFileSource" ? csvFileAttributes(cx, annotation) : {}),
        ...(found.some(Boolean) ? { types: list("[", types(), "]") } : {}),
      });
    }
    default:
      return usualDecorator(cx, annotation);
  }
}

function testNgDecorator(cx: Context, annotation: Annotation, method: Method): string {
  const { info, attributes } = annotation;
  // A provider is known by its method's name, which may have changed.
  if (info.name === "DataProvider" && !attributes.has("name") && methodName(method) !== method.name)
    return decorator(cx, annotation, { name: quoted(method.name) });
  const provider = attributes.get("dataProvider");
  const holder = attributes.get("dataProviderClass");
  if (provider) useProvider(cx, holder ? cx.typeOf(holder.at(0)) : ownType(method.owner), textOf(cx, provider));
  return decorator(cx, annotation);
}

function useProvider(cx: Context, type: Type, name: string): void {
  for (const each of type.info?.members().methods ?? []) {
    const marker = each.node?.annotations.find(({ text }) => text.includes("DataProvider"));
    if (marker && (marker.text.includes('"') ? marker.text.includes(`"${name}"`) : each.name === name))
      cx.needs.uses.add(each.node as Node);
  }
  for (const parent of type.info?.supertypes() ?? []) useProvider(cx, parent, name);
}
