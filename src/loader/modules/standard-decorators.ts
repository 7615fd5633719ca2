import { library } from "../../platform/host.ts";

type Method = (this: unknown, ...args: unknown[]) => unknown;
type Decorator = (this: unknown, value: unknown, context: object) => unknown;
type Type = Method & Record<PropertyKey, unknown>;
/** A private member has a fourth element. */
type Member = readonly [decorators: Decorator | readonly Decorator[], flags: number, name: unknown, ...rest: unknown[]];

/** Where swc's output looks for the function below. */
export const APPLY_DECORATORS = "@swc/helpers/_/_apply_decs_2311";
const METHOD = 2;
const STATIC = 8;

const isPlainMethod = (member: Member) =>
  (member[1] & ~STATIC) === METHOD && member.length === 3 && typeof member[2] === "string";

/**
 * Applies a class's standard decorators. Most suites decorate only public methods, and for those this does the work
 * itself, in a third of the time that swc's general helper takes and without loading it.
 */
export function applyDecorators(
  type: Type,
  onClass: readonly Decorator[],
  members: readonly Member[],
  classDecoratorsHaveThis?: number,
  brand?: unknown,
  // swc names the base class only when the class itself is decorated, and without it metadata is not inherited.
  base: Type = Object.getPrototypeOf(type),
): unknown {
  const distinct = () => new Set(members.map((member) => member[2])).size === members.length;
  if (onClass.length > 0 || !members.every(isPlainMethod) || !distinct()) {
    const { _: general } = library<{ _: Method }>(APPLY_DECORATORS);
    return general(type, onClass, members, classDecoratorsHaveThis, brand, base);
  }
  const metadata: object = Object.create((base[Symbol.metadata] as object | undefined) ?? null);
  // Static members are decorated first, but their initializers are handed back last.
  const initializers = [true, false].flatMap((isStatic) => {
    const own = members.filter((member) => (member[1] === METHOD) !== isStatic);
    const added: Method[] = [];
    for (const member of own) decorateMethod(isStatic ? type : (type.prototype as Type), member, metadata, added);
    const initialize = (self: unknown) => {
      for (const initializer of added) initializer.call(self);
      return self;
    };
    return own.length > 0 ? [initialize] : [];
  });
  Object.defineProperty(type, Symbol.metadata, { configurable: true, enumerable: true, value: metadata });
  return { e: initializers.reverse() };
}

function decorateMethod(home: Type, [given, flags, key]: Member, metadata: object, initializers: Method[]): void {
  const name = key as string;
  const decorators = Array.isArray(given) ? given : [given];
  const original = home[name];
  let method = original;
  for (let index = decorators.length - 1; index >= 0; index--) {
    const decorator = callable(decorators[index], "A decorator must be a function");
    let finished = false;
    const replacement = decorator(method, {
      kind: "method",
      name,
      metadata,
      addInitializer(initializer: unknown) {
        if (finished) throw new TypeError("addInitializer cannot be called once the decorator has returned");
        initializers.push(callable(initializer, "An initializer must be a function"));
      },
      static: flags !== METHOD,
      private: false,
      access: { has: (target: Type) => name in target, get: (target: Type) => target[name] },
    });
    finished = true;
    if (replacement !== undefined)
      method = callable(replacement, "A method's decorator must return a function or nothing");
  }
  if (method !== original) home[name] = method;
}

function callable(value: unknown, rule: string): Method {
  if (typeof value === "function") return value as Method;
  throw new TypeError(rule);
}
