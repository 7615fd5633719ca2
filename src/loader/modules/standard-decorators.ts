import { library } from "../../platform/host.ts";

/** Where swc's output looks for the helper that applies a class's standard decorators. */
export const APPLY_DECORATORS = "@swc/helpers/_/_apply_decs_2311";

type Helper = (type: object, ...rest: unknown[]) => unknown;

/** swc names the base class only when the class itself is decorated, and without it metadata is not inherited. */
export function withInheritedMetadata(): Helper {
  const { _: apply } = library<{ _: Helper }>(APPLY_DECORATORS);
  return (type, onClass, members, classDecoratorsHaveThis, brand, base = Object.getPrototypeOf(type)) =>
    apply(type, onClass, members, classDecoratorsHaveThis, brand, base);
}
