export { afterAll, afterEach, beforeAll, beforeEach, describe, ignore, it, test } from "./globals.ts";
export { And, Given, info, note, Then, When } from "./notes.ts";
export { Outcome } from "./outcome.ts";
export { pending, pendingUntilFixed } from "./pending.ts";
export { featureSpec, flatSpec, freeSpec, funSpec, funSuite, propSpec, wordSpec } from "./styles.ts";
export type { FixtureTest } from "./types.ts";
export type {
  FeatureSpecWords,
  FlatSpecWords,
  FreeSpecWords,
  FunSpecWords,
  FunSuiteWords,
  PropSpecWords,
  WordSpecWords,
} from "./vocabularies.ts";
