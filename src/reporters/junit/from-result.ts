import type { CaseResult, Failure } from "../../model/events.ts";
import { nameOf, type RunStart, rerunCommand, traceOf } from "../run.ts";
import { cut, MAX_TEXT } from "../text.ts";
import type { CaseRecord, Detail, Verdict } from "./records.ts";

// Several failures are joined into one, because CI systems read only the first element of a kind.
const typeOf = (failures: readonly Failure[]): string => failures[0]?.type || "Error";
const messageOf = (failures: readonly Failure[]): string =>
  failures.map((failure) => cut(failure.message, MAX_TEXT) || failure.type).join("\n");

function detailOf(failures: readonly Failure[]): Detail {
  return { message: messageOf(failures), type: typeOf(failures), body: traceOf(failures) };
}

function verdictOf(result: CaseResult, run: RunStart): CaseRecord["verdict"] {
  const { outcome, reason } = result;
  if (outcome === "succeeded") return undefined;
  if (outcome !== "failed")
    return { kind: "skipped", type: outcome, message: reason || outcome, body: reason || outcome };
  return new FailureVerdict(result, run);
}

/** A report of very many failures has no room for their bodies, so each is made only if it is read. */
class FailureVerdict implements Detail {
  readonly kind: Verdict;
  readonly type: string;
  readonly message: string;

  constructor(
    private readonly result: CaseResult,
    private readonly run: RunStart,
  ) {
    const { failures, kind } = result;
    this.kind = kind === "test" ? (failures[0]?.kind ?? "error") : "error";
    this.type = typeOf(failures);
    this.message = messageOf(failures);
  }

  get body(): string {
    const [trace, command] = [traceOf(this.result.failures), rerunCommand(this.run, this.result)];
    return command ? `${trace}\n\nRerun: ${command}` : trace;
  }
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
