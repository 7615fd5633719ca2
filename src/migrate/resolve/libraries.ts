import { memoize } from "../../util/memoize.ts";
import { FUNCTIONAL_TYPES, LIBRARY_PACKAGES, RENAMED_TYPES, STATIC_HOLDERS } from "../mappings/libraries.ts";
import { type LibraryNames, libraryNames } from "./library-names.ts";
import { type ClassInfo, defineClass } from "./types.ts";

const namesOf = memoize((module: string | undefined) =>
  memoize((kind: keyof LibraryNames) => new Set(libraryNames()[module ?? ""]?.[kind])),
);

/** Whether an entry point exports this value or type, or has a class or an object with this member. */
export const offers = (module: string | undefined, kind: keyof LibraryNames, name: string): boolean =>
  namesOf(module)(kind).has(name);

/** The class of a test library that has this qualified name. Whether specular has it is another matter. */
export const libraryClass: (qualified: string) => ClassInfo | undefined = memoize((qualified: string) => {
  const module = LIBRARY_PACKAGES.find(([prefix]) => `${qualified}.`.startsWith(`${prefix}.`))?.[1];
  const name = qualified.replace(/.*\./, "");
  if (module === undefined || !/^[A-Z]/.test(name)) return undefined;
  const outer = /([A-Z]\w*)\.\w+$/.exec(qualified)?.[1] ?? "";
  const isMember =
    offers(module, "values", outer) && offers(module, "members", name) && !offers(module, "values", name);
  const path = isMember ? [outer, name] : [RENAMED_TYPES[qualified] ?? name];
  const kind = offers(module, "values", path[0] as string) ? "class" : "interface";
  return defineClass(
    { name, qualified, origin: "library", kind, module, path, isOpaque: true },
    {
      nested: (inner) =>
        /[a-z]/.test(inner) && !STATIC_HOLDERS.test(name) ? libraryClass(`${qualified}.${inner}`) : undefined,
    },
  );
});

/** Whether a class is known to exist, so that an import with `*` may mean it. */
export function isKnownLibraryClass({ module, path = [], name }: ClassInfo): boolean {
  if (path.length > 1) return false;
  return (
    (["values", "types", "generics"] as const).some((kind) => offers(module, kind, path[0] ?? "")) ||
    STATIC_HOLDERS.test(name) ||
    Object.hasOwn(FUNCTIONAL_TYPES, name)
  );
}
