import { messageOf } from "../../assert/wording.ts";
import { pretty } from "../../equality/pretty.ts";
import { UsageError } from "../../model/errors.ts";
import { javaPattern } from "../../util/java-pattern.ts";

/** A regular expression, or the source of one in Java's syntax. */
export type Pattern = string | RegExp;

export function regExpOf(pattern: Pattern): RegExp {
  if (pattern instanceof RegExp) return pattern;
  if (typeof pattern !== "string") throw new UsageError(`Expected a string or a RegExp, but got ${pretty(pattern)}.`);
  try {
    return javaPattern(pattern);
  } catch (cause) {
    throw new UsageError(`Cannot use the pattern ${pretty(pattern)}. ${messageOf(cause)}. Pass a RegExp.`, { cause });
  }
}
