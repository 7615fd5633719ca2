import { AS_CALL } from "../equality/marks.ts";
import { pretty } from "../equality/pretty.ts";

/** Lets a factory stand on the right of `instanceof`, and narrow there. */
export interface InstanceCheck<T> {
  [Symbol.hasInstance](value: unknown): value is T;
  readonly prototype: T;
}

/**
 * Makes `factory` the public face of a class, as Scala does for a case class: it is called without `new`, works with
 * `instanceof`, and its values print as the call that would build them. The name survives minification.
 */
export function caseClass<T extends object, Factory extends (...args: never[]) => unknown>(
  name: string,
  type: { readonly prototype: T },
  argumentsOf: ((value: T) => readonly unknown[]) | undefined,
  factory: Factory,
): Factory & InstanceCheck<T> {
  function print(this: T): string {
    return pretty(this);
  }
  function asCall(this: T): unknown {
    return [name, argumentsOf?.(this)];
  }
  // An arrow function has no prototype for `instanceof` to look at.
  function create(...args: never[]): unknown {
    return factory(...args);
  }
  create.prototype = Object.defineProperties(type.prototype, {
    constructor: { value: Object.defineProperty(create, "name", { value: name }) },
    toString: { value: print },
    [Symbol.for("nodejs.util.inspect.custom")]: { value: print },
    [AS_CALL]: { value: asCall },
  });
  return create as unknown as Factory & InstanceCheck<T>;
}
