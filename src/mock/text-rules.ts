import { matchesWhole } from "../annotations/jupiter/api/matches-whole.ts";
import { pretty } from "../equality/pretty.ts";
import { type ArgumentRule, placeholder } from "./argument-matcher.ts";
import type { AnyFunction } from "./members.ts";
import { misuse } from "./unfinished.ts";

function ofString(
  api: AnyFunction,
  given: unknown,
  holds: (actual: string) => boolean,
  explain?: ArgumentRule["explain"],
): string {
  return placeholder(api, {
    describe: () => `${api.name}(${pretty(given)})`,
    matches: (actual) => typeof actual === "string" && holds(actual),
    explain,
    standIn: "",
  });
}

export function ofText(api: AnyFunction, text: unknown, holds: (actual: string) => boolean): string {
  if (typeof text === "string") return ofString(api, text, holds);
  throw misuse(`${api.name}(…) takes a string, but got ${pretty(text)}.`);
}

export function ofPattern(api: AnyFunction, pattern: unknown, inFull: boolean): string {
  if (typeof pattern !== "string" && !(pattern instanceof RegExp))
    throw misuse(`${api.name}(…) takes a RegExp or its source, but got ${pretty(pattern)}.`);
  const compiled = new RegExp(pattern);
  const isFound = (actual: string) => actual.search(compiled) >= 0;
  return ofString(api, compiled, inFull ? (actual) => matchesWhole(compiled, actual) : isFound, (actual) =>
    typeof actual === "string" && isFound(actual)
      ? "the pattern matches only a part of it. For that, use find(…)"
      : undefined,
  );
}
