import { AWAITILITY, HAMCREST, JUPITER } from "../../../mappings/libraries.ts";
import { call, object } from "../../../print/code.ts";
import { reference } from "../../../print/references.ts";
import { VOID } from "../../../resolve/types.ts";
import { type Call, type Code, code, Precedence, receiver, refuse } from "../../core/code.ts";
import type { Context } from "../../core/context.ts";
import { chainType } from "../../core/library-names.ts";
import { awaitHere } from "../../core/templates.ts";
import { infix } from "../arithmetic.ts";
import { libraryArguments } from "./arguments.ts";

interface Waiting extends Code {
  readonly options?: Readonly<Record<string, string>>;
}

const OPTIONS: Readonly<Record<string, string>> = {
  atMost: "timeout",
  waitAtMost: "timeout",
  timeout: "timeout",
  pollInterval: "interval",
};
/** Awaitility's own limit and interval. */
const DEFAULTS = { timeout: "10_000", interval: "100" };

/** A step in a chain of Awaitility's. The last becomes a call of `eventually`. */
export function awaitilityCall(cx: Context, target: Waiting | undefined, site: Call): Waiting {
  const { name } = site;
  const options = target?.options ?? DEFAULTS;
  const chain = (changed: Record<string, string> = {}) => ({
    ...code("", chainType(AWAITILITY)),
    options: { ...options, ...changed },
  });
  if (/^(?:await|with|given|and|then|alias|pollDelay|pollInSameThread|ignoreExceptions)$/.test(name)) return chain();
  const [first, second] = libraryArguments(cx, site);
  if (!first) return refuse(`no mapping for Awaitility's ${name}`);
  if (Object.hasOwn(OPTIONS, name))
    return chain({
      [OPTIONS[name] as string]: second?.text === "1" || !second ? first.text : infix(first, "*", second, VOID).text,
    });

  const value =
    name === "until"
      ? (/^\(\) => (?!\{)(.*)$/s.exec(first.text)?.[1] ?? `${receiver(first)}()`)
      : `${receiver(first)}.get()`;
  const holds = (text: string) =>
    `() => ${call(reference(JUPITER, name === "untilFalse" ? "assertFalse" : "assertTrue"), [text])}`;
  const matches = (matcher: Code) =>
    matcher.type.name === "function"
      ? holds(`${receiver(matcher)}(${value})`)
      : `() => ${call(reference(HAMCREST, "assertThat"), [value, matcher.text])}`;
  if (!/^until(?:Asserted|Atomic|True|False)?$/.test(name)) refuse(`no mapping for Awaitility's ${name}`);
  const check = name === "untilAsserted" ? first.text : second ? matches(second) : holds(value);
  awaitHere(cx);
  const settings = object(Object.entries(options).map(([key, text]) => `${key}: ${text}`));
  return code(`await ${call(reference("specular", "eventually"), [check, settings])}`, VOID, Precedence.unary);
}
