export {
  IllegalArgumentError,
  IllegalStateError,
  NoSuchElementError,
  NullArgumentError,
  ValidationFailedError,
} from "./errors.ts";
export { requireNonNull, requireState, requireThat } from "./requirements.ts";
export { type Snapshot, type Snapshots, snap } from "./snapshots.ts";
