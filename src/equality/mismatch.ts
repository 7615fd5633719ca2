/** Why two values differ. */
export type Cause =
  | "value"
  | "prototype"
  | "hidden"
  | "mock"
  | "equals"
  | "registered"
  /** The property, element or entry is on the left only. */
  | "extra"
  /** It is on the right only. */
  | "missing"
  /** Two Sets or Maps, of which the left holds `detail` and the right does not. */
  | "extraMember"
  | "missingMember";

/** One step from an object to a value inside it. A `member` is code, such as "#cents" or "bytes()". */
export type Step = PropertyKey | { readonly mapKey: unknown } | { readonly member: string };

export interface Mismatch {
  readonly cause: Cause;
  readonly left: unknown;
  readonly right: unknown;
  /** The last step to the values, where one of them is absent. */
  readonly step?: Step;
  readonly detail?: unknown;
}
