import { pathToFileURL } from "node:url";

type Imports = Readonly<Record<string, string>>;

export interface ImportMap {
  readonly imports?: Imports;
  readonly scopes?: Readonly<Record<string, Imports>>;
}

/** The URL that an import map gives for a specifier in the file `from`. */
export type Mapper = (specifier: string, from: string) => string | undefined;

const asUrl = (text: string, base: URL): string => (/^\.{0,2}\//.test(text) ? new URL(text, base).href : text);
const longestFirst = <T>(entries: [string, T][]) => entries.sort(([a], [b]) => b.length - a.length);

export function importMapper(map: ImportMap, base: URL): Mapper {
  const normalize = (imports: Imports | undefined) =>
    longestFirst(Object.entries(imports ?? {}).map(([key, target]) => [asUrl(key, base), asUrl(target, base)]));
  const scopes = longestFirst(
    Object.entries(map.scopes ?? {}).map(([scope, imports]) => [new URL(scope, base).href, normalize(imports)]),
  );
  scopes.push(["file:///", normalize(map.imports)]);
  return (specifier, from) => {
    const referrer = pathToFileURL(from);
    const wanted = asUrl(specifier, referrer);
    for (const [scope, entries] of scopes) {
      if (scope !== referrer.href && !(scope.endsWith("/") && referrer.href.startsWith(scope))) continue;
      for (const [key, target] of entries) {
        if (key === wanted) return target;
        // Deno lets the name of a registry's package stand for its subpaths too.
        const isPrefix = key.endsWith("/") || (/^(?:npm|jsr):/.test(target) && wanted[key.length] === "/");
        if (isPrefix && wanted.startsWith(key)) return target + wanted.slice(key.length);
      }
    }
    return undefined;
  };
}
