import type { ModuleSettings } from "../../model/modules.ts";

/** The specifiers to try in place of one, or `undefined` if no alias matches it. */
export type Aliases = (specifier: string) => string[] | undefined;

/** Jest's `moduleNameMapper` gives a whole new specifier. Vite's `alias` replaces only the part that matches. */
export function aliasesOf({ rules, aliases = [] }: ModuleSettings): Aliases {
  const patterns = aliases.map(({ source, flags, targets }) => ({ pattern: new RegExp(source, flags), targets }));
  return (specifier) => {
    const { pattern, targets } = patterns.find((each) => specifier.search(each.pattern) >= 0) ?? {};
    if (!pattern) return undefined;
    if (rules === "vitest") return targets?.map((target) => specifier.replace(pattern, target));
    const groups = specifier.match(pattern);
    return targets?.map((target) => target.replace(/\$(\d+)/g, (_, index) => groups?.[Number(index)] ?? ""));
  };
}
