export function isObject(value: unknown): value is object {
  return typeof value === "object" && value !== null;
}

export function isText(value: unknown): value is string {
  return typeof value === "string";
}

export function isTexts(value: unknown): value is string[] {
  return Array.isArray(value) && value.every(isText);
}

/** An object literal, from any realm, or an object without a prototype. */
export function isPlainObject(value: unknown): value is Readonly<Record<PropertyKey, unknown>> {
  const prototype: unknown = isObject(value) && Object.getPrototypeOf(value);
  return prototype === null || (prototype !== false && Object.getPrototypeOf(prototype) === null);
}

export function isPromiseLike(value: unknown): value is PromiseLike<unknown> {
  return typeof (value as PromiseLike<unknown> | null | undefined)?.then === "function";
}

/** Whether a value was declared with `class`. A method may be named "class" too, but has no prototype. */
export function isClassDeclaration(value: unknown): boolean {
  if (typeof value !== "function" || !Object.hasOwn(value, "prototype")) return false;
  return Function.prototype.toString.call(value).startsWith("class");
}
