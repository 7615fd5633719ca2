import { ASSERTJ, TRUTH, TRUTH_METHODS } from "../../../mappings/libraries.ts";
import { CHAIN_BREAK, call, list } from "../../../print/code.ts";
import { helper, reference } from "../../../print/references.ts";
import { viewAs } from "../../../resolve/generics.ts";
import { jdkType } from "../../../resolve/jdk.ts";
import { offers } from "../../../resolve/libraries.ts";
import { argumentOf, type Type, UNKNOWN } from "../../../resolve/types.ts";
import { type Call, type Code, code, receiver, refuse } from "../../core/code.ts";
import type { Context } from "../../core/context.ts";
import { chainType } from "../../core/library-names.ts";
import { libraryArguments } from "./arguments.ts";
import { assertjStep } from "./assertj.ts";

/** A chain that has its value, and perhaps a message, but has asserted nothing yet. */
interface Subject extends Code {
  readonly value?: Code;
  readonly message?: string | undefined;
  readonly tolerance?: string;
}

function about(value: Code, message: string | undefined): Subject {
  if (!offers(ASSERTJ, "values", "assertThat")) refuse("specular has no assertThat");
  const described = message === undefined ? "" : `${CHAIN_BREAK}.as(${message})`;
  return {
    ...code(call(reference(ASSERTJ, "assertThat"), [value.text]) + described, chainType(TRUTH, value.type)),
    value,
    message,
  };
}

/** A step in a chain of Truth's, which becomes one of AssertJ's. */
export function truthCall(cx: Context, target: Subject | undefined, site: Call): Subject {
  const { name, node } = site;
  const texts = () => libraryArguments(cx, site).map(({ text }) => text);
  if (name === "assertWithMessage") return { ...code("", chainType(TRUTH)), message: texts().join(", ") };
  if (name === "assertThat" || name === "that")
    return about(libraryArguments(cx, { ...site, name: "value" })[0] as Code, target?.message);
  if (!target) return refuse(`no mapping for Truth's ${name}`);
  const { value, message } = target;
  const subject = argumentOf(target.type);
  const step = (method: string, args: readonly string[]) =>
    code(call(`${target.text}${CHAIN_BREAK}.${method}`, args), target.type);
  const further = (text: string, type: Type) => about(code(text, type), message);

  if (name === "inOrder" || name === "asList") return target;
  if (value && name === "hasMessageThat") return further(call(helper("messageOf"), [value.text]), jdkType("String"));
  if (value && name === "hasCauseThat") return further(`${receiver(value)}.cause as Error`, jdkType("Throwable"));
  if (name === "isWithin") return { ...target, tolerance: texts()[0] as string };
  if (name === "of" && target.tolerance)
    return step("isCloseTo", [...texts(), call(reference(ASSERTJ, "offset"), [target.tolerance])]);
  if (name === "isPositiveInfinity" || name === "isNegativeInfinity")
    return step("isEqualTo", [name === "isPositiveInfinity" ? "Infinity" : "-Infinity"]);

  const isOrdered = node.field === "object" && node.parent?.find("name")?.text === "inOrder";
  const isMap = name === "containsExactly" && viewAs(subject, "java.util.Map") !== undefined;
  const key = (isMap ? "containsExactlyEntriesIn" : name) + (isOrdered ? " inOrder" : "");
  const method =
    Object.hasOwn(TRUTH_METHODS, key) && offers(ASSERTJ, "members", TRUTH_METHODS[key] as string)
      ? (TRUTH_METHODS[key] as string)
      : refuse(`no mapping for Truth's ${key}`);
  const args = assertjStep(cx, isMap ? UNKNOWN : subject, { ...site, name: method }).args.map(({ text }) => text);
  if (!isMap) return step(method, args);
  const entries = args.flatMap((each, index) =>
    index % 2 === 0 ? list("[", [each, args[index + 1] as string], "]") : [],
  );
  return step(method, [call("new Map", [list("[", entries, "]")])]);
}
