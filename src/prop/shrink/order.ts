import type { Numeric } from "../choices/domain.ts";
import { type Choice, type Node, weightOf } from "../choices/tree.ts";

/**
 * Negative when `a` is the smaller case: the lighter one, or else the simpler one at the first difference. Salts only
 * break ties, because users never see them and a simpler argument of a generated function may need another salt.
 */
export function compareTrees(a: Node, b: Node): number {
  return weightOf(a) - weightOf(b) || firstDifference(a, b, false) || firstDifference(a, b, true);
}

function firstDifference(a: Node, b: Node, salted: boolean): number {
  if (a.kind === "choice" && b.kind === "choice")
    return !salted && a.domain.family === "salt" && b.domain.family === "salt" ? 0 : compareChoices(a, b);
  if (a.kind === "choice" || b.kind === "choice") return a.kind === "choice" ? -1 : 1;
  for (let index = 0; index < Math.min(a.children.length, b.children.length); index++) {
    const order = firstDifference(a.children[index] as Node, b.children[index] as Node, salted);
    if (order !== 0) return order;
  }
  return a.children.length - b.children.length;
}

/**
 * A domain's simplest value comes first, then 0, 1, -1, 2 and so on, then fractions by their decimals, then the rest.
 */
function compareChoices(a: Choice, b: Choice): number {
  if (Object.is(a.value, b.value)) return 0;
  const [x, y] = [rankOf(a), rankOf(b)];
  if (x !== y) return x - y;
  const [sizeOfA, sizeOfB] = [magnitude(a.value), magnitude(b.value)];
  return sizeOfA < sizeOfB ? -1 : sizeOfA > sizeOfB ? 1 : Number(isNegative(a.value)) - Number(isNegative(b.value));
}

function rankOf({ domain, value }: Choice): number {
  if (Object.is(value, domain.simplest)) return -1;
  if (typeof value === "bigint" || Number.isFinite(value)) return decimalOf(value).places;
  return Number.isNaN(value) ? 2000 : 1000;
}

export function magnitude<N extends Numeric>(value: N): N {
  return (isNegative(value) ? -value : value) as N;
}

export function signOf(value: bigint): bigint {
  return value < 0n ? -1n : 1n;
}

export function isNegative(value: Numeric): boolean {
  return value < 0 || Object.is(value, -0);
}

/** A finite number as it prints: `units` times 10 to the power of minus `places`. */
export function decimalOf(value: Numeric): { units: bigint; places: number } {
  if (typeof value === "bigint" || Number.isInteger(value)) return { units: BigInt(value), places: 0 };
  const [mantissa = "", exponent] = value.toExponential().split("e");
  const [whole = "", fraction = ""] = mantissa.split(".");
  return { units: BigInt(whole + fraction), places: fraction.length - Number(exponent) };
}

/** Equal for two trees of one generator exactly when they make the same choices. */
export function keyOf(node: Node): string {
  if (node.kind !== "choice") return `(${node.children.map(keyOf).join()})`;
  return Object.is(node.value, -0) ? "-0" : String(node.value);
}
