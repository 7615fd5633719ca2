// Each function here reads one case of an Or, a Try or an Either. Given the other case, it fails the test.
import { pretty } from "../equality/pretty.ts";
import { peek, TestFailedError } from "../model/errors.ts";

/** The `Field` of those members of the union `U` whose `Flag` is true. */
type FieldOf<U, Flag extends string, Field extends string> = U extends Record<Flag, true> & Record<Field, infer V>
  ? V
  : never;

type Accessor<Flag extends string, Field extends string> = <U extends { readonly [K in Flag]: boolean }>(
  variant: U,
) => FieldOf<U, Flag, Field>;

function accessor<Side extends string, Field extends string>(
  type: string,
  side: Side,
  field: Field,
): Accessor<`is${Side}`, Field> {
  return (actual) => {
    if (peek(actual, `is${side}`) === true) return peek(actual, field) as never;
    const sentence = `The ${type} passed to ${side.toLowerCase()}Value was not a ${side}; it was ${pretty(actual)}`;
    const cause = peek(actual, "error");
    throw new TestFailedError(sentence, cause instanceof Error ? { actual, cause } : { actual });
  };
}

/**
 * Returns the value of a `Good`, and fails on a `Bad`.
 * @example
 * const parsed = attempt(() => JSON.parse("[1]"));
 * assertEquals([1], goodValue(parsed));
 * assertThrows(TestFailedError, () => badValue(parsed));
 */
export const goodValue: Accessor<"isGood", "value"> = accessor("Or", "Good", "value");
/** Returns the error of a `Bad`, and fails on a `Good`. */
export const badValue: Accessor<"isBad", "error"> = accessor("Or", "Bad", "error");
/** Returns the value of a `Success`, and fails on a `Failure`. */
export const successValue: Accessor<"isSuccess", "value"> = accessor("Try", "Success", "value");
/** Returns the error of a `Failure`, and fails on a `Success`. */
export const failureValue: Accessor<"isFailure", "error"> = accessor("Try", "Failure", "error");
/** Returns the value of a `Left`, and fails on a `Right`. */
export const leftValue: Accessor<"isLeft", "value"> = accessor("Either", "Left", "value");
/** Returns the value of a `Right`, and fails on a `Left`. */
export const rightValue: Accessor<"isRight", "value"> = accessor("Either", "Right", "value");
