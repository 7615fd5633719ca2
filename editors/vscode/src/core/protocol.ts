// The types of docs/protocol.md. Taking them from specular's source lets the compiler keep both sides in step.
export type { Pick } from "../../../../src/engine/picks.ts";
export type { CaseResult, Failure, ListedTest, Summary } from "../../../../src/model/events.ts";
export type { Location } from "../../../../src/model/location.ts";
export type { StreamEvent } from "../../../../src/reporters/events.ts";

export const KNOWN_VERSION = 1;
