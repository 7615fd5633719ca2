import { isPromiseLike } from "../util/guards.ts";
import { checkTry, type Try } from "./or.ts";
import { throwIfFailed, type Validation, type Validator } from "./validation.ts";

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
