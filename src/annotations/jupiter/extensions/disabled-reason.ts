import { reasonOf } from "../../../assert/wording.ts";
import { pretty } from "../../../equality/pretty.ts";
import { UsageError } from "../../../model/errors.ts";
import { outcomeOf } from "../../../model/steps.ts";
import type { Annotated } from "../../reader/annotated.ts";
import { Disabled } from "../api/annotations.ts";
import type { Configuration } from "../configuration.ts";
import { disabledReasonOf, isCondition } from "./conditions.ts";
import type { Context } from "./context.ts";
import { extensionsWith, labelOf, nameOf } from "./registry.ts";

/**
 * The reason why a class or method is disabled, or `undefined`. What a condition throws is added to the context's
 * errors.
 */
export async function disabledReason(context: Context, element: Annotated): Promise<string | undefined> {
  let reason = reasonOfDisabled(element, context.configuration);
  if (reason !== undefined) return reason;
  const ask = async (label: string, condition: () => Promise<string | undefined>) => {
    if (reason !== undefined || !context.ok) return;
    const errors = await context.run.call(label, async () => {
      reason = await condition();
    });
    // As in Java, a failed assumption inside a condition fails the test. It does not skip it.
    context.collect(errors.map((cause) => evaluationError(label, cause)));
  };
  for (const use of element.uses) {
    if (isCondition(use)) await ask(`@${use.type.name}`, () => disabledReasonOf(use, context));
  }
  for (const extension of extensionsWith(context.extensions, "evaluateExecutionCondition")) {
    if (context.configuration.isDeactivated(nameOf(extension))) continue;
    const label = labelOf(extension, "evaluateExecutionCondition");
    await ask(label, async () => {
      const result = await extension.evaluateExecutionCondition(context);
      if (typeof result?.isDisabled === "function") return result.isDisabled() ? (result.getReason() ?? "") : undefined;
      throw new UsageError(
        `${label} returned ${pretty(result)}. Return ConditionEvaluationResult.enabled() or .disabled().`,
      );
    });
  }
  return context.ok ? reason : undefined;
}

/** The reason that `@Disabled` gives, or `undefined` if it is absent or turned off. */
export function reasonOfDisabled(element: Annotated, configuration: Configuration): string | undefined {
  const disabled = element.get(Disabled);
  if (!disabled || configuration.isDeactivated("org.junit.jupiter.engine.extension.DisabledCondition"))
    return undefined;
  return disabled.value ?? "";
}

function evaluationError(label: string, cause: unknown): unknown {
  if (outcomeOf([cause]) === "failed") return cause;
  return new UsageError(`${label} could not be evaluated: ${reasonOf(cause)}`, { cause });
}
