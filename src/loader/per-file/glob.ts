import { dirname, isAbsolute, join, relative, resolve, sep } from "node:path";
import { UsageError } from "../../model/errors.ts";
import { library } from "../../platform/host.ts";
import type { Namespace } from "../modules/namespace.ts";
import type { Aliases } from "../resolve/aliases.ts";

interface GlobOptions {
  readonly eager?: boolean;
  readonly import?: string;
  readonly query?: string | Record<string, string>;
  /** The older spelling of `query` with `import: "default"`. */
  readonly as?: string;
  readonly base?: string;
  readonly exhaustive?: boolean;
}

export interface GlobContext {
  readonly root: string;
  readonly aliases: Aliases;
  importNow(specifier: string): unknown;
  importLater(specifier: string): Promise<unknown>;
}

/** On Windows, `join` would take a backslash that escapes for a separator. */
const IN_BRACKETS = { windowsPathsNoEscape: sep !== "/" };

const slashed = (path: string) => path.replaceAll(sep, "/");

/** Makes the `import.meta.glob` of a file. */
export function globOf(
  file: string,
  context: GlobContext,
): (patterns: string | string[], options?: GlobOptions) => object {
  const { root, aliases } = context;
  return (given, options = {}) => {
    const { globSync, escape: literally } = library<typeof import("glob")>("glob");
    const { base = ".", exhaustive = false, as, query = as } = options;
    const folder = base.startsWith("/") ? join(root, base) : resolve(dirname(file), base);
    const absolute = (pattern: string): string => {
      if (pattern.startsWith("**")) return pattern;
      if (/^(?:\.\.?)?\//.test(pattern))
        return slashed(join(literally(slashed(pattern[0] === "/" ? root : folder), IN_BRACKETS), pattern));
      const [aliased] = aliases(pattern) ?? [];
      if (aliased && isAbsolute(aliased)) return slashed(aliased);
      throw new UsageError(`The pattern "${pattern}" of import.meta.glob must start with "./", "/" or an alias.`);
    };
    const patterns = [given].flat();
    const wanted = patterns.filter((pattern) => !pattern.startsWith("!"));
    const unwanted = patterns.filter((pattern) => pattern.startsWith("!")).map((pattern) => absolute(pattern.slice(1)));
    const ignore = [
      ...unwanted.map((pattern) => pattern.replace(/^\*\*/, "/**")),
      ...(exhaustive ? [] : ["**/node_modules/**"]),
    ];
    const files = globSync(wanted.map(absolute), { cwd: root, absolute: true, nodir: true, dot: exhaustive, ignore });

    const isRelative = options.base !== undefined || wanted.every((pattern) => pattern.startsWith("."));
    const suffix = query ? `?${typeof query === "string" ? query.replace(/^\?/, "") : new URLSearchParams(query)}` : "";
    const name = options.import ?? (as === "raw" || as === "url" ? "default" : "*");
    const pick = (namespace: unknown) => (name === "*" ? namespace : (namespace as Namespace)[name]);
    const entries = files
      .filter((each) => each !== file)
      .sort()
      .map((each) => {
        const path = slashed(relative(isRelative ? folder : root, each));
        const key = path.startsWith("../") ? path : `${isRelative ? "." : ""}/${path}`;
        return [
          key,
          options.eager ? pick(context.importNow(each + suffix)) : () => context.importLater(each + suffix).then(pick),
        ];
      });
    return Object.fromEntries(entries);
  };
}
