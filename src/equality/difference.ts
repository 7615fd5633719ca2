import { isObject } from "../util/guards.ts";
import { areEqual } from "./are-equal.ts";
import { CONVERSIONS } from "./class-facts.ts";
import { Comparer } from "./comparer.ts";
import { isMock } from "./marks.ts";
import type { Mismatch, Step } from "./mismatch.ts";
import { pretty } from "./pretty.ts";
import { classNameOf, shapeOf } from "./shape.ts";
import { isSpread } from "./spread.ts";
import { isIdentifier } from "./text.ts";

/** The first place where two values differ. */
export interface Difference {
  /** As in `users[2].name` or `scores.get("Ann")`; "" for the values themselves. */
  readonly path: string;
  readonly actual: unknown;
  readonly expected: unknown;
  /** What printing the two values would not show. A clause in lower case, with no full stop. */
  readonly reason?: string;
}

const MAX_STEPS = 40;
const MAX_LOOKALIKES = 100;

/** Finds the first difference. It returns `undefined` exactly when `areEqual(actual, expected)` holds. */
export function firstDifference(actual: unknown, expected: unknown): Difference | undefined {
  if (isSpread(actual) || isSpread(expected))
    return areEqual(actual, expected) ? undefined : { path: "", actual, expected };
  const comparer = new Comparer();
  const mismatch = comparer.compare(actual, expected);
  if (!mismatch) return undefined;
  const steps = comparer.path();
  if (mismatch.step !== undefined) steps.push(mismatch.step);
  const reason = reasonFor(mismatch);
  const difference = { path: formatPath(steps), actual: mismatch.left, expected: mismatch.right };
  return reason ? { ...difference, reason } : difference;
}

export function formatPath(steps: readonly Step[]): string {
  if (steps.length === 0) return "";
  const join = (part: readonly Step[]): string => part.map(formatStep).join("");
  const half = MAX_STEPS / 2;
  const text =
    steps.length > MAX_STEPS
      ? `${join(steps.slice(0, half))} … ${steps.length - MAX_STEPS} more steps … ${join(steps.slice(-half))}`
      : join(steps);
  return text.replace(/^\./, "");
}

function formatStep(step: Step): string {
  if (typeof step === "object") return "member" in step ? `.${step.member}` : `.get(${pretty(step.mapKey)})`;
  if (step === Symbol.iterator) return "[Symbol.iterator]()";
  if (typeof step !== "string") return `[${pretty(step)}]`;
  if (isIdentifier(step) || CONVERSIONS.includes(step)) return `.${step}`;
  return /^(0|[1-9]\d*)$/.test(step) ? `[${step}]` : `[${pretty(step)}]`;
}

function reasonFor({ cause, left, right, detail }: Mismatch): string | undefined {
  const alike = (): boolean => pretty(left) === pretty(right);
  const different = (why: string): string =>
    `they ${alike() ? "print alike but " : ""}are different objects, and ${why}`;
  if (cause === "extra") return "only the actual value has it";
  if (cause === "missing") return "only the expected value has it";
  if (isMock(left) || isMock(right)) return different("a mock is equal only to itself");
  switch (cause) {
    case "extraMember":
      return `only the actual value holds ${pretty(detail)}${explainLookalike(detail, right)}`;
    case "missingMember":
      return `only the expected value holds ${pretty(detail)}${explainLookalike(detail, left)}`;
    case "hidden":
      return different("their state is hidden, so each is equal only to itself");
    case "equals":
      return `the equals method of ${nameOf(left)} says that they differ`;
    case "registered":
      return `the equality registered for ${nameOf(left)} says that they differ`;
    case "prototype":
      return nameOf(left) === nameOf(right)
        ? `they have different prototypes, both named ${nameOf(left)} (from two realms, or two copies of a module)`
        : `they have different prototypes: ${nameOf(left)} and ${nameOf(right)}`;
    default:
      if (typeof left !== typeof right)
        return alike() ? `their types are ${typeof left} and ${typeof right}` : undefined;
      if (typeof left === "function") return different("a function is equal only to itself");
      if (typeof left === "string" && alike())
        return `they first differ at index ${indexOfDifference(left, right as string)}, past what is printed`;
      return typeof left === "symbol" && alike() ? "they print alike but are different symbols" : undefined;
  }
}

/** Explains a member of a Set or Map that seems to be in the other one too. */
function explainLookalike(member: unknown, other: unknown): string {
  const text = pretty(member);
  let searched = 0;
  for (const candidate of other as Iterable<unknown>) {
    if (searched++ >= MAX_LOOKALIKES) break;
    const mismatch = pretty(candidate) === text && new Comparer().compare(member, candidate);
    if (!mismatch) continue;
    const reason = mismatch.cause.endsWith("Member") ? undefined : reasonFor(mismatch);
    return ` (the other holds one like it, but ${reason ?? "they differ in what is not printed"})`;
  }
  return "";
}

function indexOfDifference(a: string, b: string): number {
  let index = 0;
  while (index < a.length && a[index] === b[index]) index++;
  return index;
}

function nameOf(value: unknown): string {
  try {
    if (isObject(value) && Object.getPrototypeOf(value) === null) return "null";
    const isPlain = isObject(value) && shapeOf(value).kind === "plain";
    const name = isPlain ? Object.prototype.toString.call(value).slice(8, -1) : classNameOf(Object(value));
    return name || "an anonymous class";
  } catch {
    return "an unreadable object";
  }
}
