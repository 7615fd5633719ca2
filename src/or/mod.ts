export { combined, validatedBy, when, withGood, zip } from "./accumulation.ts";
export { type Catcher, catcher } from "./catcher.ts";
export { Chain } from "./chain.ts";
export { type ErrorMessage, type Option, Or } from "./companion.ts";
export { type Either, Left, Right } from "./either.ts";
export {
  IllegalArgumentError,
  IllegalStateError,
  NoSuchElementError,
  NullArgumentError,
  ValidationFailedError,
} from "./errors.ts";
export { Every, Many, One } from "./every.ts";
export * from "./numbers.ts";
export { Bad, type BadOf, Good, type GoodOf } from "./or.ts";
export { requireNonNull, requireState, requireThat } from "./requirements.ts";
export { type Snapshot, type Snapshots, snap } from "./snapshots.ts";
export { times } from "./times.ts";
export { attempt, Failure, Success, Try } from "./try.ts";
export { validating } from "./validating.ts";
export { Fail, Pass, type Validation } from "./validation.ts";
