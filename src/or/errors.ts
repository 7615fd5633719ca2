/**
 * `requireThat` throws this error when an argument does not meet a requirement.
 * @example
 * assertThrows(IllegalArgumentError, () => requireThat(Math.sign(-5) > 0));
 */
export class IllegalArgumentError extends Error {
  override name = "IllegalArgumentError";
}

/** `requireState` throws this error when an object is not in the state that a call requires. */
export class IllegalStateError extends Error {
  override name = "IllegalStateError";
}

/** `requireNonNull` throws this error when an argument is `null` or `undefined`. */
export class NullArgumentError extends TypeError {
  override name = "NullArgumentError";
}

/** A call throws this error when it is asked for a value that is not there, as `get()` on a `Bad` is. */
export class NoSuchElementError extends Error {
  override name = "NoSuchElementError";
}

/** `validating` fails with this error when a validation does not pass. The validation gives the message. */
export class ValidationFailedError extends Error {
  override name = "ValidationFailedError";
}
