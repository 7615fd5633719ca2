import { MOCK } from "../../../mappings/libraries.ts";
import type { Node } from "../../../parse/node.ts";
import { call, object, quoted } from "../../../print/code.ts";
import { helper, reference } from "../../../print/references.ts";
import { ancestry, bindingsOf, substitute, viewAs } from "../../../resolve/generics.ts";
import { jdkType } from "../../../resolve/jdk.ts";
import { isFunction, signatureOf } from "../../../resolve/members.ts";
import { isMockedCollection, mockedType } from "../../../resolve/mocked.ts";
import {
  BIGINT,
  BOOLEAN,
  CHAR,
  CONSTRUCTOR,
  DOUBLE,
  FLOAT,
  INT,
  isNumeric,
  isObject,
  isUnknown,
  type Type,
  UNKNOWN,
} from "../../../resolve/types.ts";
import { type Call, type Code, code, isCode, refuse } from "../../core/code.ts";
import type { Context } from "../../core/context.ts";
import { coerce } from "../../core/convert.ts";
import { chainType } from "../../core/library-names.ts";
import { capitalized, methodName } from "../../core/names.ts";
import { classText, existsAtRunTime, typeText } from "../../core/type-text.ts";
import { isLambda } from "../applicability.ts";
import { libraryArguments } from "./arguments.ts";

/** What Mockito returns from a method of this type that is not stubbed, unless that is null. */
function emptyValue(type: Type): string | undefined {
  if (type.absent === "undefined" || viewAs(type, "java.util.Optional")) return "undefined";
  if (isNumeric(type)) return { bigint: "0n", char: '"\\0"' }[type.name] ?? "0";
  const written = typeText(type);
  if (written === "boolean") return "false";
  if (
    written.endsWith("[]") ||
    viewAs(type, "java.util.Collection")?.name === type.name ||
    type.name === "java.lang.Iterable"
  )
    return "[]";
  return /^(?:Map|Set)</.test(written) ? `new ${written.slice(0, 3)}()` : undefined;
}

/** The answer that gives a mock of this type Mockito's defaults. There is none if they are all null. */
export function defaultAnswer(type: Type): string | undefined {
  const values = new Map<string, string | undefined>();
  for (const each of ancestry(type).reverse()) {
    for (const method of each.info?.origin === "jdk" ? [] : (each.info?.members().methods ?? [])) {
      if (!method.isStatic && method.name !== CONSTRUCTOR && /^(?!equals$|hashCode$)\w+$/.test(method.name))
        values.set(methodName(method), emptyValue(substitute(method.returns, bindingsOf(each))));
    }
  }
  const entries = [...values].flatMap(([name, value]) => (value && value !== "undefined" ? `${name}: ${value}` : []));
  return entries.length > 0 ? call(helper("defaults"), [object(entries)]) : undefined;
}

/** A class that a mock can be made of, or `undefined` for a type that exists only for the compiler. */
export function mockedClass(type: Type): string | undefined {
  const { info } = type;
  if (
    info?.origin === "jdk" && !isFunction(type) && info.kind === "interface"
      ? !info.written?.startsWith("#")
      : info?.origin === "jdk" && !isFunction(type) && !info.written?.startsWith("#") && !isObject(type)
  )
    refuse(`a mock of ${info?.qualified}`);
  if (info?.problem) refuse(info.problem);
  return info && existsAtRunTime(info) && info.kind !== "interface" && !info.isOpaque && !isObject(type)
    ? classText(info)
    : undefined;
}

const typeIn = (cx: Context, argument: Node | Code | undefined): Type | undefined =>
  argument && !isCode(argument) && argument.kind === "class_literal" ? cx.typeOf(argument.at(0)) : undefined;

export function mockOf(cx: Context, site: Call): Code {
  const named = typeIn(cx, site.args[0]);
  const type = mockedType(
    (named?.name === site.expected?.name ? site.expected : named) ??
      site.expected ??
      refuse("a mock whose type is not known"),
  );
  const options = libraryArguments(cx, { ...site, args: site.args.slice(named ? 1 : 0) });
  if (isFunction(type)) return code(call(`${reference(MOCK, "mockFunction")}<${typeText(type)}>`, []), type);
  const [option] = options;
  const answer = option && option.type.info?.origin === "library" ? undefined : defaultAnswer(type);
  const settings =
    option && answer
      ? [`${reference(MOCK, "withSettings")}().name(${option.text}).defaultAnswer(${answer})`]
      : [option?.text ?? answer ?? []].flat();
  const made = mockedClass(type);
  const args = made
    ? [made, ...settings]
    : option?.text.startsWith('"')
      ? settings
      : [quoted(type.info?.name ?? "mock"), ...settings];
  return code(
    call(
      `${reference(MOCK, "mock")}${made && type.args.length === 0 ? "" : `<${isObject(type) ? "object" : typeText(type)}>`}`,
      args,
    ) + (isMockedCollection(type) ? " as any" : ""),
    type,
    isMockedCollection(type) ? 0 : undefined,
  );
}

