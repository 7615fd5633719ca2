import { JUNIT } from "../../../mappings/libraries.ts";
import { call, quoted } from "../../../print/code.ts";
import { viewAs } from "../../../resolve/generics.ts";
import {
  argumentOf,
  type ClassInfo,
  isFloating,
  isNumeric,
  isString,
  type Type,
  UNKNOWN,
  VOID,
} from "../../../resolve/types.ts";
import { type Call, type Code, code, refuse } from "../../core/code.ts";
import type { Context } from "../../core/context.ts";
import { libraryFunction } from "../../core/library-names.ts";
import { asPrinted } from "../../core/text.ts";
import { aligned, libraryArguments, wholeHint } from "./arguments.ts";

/** A call of JUnit's or TestNG's own assertions. */
export function assertion(cx: Context, owner: ClassInfo, site: Call): Code {
  let { name } = site;
  const args = libraryArguments(cx, site, { value: name.endsWith("Equals") ? wholeHint(site) : undefined });
  if (/^assert(?:Not)?Equals$/.test(name)) {
    const hasMessage =
      owner.module === JUNIT &&
      (args.length === 4 ||
        (args.length === 3 && !isNumeric((args[0] as Code).type) && !isFloating((args[2] as Code).type)) ||
        (isString((args[0] as Code).type) && args.length === 3));
    const at = Number(hasMessage);
    const [a, b] = aligned(args[at] as Code, args[at + 1] as Code);
    args.splice(at, 2, a, b);
    const isPlain = ({ type }: Code) => isNumeric(type) && !type.isBoxed && type.name !== "number";
    if (
      owner.qualified === "org.junit.Assert" &&
      name === "assertEquals" &&
      args.length === at + 2 &&
      isPlain(a) &&
      isPlain(b) &&
      (isFloating(a.type) || isFloating(b.type))
    ) {
      return code(
        call(libraryFunction(owner, "fail"), [quoted("JUnit 4 needs a delta to compare floating-point numbers")]),
        VOID,
      );
    }
    // Java's arrays are equal only to themselves.
    const isJavaArray = ({ type }: Code) => type.name === "array" && !type.mayBeList;
    if (!owner.qualified.startsWith("org.testng") && isJavaArray(a) && isJavaArray(b))
      name = name.replace("Equals", "Same");
  }
  if (
    /^assert(?:Not)?Same$/.test(name) &&
    args.slice(-3).filter(({ type }) => isString(type)).length > 1 &&
    name === "assertNotSame"
  )
    refuse("the identity of strings");
  if (name === "fail" && args[0] && !isString(args[0].type) && args[0].type.name === "java.lang.StringBuilder")
    args[0] = asPrinted(args[0]);
  return code(
    call(
      libraryFunction(owner, name),
      args.map(({ text }) => text),
    ),
    resultOf(name, args),
  );
}

function resultOf(name: string, args: readonly Code[]): Type {
  const type = args.map((each) => viewAs(each.type, "java.lang.Class")).find(Boolean);
  if (/^(?:assertThrows\w*|expectThrows|assertInstanceOf)$/.test(name)) return argumentOf(type);
  return /^assert(?:DoesNotThrow|Timeout\w*)$/.test(name)
    ? (args.find((each) => each.type.name === "function")?.type.args.at(-1) ?? UNKNOWN)
    : name === "fail"
      ? UNKNOWN
      : VOID;
}
