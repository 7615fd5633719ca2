export { type LazyRow, lazyRow } from "../reader/lazy-row.ts";
export { Groups, Only, Suite, type SuiteOptions } from "../reader/shared-annotations.ts";
export * from "./assert.ts";
export * as Assert from "./assert.ts";
export * from "./decorators.ts";
export * from "./interfaces.ts";
export type * from "./options.ts";
export { SkipException } from "./skip-exception.ts";
export { SoftAssert } from "./soft-assert.ts";
