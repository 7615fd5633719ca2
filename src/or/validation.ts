import { pretty } from "../equality/pretty.ts";
import { force, type Lazy, wrongKind } from "./arguments.ts";
import { caseClass, type InstanceCheck } from "./case-class.ts";
import { ValidationFailedError } from "./errors.ts";

/** The result of checking a value: `Pass`, or a `Fail` that says what is wrong. */
export type Validation<E = string> = Pass | Fail<E>;

export type Validator<T> = (value: T) => Validation<unknown>;

/** The error type of a `Fail` or `Bad`, or of a union that includes some. */
export type ErrorOf<V> = V extends { readonly error: infer E } ? E : never;

abstract class ValidationBase {
  /** Returns this `Fail`, or `next` after a `Pass`. If `next` is a function, it is called only then. */
  and<Self extends Validation<unknown>, Next extends Validation<unknown>>(
    this: Self,
    next: Lazy<Next>,
  ): Validation<ErrorOf<Self | Next>> {
    return (this.isFail ? this : checkValidation("and()", force(next))) as Validation<never>;
  }
}

class PassValue extends ValidationBase {
  /** Whether the validation passed. */
  readonly isPass = true;
  /** Whether the validation failed. Checking it lets you read `error`. */
  readonly isFail = false;

  /** For `yield*` in `Or.gen`. */
  *[Symbol.iterator](): Generator<never, void, unknown> {}
}

class FailValue<out E> extends ValidationBase {
  /** Whether the validation passed. */
  readonly isPass = false;
  /** Whether the validation failed. Checking it lets you read `error`. */
  readonly isFail = true;
  /** What is wrong with the value. */
  readonly error: E;

  constructor(error: E) {
    super();
    this.error = error;
    Object.freeze(this);
  }

  /** For `yield*` in `Or.gen`. */
  *[Symbol.iterator](): Generator<Fail<E>, never, unknown> {
    yield this;
    return undefined as never;
  }
}

/** The validation that succeeded. */
export interface Pass extends PassValue {}
/** A validation that failed. */
export interface Fail<out E> extends FailValue<E> {}

/** The result of a validation that found nothing wrong. */
export const Pass: Pass = /* @__PURE__ */ createPass();

function createPass(): Pass {
  return caseClass("Pass", PassValue, undefined, () => Object.freeze(new PassValue()))();
}

/**
 * Makes the result of a validation that found something wrong.
 * @example
 * const isRound = (n: number) => (n % 10 === 0 ? Pass : Fail(`${n} was not round`));
 * assertEquals(Bad("42 was not round"), Good(42).filter(isRound));
 */
export const Fail: (<E>(error: E) => Fail<E>) & InstanceCheck<Fail<unknown>> = /* @__PURE__ */ caseClass(
  "Fail",
  FailValue<unknown>,
  (fail) => [fail.error],
  <E>(error: E): Fail<E> => new FailValue(error),
);

/** Throws for a result such as `false` or a promise. These have no error, so they would otherwise count as a pass. */
export function checkValidation(where: string, value: unknown): Validation<unknown> {
  if (typeof (value as Partial<Pass> | undefined)?.isPass === "boolean") return value as Validation<unknown>;
  throw wrongKind(where, "Pass or Fail(error) from each validation", value);
}

export function throwIfFailed(result: unknown): void {
  const validation = checkValidation("validating()", result);
  if (validation.isPass) return;
  const { error } = validation;
  if (typeof error === "string") throw new ValidationFailedError(error);
  throw new ValidationFailedError(error instanceof Error ? error.message : pretty(error), { cause: error });
}
