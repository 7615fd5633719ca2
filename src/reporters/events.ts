import type { ListedTest, Reporter, RunEvent } from "../model/events.ts";
import { toJson } from "./json.ts";
import type { Output } from "./output.ts";

/** It goes up only if an event or a field is removed or changes its meaning. docs/protocol.md describes them all. */
export const PROTOCOL_VERSION = 1;

/** A line of the event stream. */
export type StreamEvent =
  | Exclude<RunEvent, { type: "run-started" }>
  | (Extract<RunEvent, { type: "run-started" }> & { readonly protocol: number })
  | { readonly type: "test-listed"; readonly test: ListedTest };

export const eventLine = (event: StreamEvent): string => `${toJson(event)}\n`;

/** Writes each event as a line of JSON, for editors and other tools. */
export function eventsReporter(output: Output): Reporter {
  return {
    locations: true,
    report(event) {
      output.write(eventLine(event.type === "run-started" ? { ...event, protocol: PROTOCOL_VERSION } : event));
      if (event.type === "run-finished") return output.finish();
    },
  };
}
