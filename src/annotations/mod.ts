export { type LazyRow, lazyRow } from "./reader/lazy-row.ts";
export { Groups, Only, Suite, type SuiteOptions } from "./reader/shared-annotations.ts";
export type { DataProviderOptions, TestOptions } from "./standard/annotations.ts";
export { After, AfterClass, Before, BeforeClass, DataProvider, Ignore, Test } from "./standard/decorators.ts";
export { RefSpec } from "./standard/ref-spec.ts";
