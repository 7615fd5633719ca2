import { isPromiseLike } from "../util/guards.ts";
import { checkTry, type Try } from "./or.ts";
import { throwIfFailed, type Validation, type Validator } from "./validation.ts";

type AsyncValidator<T> = (value: T) => Validation<unknown> | PromiseLike<Validation<unknown>>;

/**
 * Checks the value of a promise or a `Try`, and passes it on. At the first validation that does not pass, the result
 * fails with a `ValidationFailedError`. The validations of a promise may be async.
 * @example
 * const isRound = (n: number) => (n % 10 === 0 ? Pass : Fail(`${n} was not round`));
 * assertEquals(40, await validating(Promise.resolve(40), isRound));
 * await recoverToSucceededIf(ValidationFailedError, validating(Promise.resolve(42), isRound));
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
