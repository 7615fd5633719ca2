import { isBuiltin } from "node:module";
import { dirname } from "node:path";
import { memoize } from "../../util/memoize.ts";
import { isPath, Resolver, type Target } from "../resolve/resolver.ts";
import { ALL, type FileFacts, type ImportFact, type Value } from "./facts.ts";
import { memberOf } from "./read-values.ts";
import { Scanner } from "./scanner.ts";

export const SPECULAR = /^(?:npm:|jsr:)?specular(?:@[^/]+)?(?:\/|$)/;

/** What an import leads to. A "project" file is a script or JSON, and an "installed" one lies in a package. */
export type Imported =
  | { readonly kind: "specular"; readonly isTestNg: boolean }
  | { readonly kind: "project" | "installed"; readonly file: string };

/** One of specular's exports. Its name is `ALL` for a whole entry point. */
export interface SpecularExport {
  readonly name: string;
  readonly isTestNg: boolean;
  /** It is only the export of that name of an installed package, which may pass on specular's. */
  readonly isGuess?: true;
}

/** One thing that a value stands for once its imports are followed. `null` is anything else, or is unknown. */
export type Resolved = string | SpecularExport | null;

const specularAt = (id: string): Imported => ({
  kind: "specular",
  isTestNg: /testng(?:[\\/]mod)?(?:\.\w+)?$/.test(id),
});

/** Follows the imports, re-exports and constants of a project's files without running them. */
export class ModuleGraph {
  #scanner: Scanner | undefined;
  #resolver: Resolver | undefined;
  /** The files of installed packages, by specifier. Looking for one from each folder would take most of the time. */
  readonly #installed = new Map<string, Target>();
  readonly #isInSpecular = memoize(
    (folder: string) => this.#resolver?.project.packages.around(folder)?.name === "specular",
  );

  constructor(private readonly root: string) {}

  factsOf(file: string): FileFacts {
    this.#scanner ??= new Scanner(this.root);
    return this.#scanner.scanFile(file);
  }

  /** Keeps new facts for the next run. */
  save(): void {
    this.#scanner?.save();
  }

  /** `undefined` for a built-in module, a URL, another kind of file, and what cannot be found. */
  follow(specifier: string, from: string): Imported | undefined {
    if (SPECULAR.test(specifier)) return specularAt(specifier);
    if (isBuiltin(specifier)) return undefined;
    this.#resolver ??= new Resolver(this.root);
    const target = this.#targetOf(specifier, from, this.#resolver);
    if (!target || target.kind === "builtin") return undefined;
    // An import map or a path into a checkout may give specular another name.
    const { id, kind } = target;
    if (kind === "url") return SPECULAR.test(id) ? specularAt(id) : undefined;
    if (this.#isInSpecular(dirname(id)) && !(isPath(specifier) && this.#isInSpecular(dirname(from))))
      return specularAt(id);
    if (this.#resolver.isInstalled(id)) return { kind: "installed", file: id };
    return kind === "source" || id.endsWith(".json") ? { kind: "project", file: id } : undefined;
  }

  /** The file of the project that an import leads to, if it leads to one. */
  projectFile(specifier: string, from: string): string | undefined {
    const imported = this.follow(specifier, from);
    return imported?.kind === "project" ? imported.file : undefined;
  }

  /** What taking a name from a module takes from the modules that it re-exports. */
  passedOn(module: string, name: string): ImportFact[] {
    const { reExports, exports } = this.factsOf(module);
    if (name !== ALL && Object.hasOwn(exports, name)) return [];
    return reExports.flatMap(({ specifier, imported, exported }) => {
      if (exported === ALL) return name === "default" ? [] : [{ specifier, names: [name] }];
      return name === exported || name === ALL ? [{ specifier, names: [imported] }] : [];
    });
  }

  /** Everything that a value in the module `from` stands for. With `key`, it is that member of the value instead. */
  resolve(value: Value, from: string, key?: string): Resolved[] {
    return this.#resolve(key === undefined ? value : memberOf(value, key), from, new Set());
  }

  /** `seen` has the exports that have been looked up, since modules may refer to each other in a circle. */
  #resolve(value: Value, from: string, seen: Set<string>): Resolved[] {
    if (value === null || typeof value === "string") return [value];
    if ("members" in value) return [null];
    if (!("specifier" in value)) return value.flatMap((each) => this.#resolve(each, from, seen));
    const imported = this.follow(value.specifier, from);
    const [name = ALL, ...members] = value.path;
    if (imported?.kind === "specular") {
      // The default import of CommonJS is the whole module.
      return [{ name: name === "default" ? (members[0] ?? ALL) : name, isTestNg: imported.isTestNg }];
    }
    if (!imported) return [null];
    if (imported.kind === "installed") return [null, { name: members[0] ?? name, isTestNg: false, isGuess: true }];
    const { file } = imported;
    const place = [file, ...value.path].join("\0");
    if (seen.has(place)) return [];
    if (members.length > MAX_MEMBERS) return [null];
    seen.add(place);
    const facts = this.factsOf(file);
    const passedOn = this.passedOn(file, name).map(({ specifier, names }) => ({
      specifier,
      path: names.filter((each) => each !== ALL),
    }));
    let found: Value = passedOn;
    if (name === ALL) found = [...passedOn, ...Object.values(facts.exports), null];
    else if (Object.hasOwn(facts.exports, name)) found = facts.exports[name] ?? null;
    else if (Object.hasOwn(facts.exports, ALL)) found = null;
    return this.#resolve(members.reduce<Value>(memberOf, found), file, seen);
  }

  #targetOf(specifier: string, from: string, resolver: Resolver): Target | undefined {
    try {
      // A path leads to the same file from both module formats, so the importer's format is not worked out.
      if (isPath(specifier)) return resolver.resolve(specifier, from, "import");
      const target = this.#installed.get(specifier) ?? resolver.resolveImport(specifier, from);
      if (target && resolver.isInstalled(target.id)) this.#installed.set(specifier, target);
      return target;
    } catch {
      return undefined; // Broken configuration is reported when the file is loaded.
    }
  }
}

/** A longer chain of members comes from a constant that is defined by a member of itself. */
const MAX_MEMBERS = 16;
