import { AS_CALL } from "../equality/marks.ts";
import { pretty } from "../equality/pretty.ts";

/** Lets a factory function stand on the right of `instanceof`, and narrow the type of the value there. */
export interface InstanceCheck<T> {
  [Symbol.hasInstance](value: unknown): value is T;
  readonly prototype: T;
}

/**
 * Makes `factory` act as a Scala case class. Users call it without `new`, it works with `instanceof`, and its values
 * print as the call that would build them. The name is an argument so that it survives minification.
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
