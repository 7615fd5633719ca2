import type { ErrorChecks } from "./errors.ts";

type Like<Check extends keyof ErrorChecks, Self> = (...args: Parameters<ErrorChecks[Check]>) => Self;

/** The names that the checks of an error have after `isThrownBy`. */
export interface WithChecks {
  /** The same as `hasMessage`. */
  readonly withMessage: Like<"hasMessage", this>;
  /** The same as `hasMessageStartingWith`. */
  readonly withMessageStartingWith: Like<"hasMessageStartingWith", this>;
  /** The same as `hasMessageEndingWith`. */
  readonly withMessageEndingWith: Like<"hasMessageEndingWith", this>;
  /** The same as `hasMessageContaining`. */
  readonly withMessageContaining: Like<"hasMessageContaining", this>;
  /** The same as `hasMessageContainingAll`. */
  readonly withMessageContainingAll: Like<"hasMessageContainingAll", this>;
  /** The same as `hasMessageNotContaining`. */
  readonly withMessageNotContaining: Like<"hasMessageNotContaining", this>;
  /** The same as `hasMessageNotContainingAny`. */
  readonly withMessageNotContainingAny: Like<"hasMessageNotContainingAny", this>;
  /** The same as `hasMessageMatching`. */
  readonly withMessageMatching: Like<"hasMessageMatching", this>;
  /** The same as `hasStackTraceContaining`. */
  readonly withStackTraceContaining: Like<"hasStackTraceContaining", this>;
  /** The same as `hasCause`. */
  readonly withCause: Like<"hasCause", this>;
  /** The same as `hasNoCause`. */
  readonly withNoCause: Like<"hasNoCause", this>;
  /** The same as `hasCauseInstanceOf`. */
  readonly withCauseInstanceOf: Like<"hasCauseInstanceOf", this>;
  /** The same as `hasCauseExactlyInstanceOf`. */
  readonly withCauseExactlyInstanceOf: Like<"hasCauseExactlyInstanceOf", this>;
  /** The same as `hasRootCauseInstanceOf`. */
  readonly withRootCauseInstanceOf: Like<"hasRootCauseInstanceOf", this>;
  /** The same as `hasRootCauseExactlyInstanceOf`. */
  readonly withRootCauseExactlyInstanceOf: Like<"hasRootCauseExactlyInstanceOf", this>;
}
