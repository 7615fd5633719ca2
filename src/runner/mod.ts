export type { CaseResult, Failure, Outcome, Reporter, RunEvent, Summary } from "../model/events.ts";
export type { Location } from "../model/tree.ts";
export type { RunOptions } from "./options.ts";
export { run } from "./run.ts";
