import { type Answer, callOf } from "./invocation.ts";
import { ANSWER_KINDS } from "./settings.ts";

/** `CALLS_REAL_METHODS`, which spies use too. */
export const REAL_METHODS: Answer = {
  answer(invocation) {
    const { real, fallback, args } = callOf(invocation);
    return (real ?? fallback)(args);
  },
};
ANSWER_KINDS.set(REAL_METHODS, "real");
