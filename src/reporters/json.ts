import type { Reporter } from "../model/events.ts";
import type { Output } from "./output.ts";
import { cut, MAX_TEXT, unicodeEscape } from "./text.ts";

export function toJson(value: unknown): string {
  let json = JSON.stringify(value);
  if (json.length > MAX_TEXT) {
    json = JSON.stringify(value, (_, member) => (typeof member === "string" ? cut(member, MAX_TEXT) : member));
  }
  // JSON leaves these control characters as they are, and a terminal acts on some of them.
  return json.replace(/[\u007f-\u009f]/g, unicodeEscape);
}

/** One JSON document, written as the run goes, with a line for each case. */
export function jsonReporter(output: Output): Reporter {
  const rest = { files: [] as string[], output: [] as string[], warnings: [] as string[] };
  let separator = "";
  return {
    report(event) {
      const { type: _, ...content } = event;
      switch (event.type) {
        case "run-started": {
          const { root, seed, randomOrder, startedAt } = event;
          return output.write(`${toJson({ root, seed, randomOrder, startedAt }).slice(0, -1)},\n"cases":[`);
        }
        case "case-finished":
          output.write(`${separator}\n${toJson(event.result)}`);
          separator = ",";
          return;
        case "file-finished":
          return void rest.files.push(toJson(content));
        case "output":
          return void rest.output.push(toJson(content));
        case "warning":
          return void rest.warnings.push(toJson(content));
        case "run-finished":
          output.write("\n],\n");
          for (const [key, items] of Object.entries(rest)) output.write(`"${key}":[${items.join(",")}],\n`);
          output.write(`"summary":${toJson(event.summary)},\n"success":${event.summary.exitCode === 0}}\n`);
          return output.finish();
      }
    },
  };
}
