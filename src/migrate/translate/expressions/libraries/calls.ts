import { ASSERTJ, AWAITILITY, HAMCREST, MOCK, STATIC_HOLDERS, TRUTH } from "../../../mappings/libraries.ts";
import { CHAIN_BREAK, call } from "../../../print/code.ts";
import { reference } from "../../../print/references.ts";
import { elementOf } from "../../../resolve/generics.ts";
import { jdkType } from "../../../resolve/jdk.ts";
import { offers } from "../../../resolve/libraries.ts";
import { argumentOf, BOOLEAN, type ClassInfo, INT, type Type, UNKNOWN } from "../../../resolve/types.ts";
import { type Call, type Code, code, isCode, Precedence, receiver, refuse } from "../../core/code.ts";
import type { Context } from "../../core/context.ts";
import { chainType, libraryFunction } from "../../core/library-names.ts";
import { awaitHere } from "../../core/templates.ts";
import { classText } from "../../core/type-text.ts";
import { libraryArguments, like } from "./arguments.ts";
import { assertion } from "./assertions.ts";
import { assertjStep } from "./assertj.ts";
import { awaitilityCall } from "./awaitility.ts";
import { mockitoStep, mockOf } from "./mockito.ts";
import { truthCall } from "./truth.ts";

/** A call of a test library: of a static method or the constructor of `owner`, or of a method of `target`. */
export function callLibrary(cx: Context, owner: ClassInfo, target: Code | undefined, site: Call): Code {
  const { module } = owner;
  const { name } = site;
  if (module === TRUTH) return truthCall(cx, target, site);
  if (module === AWAITILITY) return awaitilityCall(cx, target, site);
  if (name === "new")
    return code(
      call(
        `new ${classText(owner)}`,
        libraryArguments(cx, site, { parameters: site.expected?.args }).map(({ text }) => text),
      ),
      UNKNOWN,
    );
  if (module === MOCK && name === "mock" && !target) return mockOf(cx, site);
  if (
    module !== ASSERTJ &&
    !target &&
    STATIC_HOLDERS.test(owner.name) &&
    /^(?:assert(?!That)|assum(?!eThat)|fail|expectThrows)/.test(name)
  )
    return assertion(cx, owner, site);
  if (target && !offers(module, "members", name) && !offers(module, "values", name))
    refuse(`specular has no ${name} in ${module}`);

  const subject = target && argumentOf(target.type);
  const step: { name?: string; args: Code[]; type: Type } =
    module === ASSERTJ
      ? assertjStep(cx, subject ?? UNKNOWN, site)
      : module === MOCK
        ? mockitoStep(cx, subject, site)
        : otherStep(cx, module, site);
  const callee = step.name
    ? reference(module as string, step.name)
    : target
      ? `${receiver(target)}${target.text.endsWith(")") ? CHAIN_BREAK : ""}.${name}`
      : libraryFunction(owner, name);
  const text = call(
    callee,
    step.args.map((each) => each.text),
  );
  // A rule's statement runs the test, and an assertion about a future waits for it.
  const isAsync =
    (owner.name === "Statement" && name === "evaluate") ||
    name === "proceed" ||
    (module === ASSERTJ && /^(?:isCompleted|succeedsWithin|failsWithin|isNotCompleted|isDone)/.test(name));
  if (!isAsync) return code(text, step.type);
  awaitHere(cx);
  return code(`await ${text}`, step.type, Precedence.unary);
}

function otherStep(cx: Context, module: string | undefined, site: Call): { args: Code[]; type: Type } {
  const { name, expected } = site;
  if (/^(?:assert|assume|check)That$/.test(name)) {
    // The value's type tells the matcher what form its numbers must have.
    const values = libraryArguments(cx, { ...site, name: "value", args: site.args.slice(0, -1) });
    const last = libraryArguments(
      cx,
      { ...site, args: site.args.slice(-1) },
      { value: chainType(HAMCREST, values.at(-1)?.type) },
    );
    return { args: [...values, ...last], type: UNKNOWN };
  }
  if (module === HAMCREST && expected?.info?.module === HAMCREST) {
    const subject = argumentOf(expected);
    const compared = /Size|Length/.test(name)
      ? INT
      : /^(?:contains|hasItem|everyItem|arrayContaining)/.test(name)
        ? (elementOf(subject) ?? UNKNOWN)
        : subject;
    const args = site.args.flatMap((each) => {
      const isMatcher = !isCode(each) && each.kind === "method_invocation" && !each.find("object");
      return libraryArguments(
        cx,
        { ...site, args: [each] },
        { value: isMatcher ? chainType(HAMCREST, compared) : compared, takesArrays: compared.name === "array" },
      );
    });
    return { args: args.map((each) => like(each, compared)), type: chainType(module, subject) };
  }
  return { args: libraryArguments(cx, site), type: resultOf(module, name) };
}

/** What the methods of the frameworks' own objects return, as far as their names tell. */
function resultOf(module: string | undefined, name: string): Type {
  if (/^get\w*(?:Name|String|Description|Id|Parameter)$|^toString$/.test(name) && name !== "getParameter")
    return jdkType("String");
  if (/^get(?:Current|Total)\w+|^get(?:Status|Integer|Index)$|^size$/.test(name)) return INT;
  if (name === "getTags") return jdkType("Set", jdkType("String"));
  if (name === "getThrowable") return jdkType("Throwable");
  if (/^(?:newFile|newFolder|getRoot)$/.test(name)) return jdkType("File");
  if (/^get(?:TestMethod|TestClass|ExecutionException|Parent|TestInstance)$/.test(name))
    return { ...(name === "getExecutionException" ? jdkType("Throwable") : chainType(module)), absent: "undefined" };
  return /^(?:isSuccess|matches|getBoolean)$/.test(name) ? BOOLEAN : chainType(module);
}
