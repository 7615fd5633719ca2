import { dirname } from "node:path";
import { isPath, Resolver, type Target } from "../loader/resolve/resolver.ts";
import {
  ALL,
  type FileFacts,
  GLOBAL_OBJECTS,
  type ImportFact,
  NO_FACTS,
  RUNNER_GLOBALS,
} from "../loader/scan/facts.ts";
import { Scanner } from "../loader/scan/scanner.ts";
import { memoize } from "../util/memoize.ts";
import { dependsOn, projectAround, RUNNER_NAMES, RUNNERS, type RunnerName } from "./runners.ts";

/**
 * What a file declares its tests with. "runtime" is the runner of Node or Deno. With "globals" the project has to say
 * whose they are.
 */
export type Author = "specular" | "runtime" | RunnerName | "globals" | "unknown";

export const SPECULAR = /^(?:npm:|jsr:)?specular(?:@[^/]+)?(?:\/|$)/;

/** The exports of specular that make a test or a suite. Assertions, matchers and mocks work under any runner. */
const DECLARING = new Set([
  ...["describe", "it", "test", "ignore"],
  ...["featureSpec", "flatSpec", "freeSpec", "funSpec", "funSuite", "propSpec", "wordSpec"],
  ...["Test", "Suite", "RefSpec", "RunWith", "Factory", "Property", "Nested"],
  ...["ParameterizedTest", "RepeatedTest", "TestFactory", "TestTemplate"],
]);

const declares = (name: string) => name === ALL || name === "default" || DECLARING.has(name);

const usesGlobals = ({ globals }: FileFacts) => globals.some((name) => RUNNER_GLOBALS.includes(name));

