// Properties as Java's libraries see them: a field, an accessor, or a method such as `getName()`.

const GETTER = /^(?:get|is)(\p{Lu}.*)$/u;

/** Returns a function that reads the property, or `undefined` if the value has none of that name. */
export function propertyOf(value: NonNullable<unknown>, name: string): (() => unknown) | undefined {
  const bean: Record<string, unknown> = Object(value);
  const suffix = name.charAt(0).toUpperCase() + name.slice(1);
  const getter = [bean[`get${suffix}`], bean[`is${suffix}`]].find(isGetter);
  if (getter) return () => getter.call(value);
  return name in bean ? () => bean[name] : undefined;
}

/** The names of an object's properties, its inherited accessors and getter methods included. */
export function propertiesOf(bean: object): string[] {
  const names = new Set<string>();
  for (let owner = bean; owner && owner !== Object.prototype; owner = Object.getPrototypeOf(owner)) {
    for (const [key, { value, get, enumerable }] of Object.entries(Object.getOwnPropertyDescriptors(owner))) {
      const suffix = isGetter(value) ? GETTER.exec(key)?.[1] : undefined;
      if (suffix) names.add(suffix.charAt(0).toLowerCase() + suffix.slice(1));
      else if (get || (enumerable && typeof value !== "function")) names.add(key);
    }
  }
  return [...names];
}

function isGetter(value: unknown): value is () => unknown {
  return typeof value === "function" && value.length === 0;
}
