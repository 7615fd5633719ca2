import { currentTest } from "../../model/context.ts";
import { type Task, waitFor } from "../task.ts";
import { PropertyCheckFailedError } from "./error.ts";
import { argumentLines, causeLine } from "./messages.ts";
import type { Plan } from "./plan.ts";
import type { Scoring } from "./target.ts";

/** Runs the property on the option `examples`. They come from no generator, so there are no choices to shrink. */
export function* tryExamples({ settings, names, seed }: Plan, scoring: Scoring): Task<void> {
  for (const [index, args] of settings.examples.entries()) {
    // The property may change an argument, so they are printed first.
    const lines = argumentLines(names(), args);
    const verdict = yield* waitFor(scoring.evaluate(args));
    if (verdict.kind === "interrupted") throw verdict.cause;
    if (verdict.kind === "discarded")
      currentTest()?.warn(`whenever() discarded example ${index + 1}, so it checked nothing. Change it, or remove it.`);
    if (verdict.kind !== "falsified") continue;
    const message = [`Property falsified by example ${index + 1}:`, ...lines, causeLine(verdict)].join("\n");
    const cause = verdict.threw && { cause: verdict.cause };
    throw new PropertyCheckFailedError(message, { args, originalArgs: args, seed, ...cause });
  }
}