/** Tells which runner a file is written for, from its syntax and that of the modules that it needs. */
export class Authorship {
  readonly #scanner: Scanner;
  readonly #resolver: Resolver;
  /** Specular's `--require` modules make its own functions global. */
  readonly #ownsGlobals: boolean;
  readonly #reachesSpecular = this.#search(({ specifier, names }, installed) =>
    installed ? this.#isBuiltOnSpecular(dirname(installed)) : SPECULAR.test(specifier) && names.some(declares),
  );
  readonly #reachesRunner = this.#search(
    ({ specifier }) => RUNNER_NAMES.some((name) => RUNNERS[name].modules.includes(specifier)),
    usesGlobals,
  );
  /** The files of installed packages, by specifier. Looking for one from each folder would take most of the time. */
  readonly #installed = new Map<string, Target>();
  readonly #isInSpecular = memoize(
    (folder: string) => this.#resolver.project.packages.around(folder)?.name === "specular",
  );
  readonly #isBuiltOnSpecular = memoize((folder: string) => dependsOn(projectAround(folder), "specular"));

  constructor(root: string, setUp: readonly string[]) {
    this.#scanner = new Scanner(root);
    this.#resolver = new Resolver(root);
    this.#ownsGlobals = setUp.some((file) => this.#definesGlobals(file, new Set()));
  }

  readonly of: (file: string) => Author = memoize((file: string): Author => {
    const facts = this.#scanner.scanFile(file);
    const { imports, globals } = facts;
    if (usesGlobals(facts) ? this.#takesOwnGlobals(file) : this.#reachesSpecular(file)) return "specular";
    const runner = RUNNER_NAMES.find((name) => imports.some((each) => RUNNERS[name].modules.includes(each.specifier)));
    if (runner) return runner;
    const takesNodeTest = imports.some(({ specifier, names }) => specifier === "node:test" && names.some(declares));
    if (usesGlobals(facts)) return "globals";
    return takesNodeTest || globals.includes("Deno.test") ? "runtime" : "unknown";
  });

  /** Whether neither a file nor any module that it needs declares a test. A file that cannot be parsed may. */
  declaresNothing(file: string): boolean {
    return this.of(file) === "unknown" && this.#scanner.scanFile(file) !== NO_FACTS && !this.#reachesRunner(file);
  }

  /** Such a file is there for others to import, although it may be named like a test. */
  isHelper(file: string): boolean {
    return this.#scanner.scanFile(file).hasExports && this.declaresNothing(file);
  }

  save(): void {
    this.#scanner.save();
  }

  /** For a file that calls `describe` and the like itself, it does not matter what its helpers could declare. */
  #takesOwnGlobals(file: string): boolean {
    if (this.#ownsGlobals || this.#definesGlobals(file, new Set())) return true;
    return this.#scanner
      .scanFile(file)
      .imports.some((each) => each.names.some((name) => this.#isDeclaring(each.specifier, name, file, new Set())));
  }

  /** Whether a name that a file imports is one of specular's declaring exports, perhaps passed on by other modules. */
  #isDeclaring(specifier: string, name: string, from: string, seen: Set<string>): boolean {
    if (SPECULAR.test(specifier)) return declares(name);
    const module = DECLARING.has(name) ? this.#sourceOf(specifier, from) : undefined;
    if (!module || seen.has(module)) return false;
    seen.add(module);
    return this.#passedOn(module, name).some((next) =>
      next.names.some((each) => this.#isDeclaring(next.specifier, each, module, seen)),
    );
  }

  /** Whether a module, or one that it loads for its effects, may put specular's functions on the global object. */
  #definesGlobals(file: string, seen: Set<string>): boolean {
    if (seen.has(file)) return false;
    seen.add(file);
    const { imports, globals } = this.#scanner.scanFile(file);
    const mayDefine = globals.some((name) => GLOBAL_OBJECTS.includes(name));
    return imports.some(({ specifier, names }) => {
      if (SPECULAR.test(specifier)) return mayDefine && names.some(declares);
      const module = names.length === 0 ? this.#sourceOf(specifier, file) : undefined;
      return module !== undefined && this.#definesGlobals(module, seen);
    });
  }

  /**
   * Makes a function that tells whether a file, or a module that it needs, has a wanted import or is itself wanted.
   * A re-export counts only where its name is taken. `installed` is the file of an import from a package.
   */
  #search(
    isWanted: (taken: ImportFact, installed: string | undefined) => boolean,
    isWantedModule: (facts: FileFacts) => boolean = () => false,
  ): (file: string) => boolean {
    const leadsNowhere = new Set<string>();
    return (file) => {
      /** A module is reached once for being loaded, without a name, and once for each export that is taken. */
      const reached = new Map<string, readonly [module: string, name: string | undefined]>();
      const reach = (module: string, names: readonly string[]) => {
        for (const name of [undefined, ...names]) {
          const key = `${module}\0${name ?? ""}`;
          if (!leadsNowhere.has(key)) reached.set(key, [module, name]);
        }
      };
      reach(file, [ALL]);
      for (const [module, name] of reached.values()) {
        const facts = this.#scanner.scanFile(module);
        if (isWantedModule(facts)) return true;
        const loaded = () => [...facts.imports, ...facts.reExports.map(({ specifier }) => ({ specifier, names: [] }))];
        for (const taken of name === undefined ? loaded() : this.#passedOn(module, name)) {
          const isSpecular = this.#isSpecular(taken.specifier, module);
          const target = isSpecular ? undefined : this.#fileOf(taken.specifier, module);
          const isInstalled = target !== undefined && this.#resolver.isInstalled(target);
          if (isWanted(isSpecular ? { ...taken, specifier: "specular" } : taken, isInstalled ? target : undefined))
            return true;
          if (target && !isInstalled) reach(target, taken.names);
        }
      }
      for (const key of reached.keys()) leadsNowhere.add(key);
      return false;
    };
  }

  /** What taking a name from a module takes from the modules that it re-exports. */
  #passedOn(module: string, name: string): ImportFact[] {
    return this.#scanner.scanFile(module).reExports.flatMap(({ specifier, imported, exported }) => {
      if (exported === ALL) return name === "default" ? [] : [{ specifier, names: [name] }];
      return name === exported || name === ALL ? [{ specifier, names: [imported] }] : [];
    });
  }

  /** An import map or a path into a checkout may give specular another name. */
  #isSpecular(specifier: string, from: string): boolean {
    if (SPECULAR.test(specifier)) return true;
    const target = this.#targetOf(specifier, from);
    if (target?.kind === "url") return SPECULAR.test(target.id);
    return target !== undefined && target.kind !== "builtin" && this.#isInSpecular(dirname(target.id));
  }

  #sourceOf(specifier: string, from: string): string | undefined {
    const file = this.#fileOf(specifier, from);
    return file && !this.#resolver.isInstalled(file) ? file : undefined;
  }

  /** A file of the project that may import others, or any file of a package. */
  #fileOf(specifier: string, from: string): string | undefined {
    const target = this.#targetOf(specifier, from);
    return target && (target.kind === "source" || this.#resolver.isInstalled(target.id)) ? target.id : undefined;
  }

  #targetOf(specifier: string, from: string): Target | undefined {
    try {
      const target = this.#installed.get(specifier) ?? this.#resolver.resolveImport(specifier, from);
      if (target && !isPath(specifier) && this.#resolver.isInstalled(target.id)) this.#installed.set(specifier, target);
      return target;
    } catch {
      return undefined; // Broken configuration is reported when the file is loaded.
    }
  }
}
