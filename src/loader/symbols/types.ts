import type { Constant } from "./constants.ts";

// As much of a type as decides its decorator metadata. Its parts are worked out on demand, since types refer to themselves.

export type Kind =
  | "string"
  | "number"
  | "boolean"
  | "bigint"
  | "symbol"
  | "void"
  | "undefined"
  | "null"
  | "array"
  | "function"
  | "object"
  | "unknown";

/** One member of a union. */
export interface Variant {
  readonly kind: Kind;
  readonly literal?: Constant | boolean | undefined;
  /** An array's elements, or the values of an object with an index signature. */
  readonly element?: (() => Type) | undefined;
  readonly properties?: (() => ReadonlyMap<Constant, () => Type>) | undefined;
  /** It can be called with `new`. */
  readonly constructs?: boolean | undefined;
}

/** A union. The empty one is `never`. */
export type Type = readonly Variant[];

export const UNKNOWN: Type = [{ kind: "unknown" }];
export const OBJECT: Type = [{ kind: "object" }];
const FUNCTION: Type = [{ kind: "function" }];
const STRING: Type = [{ kind: "string" }];

export const literalType = (literal: Constant | boolean): Type => [{ kind: typeof literal as Kind, literal }];
export const isNullish = ({ kind }: Variant): boolean => kind === "null" || kind === "undefined";
export const isPrimitive = ({ kind }: Variant): boolean => !/^(?:array|function|object|unknown)$/.test(kind);

/** Whether a primitive is one of the values of a union. */
export function isAmong(variant: Variant, union: Type): boolean {
  return union.some(({ kind, literal = variant.literal }) => kind === variant.kind && literal === variant.literal);
}

export function intersection(left: Type, right: Type): Type {
  return left.flatMap((a) =>
    right.flatMap((b): Type => {
      if (isPrimitive(a) && isPrimitive(b)) return isAmong(a, [b]) ? [a] : isAmong(b, [a]) ? [b] : [];
      const primitive = [a, b].find(isPrimitive);
      if (primitive) return isNullish(primitive) ? [] : [primitive];
      const properties = () => new Map([...(a.properties?.() ?? []), ...(b.properties?.() ?? [])]);
      return [{ kind: "object", properties, constructs: a.constructs || b.constructs }];
    }),
  );
}

/** `keyof type`. The keys of a type that is not known here are most likely strings. */
export function keysOf([only]: Type): Type {
  if (only?.kind === "array") return UNKNOWN;
  const keys = [...(only?.properties?.().keys() ?? [])];
  return keys.length > 0 ? keys.flatMap(literalType) : STRING;
}

/** `type[keys]`. */
export function propertyOf(type: Type, keys: Type): Type {
  return type.flatMap(({ properties, element }) =>
    keys.flatMap(({ literal }) => (properties?.().get(literal as Constant) ?? element)?.() ?? UNKNOWN),
  );
}

const same = ([type = UNKNOWN]: readonly Type[]): Type => type;
const arrayOf = ([element = UNKNOWN]: readonly Type[]): Type => [{ kind: "array", element: () => element }];
const withKeys =
  (wanted: boolean) =>
  ([[only] = UNKNOWN, keys = []]: readonly Type[]): Type => {
    const isWanted = ([key]: [Constant, unknown]) => keys.some(({ literal }) => literal === key) === wanted;
    return [{ kind: "object", properties: () => new Map([...(only?.properties?.() ?? [])].filter(isWanted)) }];
  };
const filtered =
  (wanted: boolean) =>
  ([type = UNKNOWN, union = []]: readonly Type[]): Type =>
    type.filter((variant) => !isPrimitive(variant) || isAmong(variant, union) === wanted);

/** The types of TypeScript's own library that can stand for something other than a plain object. */
export const LIBRARY: Readonly<Record<string, (typeArguments: readonly Type[]) => Type>> = {
  Array: arrayOf,
  ReadonlyArray: arrayOf,
  Parameters: () => arrayOf([]),
  Readonly: same,
  Required: same,
  Partial: same,
  Awaited: same,
  NonNullable: (given) => same(given).filter((variant) => !isNullish(variant)),
  Exclude: filtered(false),
  Extract: filtered(true),
  Pick: withKeys(true),
  Omit: withKeys(false),
  Record: ([keys = [], value = UNKNOWN]) => [
    {
      kind: "object",
      element: () => value,
      properties: () =>
        new Map(keys.flatMap(({ literal }) => (literal === undefined ? [] : [[literal as Constant, () => value]]))),
    },
  ],
  ClassDecorator: () => FUNCTION,
  MethodDecorator: () => FUNCTION,
  ParameterDecorator: () => FUNCTION,
  PropertyDecorator: () => FUNCTION,
  Uppercase: () => STRING,
  Lowercase: () => STRING,
  Capitalize: () => STRING,
  Uncapitalize: () => STRING,
};
