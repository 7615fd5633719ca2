import process from "node:process";
import { pretty } from "../../../equality/pretty.ts";
import { UsageError } from "../../../model/errors.ts";
import type { Annotation, AnnotationUse } from "../../reader/annotation-type.ts";
import {
  aFunction,
  aName,
  aRegExp,
  aString,
  type Check,
  either,
  oneOf,
  oneOrMore,
  toList,
} from "../../reader/checks.ts";
import type { Called, OnClass, OnMethod } from "../../reader/decorator-types.ts";
import { defineAnnotation } from "../../reader/define.ts";
import type { ValueFirst } from "../api/annotations.ts";
import { OS } from "../api/constants.ts";
import type { ExtensionContext } from "../api/extension-context.ts";
import { matchesWhole } from "../api/matches-whole.ts";
import type { Context } from "./context.ts";
import { namedMethod } from "./named-method.ts";

export interface WithReason {
  /** The reason that reports give when the condition disables the test. */
  readonly disabledReason?: string;
}

interface IfOptions extends WithReason {
  /** The name of a method of the class, or a function. Either must return true or false. */
  readonly value: string | ((context: ExtensionContext) => boolean | PromiseLike<boolean>);
}

interface OsOptions extends WithReason {
  readonly value?: OS | readonly OS[];
  /** Processor architectures, by Java's names or by those of `process.arch`. */
  readonly architectures?: string | readonly string[];
}

interface MatchOptions extends WithReason {
  readonly named: string;
  /** A regular expression that must match the whole value. */
  readonly matches: string | RegExp;
}

/**
 * Whether a condition holds, and a sentence that says why. That sentence is the default reason for disabling a test.
 */
type ConditionResult = readonly [holds: boolean, fact: string];
type Evaluator<A> = (attributes: A, context: Context) => ConditionResult | Promise<ConditionResult>;
export type Condition<A, Args extends unknown[]> = Called<OnClass & OnMethod, Args> & Annotation<A>;

const CONDITIONS = new Map<string, { readonly enablesWhenTrue: boolean; readonly evaluate: Evaluator<never> }>();

/** Defines `@Enabled<suffix>` and `@Disabled<suffix>`. */
export function defineConditionPair<A extends WithReason, Args extends unknown[]>(
  suffix: string,
  attributes: Record<Exclude<keyof A, "disabledReason">, Check<unknown>>,
  more: { required?: string[]; positional?: string; variadic?: boolean; repeatable?: boolean },
  evaluate: Evaluator<A>,
): [Condition<A, Args>, Condition<A, Args>] {
  const define = (name: string, enablesWhenTrue: boolean) => {
    CONDITIONS.set(name, { enablesWhenTrue, evaluate });
    const type = { name, on: ["class", "method"], attributes: { ...attributes, disabledReason: aString }, ...more };
    return defineAnnotation<Called<OnClass & OnMethod, Args>, A>(type as never);
  };
  return [define(`Enabled${suffix}`, true), define(`Disabled${suffix}`, false)];
}

export const [EnabledIf, DisabledIf] = defineConditionPair<IfOptions, ValueFirst<IfOptions>>(
  "If",
  { value: either(aName, aFunction) },
  { required: ["value"], positional: "value" },
  async ({ value }, context) => {
    const isNamed = typeof value === "string";
    const subject = isNamed ? `${value}()` : "The condition";
    const result = await (isNamed
      ? namedMethod(context, value).call(context.getTestInstance(), [context])
      : value(context));
    if (typeof result === "boolean") return [result, `${subject} returned ${result}`];
    throw new UsageError(`${subject} must return true or false, but returned ${pretty(result)}.`);
  },
);

const SYSTEMS: Partial<Record<string, OS>> = {
  aix: "AIX",
  android: "LINUX",
  darwin: "MAC",
  freebsd: "FREEBSD",
  linux: "LINUX",
  openbsd: "OPENBSD",
  sunos: "SOLARIS",
  win32: "WINDOWS",
};
const JAVA_ARCHITECTURES: Partial<Record<string, string[]>> = {
  x64: ["amd64", "x86_64"],
  arm64: ["aarch64"],
  ia32: ["x86", "i386"],
  ppc64: ["ppc64le"],
};

export const [EnabledOnOs, DisabledOnOs] = defineConditionPair<OsOptions, ValueFirst<OsOptions> | [OS, ...OS[]]>(
  "OnOs",
  { value: oneOrMore(oneOf(...Object.values(OS))), architectures: oneOrMore(aName) },
  { positional: "value", variadic: true },
  (attributes) => {
    const [systems, architectures] = [toList(attributes.value), toList(attributes.architectures)];
    if (systems.length + architectures.length === 0) {
      throw new UsageError("@EnabledOnOs and @DisabledOnOs need a system, such as OS.LINUX, or architectures.");
    }
    const system = SYSTEMS[process.platform] ?? "OTHER";
    const spellings = [process.arch, ...(JAVA_ARCHITECTURES[process.arch] ?? [])];
    const holds =
      (systems.length === 0 || systems.includes(system)) &&
      (architectures.length === 0 || architectures.some((name) => spellings.includes(name.toLowerCase())));
    return [holds, `The system is ${system} on ${process.arch}`];
  },
);

function matching(suffix: string, noun: string, read: (name: string, context: Context) => string | undefined) {
  return defineConditionPair<MatchOptions, [options: MatchOptions]>(
    suffix,
    { named: aName, matches: either(aName, aRegExp) },
    { required: ["named", "matches"], repeatable: true },
    ({ named, matches }, context) => {
      // The value stays out of the reason, since it may be a secret.
      const value = read(named.trim(), context);
      if (value === undefined) return [false, `The ${noun} ${named} is not set`];
      const holds = matchesWhole(matches, value);
      return [holds, `The ${noun} ${named} ${holds ? "matches" : "does not match"} ${matches}`];
    },
  );
}

export const [EnabledIfEnvironmentVariable, DisabledIfEnvironmentVariable] = matching(
  "IfEnvironmentVariable",
  "environment variable",
  (name) => process.env[name],
);

export const [EnabledIfSystemProperty, DisabledIfSystemProperty] = matching(
  "IfSystemProperty",
  "parameter",
  (name, { run: { settings } }) => (Object.hasOwn(settings.parameters, name) ? settings.parameters[name] : undefined),
);

export function isCondition({ type }: AnnotationUse): boolean {
  return CONDITIONS.has(type.name);
}

/** The reason why a condition annotation disables the class or method, or `undefined`. This may run user code. */
export async function disabledReasonOf(
  { type, attributes }: AnnotationUse,
  context: Context,
): Promise<string | undefined> {
  const condition = CONDITIONS.get(type.name);
  if (!condition || context.configuration.isDeactivated(`org.junit.jupiter.api.condition.${type.name}Condition`))
    return undefined;
  const [holds, fact] = await condition.evaluate(attributes as never, context);
  return holds === condition.enablesWhenTrue ? undefined : (attributes as WithReason).disabledReason || fact;
}
