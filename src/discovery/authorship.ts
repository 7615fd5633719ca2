import { dirname } from "node:path";
import { memoize } from "../loader/files.ts";
import { Resolver } from "../loader/resolve/resolver.ts";
import { ALL, GLOBAL_OBJECTS, type ImportFact, RUNNER_GLOBALS } from "../loader/scan/facts.ts";
import { Scanner } from "../loader/scan/scanner.ts";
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

/** Tells which runner a file is written for, from its syntax and that of the modules that it needs. */
export class Authorship {
  readonly #scanner: Scanner;
  readonly #resolver: Resolver;
  /** Specular's `--require` modules make its own functions global. */
  readonly #ownsGlobals: boolean;
  /** The imports that are known to lead to nothing that declares. */
  readonly #harmless = new Set<string>();
  readonly #isBuiltOnSpecular = memoize((folder: string) => dependsOn(projectAround(folder), "specular"));

  constructor(root: string, setUp: readonly string[]) {
    this.#scanner = new Scanner(root);
    this.#resolver = new Resolver(root);
    this.#ownsGlobals = setUp.some((file) => this.#definesGlobals(file, new Set()));
  }

  readonly of: (file: string) => Author = memoize((file: string): Author => {
    const { imports, globals } = this.#scanner.scanFile(file);
    const usesGlobals = globals.some((name) => RUNNER_GLOBALS.includes(name));
    if (usesGlobals ? this.#takesOwnGlobals(file) : this.#reachesSpecular(file)) return "specular";
    const runner = RUNNER_NAMES.find((name) => imports.some((each) => RUNNERS[name].modules.includes(each.specifier)));
    if (runner) return runner;
    const takesNodeTest = imports.some(({ specifier, names }) => specifier === "node:test" && names.some(declares));
    if (usesGlobals) return "globals";
    return takesNodeTest || globals.includes("Deno.test") ? "runtime" : "unknown";
  });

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
    return this.#passedOn(module, [name]).some((next) =>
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

  /** Whether any module that a file needs takes a declaring export. A re-export counts only where it is taken. */
  #reachesSpecular(file: string): boolean {
    const reached = new Map<string, readonly [module: string, name: string | undefined]>();
    const reach = (module: string, names: readonly (string | undefined)[]) => {
      for (const name of names) {
        const key = `${module}\0${name ?? ""}`;
        if (!this.#harmless.has(key)) reached.set(key, [module, name]);
      }
    };
    reach(file, [undefined, ALL]);
    for (const [module, name] of reached.values()) {
      const { imports, reExports } = this.#scanner.scanFile(module);
      const loaded = () => [...imports, ...reExports.map(({ specifier }) => ({ specifier, names: [] }))];
      for (const { specifier, names } of name === undefined ? loaded() : this.#passedOn(module, [name])) {
        const target = SPECULAR.test(specifier) ? undefined : this.#fileOf(specifier, module);
        if (!target) {
          if (SPECULAR.test(specifier) && names.some(declares)) return true;
        } else if (!this.#resolver.isInstalled(target)) reach(target, [undefined, ...names]);
        else if (this.#isBuiltOnSpecular(dirname(target))) return true;
      }
    }
    for (const key of reached.keys()) this.#harmless.add(key);
    return false;
  }

  /** What taking some names from a module takes from the modules that it re-exports. */
  #passedOn(module: string, names: readonly string[]): ImportFact[] {
    return this.#scanner.scanFile(module).reExports.flatMap(({ specifier, imported, exported }) => {
      if (exported === ALL) return [{ specifier, names: names.filter((name) => name !== "default") }];
      return names.includes(exported) || names.includes(ALL) ? [{ specifier, names: [imported] }] : [];
    });
  }

  #sourceOf(specifier: string, from: string): string | undefined {
    const file = this.#fileOf(specifier, from);
    return file && !this.#resolver.isInstalled(file) ? file : undefined;
  }

  #fileOf(specifier: string, from: string): string | undefined {
    try {
      const target = this.#resolver.resolveImport(specifier, from);
      const isCode = target?.kind === "source" || (target?.kind === "file" && this.#resolver.isInstalled(target.id));
      return isCode ? target.id : undefined;
    } catch {
      return undefined; // Broken configuration is reported when the file is loaded.
    }
  }
}