const MATCHED: Readonly<Record<string, () => Type>> = {
  anyString: () => jdkType("String"),
  anyInt: () => INT,
  anyLong: () => ({ name: "long", args: [] }),
  anyDouble: () => DOUBLE,
  anyFloat: () => FLOAT,
  anyChar: () => CHAR,
  anyBoolean: () => BOOLEAN,
};

/** The arguments and the result of one of Mockito's methods. `subject` is the type that its chain is about. */
export function mockitoStep(
  cx: Context,
  subject: Type | undefined,
  site: Call,
): { name?: string; args: Code[]; type: Type } {
  const { name, expected } = site;
  const chain = (about?: Type) => chainType(MOCK, about);
  const named = typeIn(cx, site.args[0]);
  if (named && /^(?:any|isA|nullable|forClass|getArgument)$/.test(name)) {
    const exists = named.info && existsAtRunTime(named.info) && named.info.kind !== "interface";
    const type = name === "forClass" ? (expected?.info ? expected : chain(named)) : named;
    if (named.info && !exists && !/\[\]$|^(?:Map|Set)</.test(typeText(named)))
      return { name: { forClass: "captor", nullable: "any" }[name] ?? "notNull", args: [], type };
    return { args: libraryArguments(cx, site), type };
  }
  if (/^(?:then|will|do)Answer$|^(?:then|will)$/.test(name) && site.args[0] && isLambda(site.args[0])) {
    const answer = cx.expression(site.args[0], {
      name: "function",
      args: [chain(), subject ?? UNKNOWN],
    });
    return { args: [code(object([`answer: ${answer.text}`]), UNKNOWN)], type: chain(subject) };
  }
  const isValue = /^(?:thenReturn|willReturn|eq|same|gt|lt|geq|leq)$/.test(name);
  const wanted = subject ?? expected;
  const given = libraryArguments(cx, site, {
    value: isValue ? wanted : undefined,
    parameters: [MATCHED[`any${capitalized(name.replace(/That$/, ""))}`]?.() ?? wanted ?? UNKNOWN],
  });
  const args = isValue && wanted && !isUnknown(wanted) ? given.map((each) => coerce(each, wanted)) : given;
  const first = args[0]?.type ?? UNKNOWN;
  const result = (type: Type) => ({ args, type });

  if (name === "spy" && mockedType(first) !== first) refuse(`a spy on ${first.name}`);
  if (/^(?:verify|spy|eq|same)$/.test(name) && first.name !== "function") return result(first);
  if (/^(?:when|given|then)$/.test(name)) {
    // After doReturn(…) these take the mock, and otherwise a call of it.
    const isMock = subject?.name === "stubber";
    return result(isMock ? first : chain(first.name === "function" ? signatureOf(first)?.result : first));
  }
  if (/^(?:do|will)[A-Z]/.test(name) && (!subject || subject.name === "stubber"))
    return result(chain({ name: "stubber", args: [] }));
  if (/^(?:should|capture|getValue)$/.test(name)) return result(subject ?? UNKNOWN);
  if (name === "getAllValues") return result(jdkType("List", subject ?? UNKNOWN));
  if (/^(?:getArgument|getMock|callRealMethod)$/.test(name))
    return result(expected && !isObject(expected) ? expected : UNKNOWN);
  if (name === "getArguments") return result({ name: "array", args: [UNKNOWN] });
  if (name === "anyLong" && expected?.name === "bigint") return result(BIGINT);
  if (
    !subject &&
    /^(?:any\w*|is(?:Not)?Null|notNull|\w+That|contains|matches|startsWith|endsWith|not|and|or|gt|lt|geq|leq|refEq|aryEq)$/.test(
      name,
    )
  ) {
    // A matcher stands for any value, and must not be converted as one.
    return result(
      expected && !isUnknown(expected)
        ? { ...expected, isBoxed: false }
        : name === "anyLong"
          ? { name: "number", args: [] }
          : (MATCHED[name]?.() ?? UNKNOWN),
    );
  }
  return result(chain(subject));
}
