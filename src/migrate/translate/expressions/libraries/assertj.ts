import { ASSERTJ, ELEMENT_METHODS, ELEMENT_STEPS, OTHER_STEPS } from "../../../mappings/libraries.ts";
import { elementOf, viewAs } from "../../../resolve/generics.ts";
import { jdkType } from "../../../resolve/jdk.ts";
import { argumentOf, arrayOf, isFloating, isIntegral, type Type, UNKNOWN } from "../../../resolve/types.ts";
import { type Call, type Code, refuse } from "../../core/code.ts";
import type { Context } from "../../core/context.ts";
import { coerce } from "../../core/convert.ts";
import { chainType } from "../../core/library-names.ts";
import { libraryArguments, like } from "./arguments.ts";

const contentOf = (type: Type): Type | undefined => elementOf(type) ?? viewAs(type, "java.util.Optional")?.args[0];

/** The arguments of a step in an AssertJ chain, and the type of the chain after it. `subject` is the type under test. */
export function assertjStep(cx: Context, subject: Type, site: Call): { args: Code[]; type: Type } {
  const { name } = site;
  if (/^(?:assertThat|then|assumeThat)(?:Object|List|Iterable|Collection|Stream|Comparable)?$/.test(name)) {
    const args = libraryArguments(cx, { ...site, name: "value" }).map((each) =>
      each.type.info?.written === "#StringBuilder" ? coerce(each, jdkType("String")) : each,
    );
    const type = args[0]?.type ?? UNKNOWN;
    return { args, type: chainType(ASSERTJ, type) };
  }
  const content = contentOf(subject);
  if (name === "hasToString" && (content || isFloating(subject) || viewAs(subject, "java.util.Map")))
    refuse("hasToString of a value that Java prints in its own way");
  const map = viewAs(subject, "java.util.Map");
  const isSoftly = /Softly$/.test(name);
  const parameters = isSoftly
    ? [chainType(ASSERTJ)]
    : map && /^(?:all|any|none)Satisfy$/.test(name)
      ? map.args
      : [ELEMENT_METHODS.test(name) ? (content ?? subject) : subject];
  const isAboutSize = /Size|Length|^element$|^as$|Index|Times|Count/.test(name);
  const compared = /^is(?:Not)?EqualTo$/.test(name) ? subject : (content ?? subject);
  const given = libraryArguments(cx, site, {
    value: compared,
    parameters,
    takesArrays: content?.name === "array" || content?.info?.written?.endsWith("[]"),
  });
  const args = given.map((each, index) => {
    if (isAboutSize) return isIntegral(each.type) ? like(each, { name: "int", args: [] }) : each;
    return like(
      each,
      map ? argumentOf(map, /Value/.test(name) || (/Entry/.test(name) && index === 1) ? 1 : 0) : compared,
    );
  });
  return { args, type: resultOf(name, subject, args) };
}

function resultOf(name: string, subject: Type, args: readonly Code[]): Type {
  const [first, second] = args;
  const named = args.map(({ type }) => viewAs(type, "java.lang.Class")).find(Boolean)?.args[0];
  if (name.startsWith("catch")) return named ?? jdkType("Throwable");
  if (name === "actual") return subject;
  if (/^(?:assertThat|then)(?:ThrownBy|Code|\w*Exception\w*)$/.test(name))
    return chainType(ASSERTJ, named ?? jdkType("Throwable"));
  if (ELEMENT_STEPS.test(name)) return chainType(ASSERTJ, contentOf(subject));
  if (!OTHER_STEPS.test(name)) return chainType(ASSERTJ, subject);
  const extracted =
    first?.type.name === "function" && !second && /^(?:extracting|map)$/.test(name)
      ? first.type.args.at(-1)
      : undefined;
  return chainType(ASSERTJ, extracted && elementOf(subject) ? arrayOf(extracted) : extracted);
}
