export * from "./src/annotations/mod.ts";
export * from "./src/assert/mod.ts";
export * from "./src/data/mod.ts";
export * from "./src/equality/mod.ts";
export * from "./src/matchers/mod.ts";
export { testSignal } from "./src/model/context.ts";
export {
  TestCanceledError,
  TestFailedError,
  TestPendingError,
  TestTimedOutError,
  UsageError,
} from "./src/model/errors.ts";
export * from "./src/or/mod.ts";
export { matchInlineSnapshot, matchSnapshot } from "./src/snapshots/matchers.ts";
export * from "./src/styles/mod.ts";
