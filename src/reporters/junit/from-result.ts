import type { CaseResult, Failure } from "../../model/events.ts";
import { nameOf, type RunStart, rerunCommand, traceOf } from "../run.ts";
import { cut, MAX_TEXT } from "../text.ts";
import type { CaseRecord, Detail } from "./records.ts";

/** Joins several failures into one, because CI systems read only the first element of a kind. */
function detailOf(failures: readonly Failure[]): Detail {
  const type = failures[0]?.type || "Error";
  const message = failures.map((failure) => cut(failure.message, MAX_TEXT) || failure.type).join("\n");
  return { message, type, body: traceOf(failures) };
}

function verdictOf(result: CaseResult, run: RunStart): CaseRecord["verdict"] {
  const { outcome, failures, kind, reason } = result;
  if (outcome === "succeeded") return undefined;
  if (outcome !== "failed")
    return { kind: "skipped", type: outcome, message: reason || outcome, body: reason || outcome };
  const { message, type, body: trace } = detailOf(failures);
  const command = rerunCommand(run, result);
  const body = command ? `${trace}\n\nRerun: ${command}` : trace;
  return { message, type, body, kind: kind === "test" ? (failures[0]?.kind ?? "error") : "error" };
}

export function recordOf(result: CaseResult, classname: string, run: RunStart): CaseRecord {
  return {
    classname,
    name: nameOf(result),
    time: result.duration,
    verdict: verdictOf(result, run),
    attempts: result.retried.map(detailOf),
    stdout: result.notes.map((note) => `+ ${note}\n`).join("") + result.stdout,
    stderr: result.stderr,
  };
}
