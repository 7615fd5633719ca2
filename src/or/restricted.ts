import { pretty } from "../equality/pretty.ts";
import { force, type Lazy } from "./arguments.ts";
import { Bad, Good, type Or } from "./or.ts";
import { Try } from "./try.ts";
import { Fail, Pass, type Validation } from "./validation.ts";

/** Checks plain numbers of type `N`, and gives them the branded type `T`. */
export interface Restricted<T extends N, N extends number | bigint = number> {
  /** The smallest finite value that is valid. */
  readonly MinValue: T;
  /** The largest finite value that is valid. */
  readonly MaxValue: T;
  /** Tells whether the value is valid, and narrows its type. */
  isValid(value: unknown): value is T;
  /** Returns the value if it is valid, and otherwise `undefined`. */
  from(value: N): T | undefined;
  /**
   * Returns the value if it is valid, and otherwise `fallback`. If `fallback` is a function, it is called only then.
   */
  fromOrElse(value: N, fallback: Lazy<T>): T;
  /** Returns the value if it is valid, and otherwise throws a `RangeError`. */
  ensuringValid(value: N): T;
  /** Returns a `Success` of the value if it is valid, and otherwise a `Failure` with a `RangeError`. */
  tryingValid(value: N): Try<T>;
  /** Returns a `Good` of the value if it is valid, and otherwise a `Bad` of what `toError` makes of it. */
  goodOrElse<B>(value: N, toError: (value: N) => B): Or<T, B>;
  /** Returns `Pass` if the value is valid, and otherwise a `Fail` of what `toError` makes of it. */
  passOrElse<E>(value: N, toError: (value: N) => E): Validation<E>;
}

type Sign = "Pos" | "PosZ" | "Neg" | "NegZ" | "NonZero" | "";
type NumberType = "Int" | "Long" | "Float" | "Double" | "FiniteFloat" | "FiniteDouble";
type Numeric = number | bigint;

interface Range {
  readonly noun: string;
  readonly min: Numeric;
  readonly max: Numeric;
  /** The least value above zero. */
  readonly least: Numeric;
  holds(value: unknown): boolean;
}

function rangeOf(type: NumberType): Range {
  if (type === "Int") {
    const holds = (value: unknown): boolean => typeof value === "number" && (value | 0) === value;
    return { noun: "a 32-bit integer", min: -(2 ** 31), max: 2 ** 31 - 1, least: 1, holds };
  }
  if (type === "Long") {
    const holds = (value: unknown): boolean => typeof value === "bigint" && BigInt.asIntN(64, value) === value;
    return { noun: "a 64-bit bigint", min: -(2n ** 63n), max: 2n ** 63n - 1n, least: 1n, holds };
  }
  const [finite, float] = [type.startsWith("Finite"), type.endsWith("Float")];
  const [least, max] = float ? [2 ** -149, (2 - 2 ** -23) * 2 ** 127] : [Number.MIN_VALUE, Number.MAX_VALUE];
  function holds(value: unknown): boolean {
    if (typeof value !== "number") return false;
    const stored = float ? Math.fround(value) : value;
    if (!Number.isFinite(stored)) return !finite && Math.abs(value) === Infinity;
    return stored !== 0 || value === 0;
  }
  const noun = `a ${finite ? "finite " : ""}number${float ? " in the range of a 32-bit float" : ""}`;
  return { noun, min: -max, max, least, holds };
}

function signOf(sign: Sign, { min, max, least }: Range): [string, (value: Numeric) => boolean, Numeric, Numeric] {
  const zero = typeof least === "bigint" ? 0n : 0;
  switch (sign) {
    case "Pos":
      return [" above zero", (value) => value > 0, least, max];
    case "PosZ":
      return [", zero or above", (value) => value >= 0, zero, max];
    case "Neg":
      return [" below zero", (value) => value < 0, min, -least];
    case "NegZ":
      return [", zero or below", (value) => value <= 0, min, zero];
    case "NonZero":
      return [" other than zero", (value) => value !== zero, min, max];
    default:
      return ["", () => true, min, max];
  }
}

export function restricted<T extends N, N extends Numeric>(sign: Sign, type: NumberType): Restricted<T, N> {
  const range = rangeOf(type);
  const [side, isOnSide, min, max] = signOf(sign, range);
  const isValid = (value: unknown): value is T => range.holds(value) && isOnSide(value as N);
  function ensuringValid(value: N): T {
    if (isValid(value)) return value;
    throw new RangeError(`${pretty(value)} was not a valid ${sign}${type}: ${range.noun}${side}`);
  }
  return Object.freeze<Restricted<T, N>>({
    MinValue: min as T,
    MaxValue: max as T,
    isValid,
    ensuringValid,
    from: (value) => (isValid(value) ? value : undefined),
    fromOrElse: (value, fallback) => (isValid(value) ? value : force(fallback)),
    tryingValid: (value) => Try(() => ensuringValid(value)),
    goodOrElse: (value, toError) => (isValid(value) ? Good(value) : Bad(toError(value))) as Or<never, never>,
    passOrElse: (value, toError) => (isValid(value) ? Pass : Fail(toError(value))),
  });
}
