import type { Class, ParameterFacts } from "../../model/source-facts.ts";

const KEYWORDS = new Map<unknown, string | undefined>([
  [Number, "number"],
  [BigInt, "bigint"],
  [Boolean, "boolean"],
  [String, "string"],
  [Object, undefined],
  [Array, undefined],
  [Function, undefined],
]);

/** A method's parameters according to `emitDecoratorMetadata`. They serve for a class that specular did not compile. */
export function emittedParameters(
  target: object,
  key: string | symbol | undefined,
  arity: number,
): ParameterFacts[] | undefined {
  const types: unknown = Reflect.getOwnMetadata("design:paramtypes", target, key as string);
  if (!Array.isArray(types)) return undefined;
  // The emitted types do not say what is optional or nullable. Only the function's arity shows a default value.
  return types.map((type, index) => ({
    name: "",
    type: typeName(type),
    nullable: false,
    optional: index >= arity,
    rest: false,
  }));
}

/** A field's class according to `emitDecoratorMetadata`. */
export function emittedType(target: object, key: string | symbol): Class | undefined {
  const type: unknown = Reflect.getOwnMetadata("design:type", target, key);
  return typeof type === "function" && !KEYWORDS.has(type) ? (type as Class) : undefined;
}

function typeName(type: unknown): string | undefined {
  return typeof type !== "function" || KEYWORDS.has(type) ? KEYWORDS.get(type) : type.name;
}

/** How many arguments a call must give. */
export function requiredCount(parameters: readonly ParameterFacts[]): number {
  return parameters.findLastIndex((parameter) => !parameter.optional && !parameter.rest) + 1;
}

/** Whether a call may give `count` arguments. */
export function acceptsCount(parameters: readonly ParameterFacts[], count: number): boolean {
  return count >= requiredCount(parameters) && (count <= parameters.length || parameters.at(-1)?.rest === true);
}
