import { isPromise, warn, warnIfNotValue } from "../assert/slips.ts";
import { pretty } from "../equality/pretty.ts";
import { Matcher, type MatchResult } from "../matchers/matcher.ts";
import { callSite } from "../model/call-site.ts";
import { currentTest } from "../model/context.ts";
import { UsageError } from "../model/errors.ts";
import { library } from "../platform/host.ts";
import { compareInline, compareWithFile } from "./compare.ts";

/** Node keeps the async context of a promise in enumerable fields, which differ from run to run. */
export const PROMISES = { test: isPromise, serialize: (): string => "Promise {}" };

/** Prints a value as Jest does by default. */
function print(value: unknown): string {
  const { format, plugins } = library<typeof import("@vitest/pretty-format")>("@vitest/pretty-format");
  const { ReactTestComponent, ReactElement, DOMElement, DOMCollection, Immutable } = plugins;
  const text = format(value, {
    escapeRegex: true,
    escapeString: false,
    printBasicPrototype: false,
    printFunctionName: false,
    printShadowRoot: false,
    // Past this limit the library would leave out the rest, and a change there would go unseen.
    maxOutputLength: Number.POSITIVE_INFINITY,
    plugins: [PROMISES, ReactTestComponent, ReactElement, DOMElement, DOMCollection, Immutable],
  });
  if (isPromise(value) || typeof value === "function") warnIfNotValue(value);
  else if (/^\w+ \{\}$/.test(text) && !/^(Map|Set)\b/.test(text))
    warn(`This snapshot holds only "${text}", since the object shows no fields. Give it a toJSON, or pass its data.`);
  return text;
}

function resultOf(problem: string | undefined): MatchResult {
  const refuseNegation = (): never => {
    throw new UsageError("A snapshot cannot be negated, since any other value would pass.");
  };
  return problem === undefined
    ? { matches: true, describe: refuseNegation }
    : { matches: false, describe: () => problem, warnOfSlip: refuseNegation };
}

function requireText(what: string, args: readonly unknown[]): string | undefined {
  const [text] = args;
  if (args.length === 0 || typeof text === "string") return text as string | undefined;
  throw new UsageError(`${what}, but got ${pretty(text)}. The value goes to expect(…).`);
}

/**
 * Matches a value that prints as it did when its snapshot was written. The snapshot lies in `__snapshots__` beside the
 * test file, under the test's name. A missing one is written, except on a CI server or under `--strict`.
 */
export function matchSnapshot(name?: string): Matcher<unknown>;
export function matchSnapshot(...args: unknown[]): Matcher<unknown> {
  const hint = requireText("matchSnapshot(…) takes a name or nothing", args);
  const site = callSite(matchSnapshot);
  return new Matcher((actual) => {
    const name = `${currentTest()?.names.join(" ")}${hint ? `: ${hint}` : ""}`;
    return resultOf(compareWithFile(name.replaceAll("\r", "\\r").replaceAll("\n", "\\n"), print(actual), {}, site));
  });
}

/**
 * Like `matchSnapshot`, but the snapshot is the argument. specular writes it into the call.
 * @example
 * expect({ total: 41 }.total).should(matchInlineSnapshot(`41`));
 */
export function matchInlineSnapshot(snapshot?: string): Matcher<unknown>;
export function matchInlineSnapshot(...args: unknown[]): Matcher<unknown> {
  const snapshot = requireText("matchInlineSnapshot(…) takes the snapshot's text or nothing", args);
  const site = callSite(matchInlineSnapshot);
  return new Matcher((actual) => resultOf(compareInline(print(actual), snapshot, site)));
}
