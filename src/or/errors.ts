/** An argument did not meet a requirement. */
export class IllegalArgumentError extends Error {
  override name = "IllegalArgumentError";
}

/** An object was not in the state that a call requires. */
export class IllegalStateError extends Error {
  override name = "IllegalStateError";
}

/** An argument was `null` or `undefined`. */
export class NullArgumentError extends TypeError {
  override name = "NullArgumentError";
}

/** A value was asked of something that holds none, such as a `Bad`. */
export class NoSuchElementError extends Error {
  override name = "NoSuchElementError";
}

/** A value did not pass `validating`. The message is the one that the validation gave. */
export class ValidationFailedError extends Error {
  override name = "ValidationFailedError";
}
