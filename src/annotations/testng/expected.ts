import { messageOf, nameOf, nameOfThrown } from "../../assert/wording.ts";
import { pretty } from "../../equality/pretty.ts";
import { outcomeOfError, TestFailedError } from "../../model/errors.ts";
import { wholeMatch } from "../../model/suite-spec.ts";
import { toList } from "../reader/checks.ts";
import { isExpected } from "../standard/expected.ts";
import type { TestOptions } from "./options.ts";

/** Makes `code` succeed only by throwing what the test expects. That happens inside the time limit. */
export function expecting(options: TestOptions, code: () => unknown): () => unknown {
  const types = toList(options.expectedExceptions);
  if (types.length === 0) return code;
  const expected = `Expected exception ${types.map(nameOf).join(" or ")} to be thrown`;
  return async () => {
    try {
      await code();
    } catch (thrown) {
      const [pattern, message] = [options.expectedExceptionsMessageRegExp, messageOf(thrown)];
      const hasType = types.some((type) => isExpected(thrown, type));
      if (hasType && (pattern === undefined || whole(pattern).test(message))) return;
      if (outcomeOfError(thrown) !== "failed") throw thrown;
      const problem = hasType
        ? ` with a message that matches ${pretty(pattern)} as a whole, but the message was ${pretty(message)}`
        : `, but ${nameOfThrown(thrown)} was thrown`;
      throw new TestFailedError(expected + problem, { cause: thrown });
    }
    throw new TestFailedError(`${expected}, but no exception was thrown`);
  };
}

function whole(pattern: string | RegExp): RegExp {
  if (typeof pattern !== "string") return new RegExp(`^(?:${pattern.source})$`, pattern.flags.replace(/[gmy]/g, ""));
  const { source, flags } = wholeMatch(pattern);
  return new RegExp(source, `${flags}s`);
}
