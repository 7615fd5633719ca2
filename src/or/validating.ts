import { pretty } from "../equality/pretty.ts";
import { isPromiseLike } from "../util/guards.ts";
import { ValidationFailedError } from "./errors.ts";
import { checkTry, type Try } from "./try.ts";
import { checkValidation, type Validation } from "./validation.ts";

export type Validator<T> = (value: T) => Validation<unknown>;
type AsyncValidator<T> = (value: T) => Validation<unknown> | PromiseLike<Validation<unknown>>;

/**
 * Passes on the value of a promise or a `Try`, or fails with a `ValidationFailedError` for the first validation that
 * does not pass. A promise's validations may be async.
 * @example
 * const total = await validating(fetchTotal(), isRound, isPositive);
 */
export function validating<T>(promise: PromiseLike<T>, ...validations: AsyncValidator<T>[]): Promise<T>;
export function validating<T>(attempt: Try<T>, ...validations: Validator<T>[]): Try<T>;
export function validating(source: unknown, ...validations: AsyncValidator<unknown>[]): unknown {
  if (!isPromiseLike(source))
    return checkTry("validating()", source).validating(...(validations as Validator<never>[]));
  return Promise.resolve(source).then(async (value) => {
    for (const validate of validations) throwIfFailed(await validate(value));
    return value;
  });
}

export function throwIfFailed(result: unknown): void {
  const validation = checkValidation("validating()", result);
  if (validation.isPass) return;
  const { error } = validation;
  if (typeof error === "string") throw new ValidationFailedError(error);
  throw new ValidationFailedError(error instanceof Error ? error.message : pretty(error), { cause: error });
}
