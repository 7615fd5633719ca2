import { UsageError } from "../../model/errors.ts";
import type { Location } from "../../model/location.ts";
import { brokenTest, type Site, type Test } from "../../model/tree.ts";
import type { Mistake } from "./class-level.ts";
import { type ClassModel, siteOf } from "./class-model.ts";

/** One error that lists the mistakes, each with its member and line. */
export function mistakesError(model: ClassModel, mistakes: readonly Mistake[] = model.mistakes): UsageError {
  const lines = inSourceOrder(mistakes).map(describe);
  if (lines.length === 1) return new UsageError(lines[0]);
  const list = lines.map((line, index) => `  ${index + 1}. ${line}`).join("\n");
  return new UsageError(`${model.place.suite} has ${lines.length} mistakes:\n${list}`);
}

/** Reports mistakes as one error case. The default name is the one that JUnit gives it. */
export function brokenBy(model: ClassModel, mistakes: readonly Mistake[], name = "initializationError"): Test {
  const [first] = inSourceOrder(mistakes);
  return brokenTest(model.place, name, mistakesError(model, mistakes), first && siteOfMistake(first));
}

function siteOfMistake({ at }: Mistake): Site {
  return typeof at === "function" ? siteOf(at) : at.site;
}

function inSourceOrder(mistakes: readonly Mistake[]): Mistake[] {
  const line = (mistake: Mistake) => siteOfMistake(mistake)()?.line ?? 0;
  return mistakes.toSorted((a, b) => line(a) - line(b));
}

function describe(mistake: Mistake): string {
  const { at, message } = mistake;
  const subject =
    typeof at === "function" ? at.name || "The class" : [at.owner.name, at.name].filter(Boolean).join(".");
  return `${subject}${position(siteOfMistake(mistake)())}: ${message}`;
}

function position(location: Location | undefined): string {
  return location ? ` (${location.file.replace(/^.*[\\/]/, "")}:${location.line})` : "";
}
