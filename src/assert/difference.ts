import { type Difference, firstDifference } from "../equality/difference.ts";
import { pretty, prettyLines } from "../equality/pretty.ts";
import { isObject } from "../util/guards.ts";
import { lineDiff } from "./line-diff.ts";
import { locateInText, textDiff } from "./text-difference.ts";

/** A reader can compare values that print no longer than this without help. */
const SHORT_LENGTH = 24;

const isShort = (value: unknown): boolean => pretty(value).length <= SHORT_LENGTH;

function structureDiff(actual: unknown, expected: unknown, textIsShown: boolean): string {
  if (!isObject(actual) || !isObject(expected)) return "";
  const [left, right] = [prettyLines(actual), prettyLines(expected)];
  if (left.length === 1 || right.length === 1) return "";
  const onlyTextDiffers = left.length === right.length && left.filter((line, at) => line !== right[at]).length === 1;
  return textIsShown && onlyTextDiffers ? "" : lineDiff(left, right);
}

function explainTexts(path: string, actual: string, expected: string): string[] {
  const { place, contrast, hint } = locateInText(actual, expected);
  const isMultiline = actual.includes("\n") || expected.includes("\n");
  if (isMultiline || !isShort(actual) || !isShort(expected)) {
    const where = `First difference at ${path === "" ? place : `${path}, ${place}`}: ${contrast}`;
    return [where, hint, isMultiline ? textDiff(actual, expected) : ""];
  }
  return [path === "" ? "" : `First difference at ${path}: ${pretty(actual)} instead of ${pretty(expected)}`, hint];
}

function explainPlace({ path, actual, expected, reason }: Difference): string[] {
  if (typeof actual === "string" && typeof expected === "string" && actual !== expected)
    return explainTexts(path, actual, expected);
  const [left, right] = [pretty(actual), pretty(expected)];
  if (path !== "" && reason?.endsWith("has it"))
    return [`First difference at ${path}: ${reason} (${reason.includes("actual") ? left : right})`];
  const why = reason ? `${reason.charAt(0).toUpperCase()}${reason.slice(1)}.` : "";
  const alike = left === right && !/alike|^only/.test(reason ?? "") ? "The values print alike but differ." : "";
  const note = [alike, why].filter(Boolean).join(" ");
  return [path === "" ? "" : `First difference at ${path}: ${left} instead of ${right}`, note];
}

/** Whether the difference in a short value needs no explanation, as in a flat list or a wrapper such as `Good(1)`. */
function isObvious(whole: unknown, { path, actual, expected }: Difference): boolean {
  if (path === "") return false;
  const isFlat = /^(\[\d+\]|length)$/.test(path) || pretty(whole).endsWith(")");
  return isFlat && pretty(actual) !== pretty(expected);
}

/**
 * Explains what "a did not equal b" leaves out: the path to the first difference, why values that print alike differ,
 * and a diff. It returns "" when that sentence is enough, and it never throws. Join the result to the sentence with
 * `withDetails`.
 */
export function explainDifference(actual: unknown, expected: unknown): string {
  try {
    const difference = firstDifference(actual, expected);
    if (!difference) return "";
    if (isObvious(actual, difference) && isShort(actual) && isShort(expected)) return "";
    const lines = explainPlace(difference);
    const textIsShown = lines.some((line) => line.includes("\n"));
    return [...lines, structureDiff(actual, expected, textIsShown)].filter(Boolean).join("\n");
  } catch {
    // A user's `equals` or getter may throw on this second reading. The failure then has no details.
    return "";
  }
}
