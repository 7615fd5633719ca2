import { pretty } from "../../../equality/pretty.ts";
import { currentTest } from "../../../model/context.ts";
import { peek, UsageError } from "../../../model/errors.ts";
import { despiteErrors, type Errors } from "../../../model/steps.ts";
import type { Supervision } from "../../../model/tree.ts";
import type { Member } from "../../reader/member.ts";
import { AutoClose } from "../api/annotations.ts";
import { CLOSERS, close } from "../api/store.ts";

/** Closes what `@AutoClose` fields hold. One that fails does not keep the others open. */
export function closeFields(run: Supervision, fields: readonly Member[], instance?: object): Promise<Errors> {
  return despiteErrors(fields, (field) => run.call(`@AutoClose ${field.name}`, () => closeField(field, instance)));
}

function closeField(field: Member, instance: object | undefined): unknown {
  const value = field.read(instance);
  // Java only logs this, since a field stays empty when its set-up fails or is not needed.
  if (value === null || value === undefined) return currentTest()?.note(`@AutoClose found nothing in ${field.name}`);
  const name = field.get(AutoClose)?.value?.trim();
  const keys = name ? [name] : CLOSERS;
  if (keys.some((key) => typeof peek(value, key) === "function")) return close(value, keys);
  throw new UsageError(
    `Cannot close ${field.name}, because ${pretty(value)} has no method ${name ?? "close"}. Name one, as in @AutoClose("stop").`,
  );
}
