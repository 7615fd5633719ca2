// @ts-expect-error The package has no types.
import { _ as applyDecorators } from "@swc/helpers/_/_apply_decs_2311";
import { isRecording } from "../../model/source-facts.ts";

type Decorator = (value: undefined, context: object) => void;

/** How swc's output describes a decorated member. A fourth element follows for a `#private` one. */
type Member = readonly [decorators: Decorator | Decorator[], flags: number, name: unknown];

const METHOD = 2;
const STATIC_METHOD = 10;

const withInitializers = new WeakSet<object>();

/** Whether a decorator of one of its members may have added code to the constructor of a class. */
export const hasInitializers = (type: object): boolean => withInitializers.has(type);

/** Takes the place of swc's helper, which applies a class's standard decorators. */
export function applyStandardDecorators(
  type: object,
  onClass: readonly unknown[],
  members: readonly Member[],
  classDecoratorsHaveThis?: unknown,
  brand?: unknown,
  // swc names the base class only when the class itself is decorated, and without it metadata is not inherited.
  base: object = Object.getPrototypeOf(type),
): unknown {
  if (onClass.length === 0 && areAnnotatedMethods(members)) return annotate(type, members, base);
  withInitializers.add(type);
  return applyDecorators(type, onClass, members, classDecoratorsHaveThis, brand, base);
}

/** Whether these are public methods of different names, and each decorator is one that only records its use. */
function areAnnotatedMethods(members: readonly Member[]): boolean {
  const names = new Set<unknown>();
  return members.every((member) => {
    const { 0: decorators, 1: flags, 2: name } = member;
    if ((flags !== METHOD && flags !== STATIC_METHOD) || member.length > 3) return false;
    if (typeof name !== "string" || names.size === names.add(name).size) return false;
    return Array.isArray(decorators) ? decorators.every(isRecording) : isRecording(decorators);
  });
}

const unchanged = (instance: unknown): unknown => instance;
const INITIALIZERS = { e: [unchanged, unchanged] };

/** Most test classes come here. Such decorators need none of the accessors and checks that the helper makes for each. */
function annotate(type: object, members: readonly Member[], base: object | null): unknown {
  const key = Symbol.metadata;
  const metadata: object = Object.create((base as Record<symbol, object | undefined> | null)?.[key] ?? null);
  const applyTo = (wanted: number): void =>
    members.forEach(({ 0: decorators, 1: flags, 2: name }) => {
      if (flags !== wanted) return;
      const context = { kind: "method", name, static: flags === STATIC_METHOD, metadata, addInitializer: unchanged };
      if (!Array.isArray(decorators)) decorators(undefined, context);
      else for (const decorator of decorators.toReversed()) decorator(undefined, context);
    });
  applyTo(STATIC_METHOD);
  applyTo(METHOD);
  Object.defineProperty(type, key, { configurable: true, enumerable: true, value: metadata });
  return INITIALIZERS;
}
