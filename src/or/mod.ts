export { combined, validatedBy, when, withGood, zip } from "./accumulation.ts";
export { type Catcher, catcher } from "./catcher.ts";
export { type ErrorMessage, type Option, Or } from "./companion.ts";
export {
  IllegalArgumentError,
  IllegalStateError,
  NoSuchElementError,
  NullArgumentError,
  ValidationFailedError,
} from "./errors.ts";
export { Chain, Every, Many, One } from "./non-empty.ts";
export * from "./numbers.ts";
export { Bad, type BadOf, type Either, Failure, Good, type GoodOf, Left, Right, Success } from "./or.ts";
export { requireNonNull, requireState, requireThat } from "./requirements.ts";
export { type Snapshot, type Snapshots, snap } from "./snapshots.ts";
export { times } from "./times.ts";
export { attempt, Try } from "./try.ts";
export { validating } from "./validating.ts";
export { Fail, Pass, type Validation } from "./validation.ts";
