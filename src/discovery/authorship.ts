import { dirname } from "node:path";
import {
  ALL,
  type FileFacts,
  GLOBAL_OBJECTS,
  type ImportFact,
  NO_FACTS,
  RUNNER_GLOBALS,
} from "../loader/scan/facts.ts";
import { type Imported, ModuleGraph } from "../loader/scan/module-graph.ts";
import { memoize } from "../util/memoize.ts";
import { dependsOn, projectAround, RUNNER_NAMES, RUNNERS, type RunnerName } from "./runners.ts";

/**
 * What a file declares its tests with. "runtime" is the runner of Node or Deno. With "globals" the project has to say
 * whose they are.
 */
export type Author = "specular" | "runtime" | RunnerName | "globals" | "unknown";

/** The exports of specular that make a test or a suite. Assertions, matchers and mocks work under any runner. */
export const DECLARING: ReadonlySet<string> = new Set([
  ...["describe", "it", "test", "ignore"],
  ...["featureSpec", "flatSpec", "freeSpec", "funSpec", "funSuite", "propSpec", "wordSpec"],
  ...[
    "Test",
    "Suite",
    "RefSpec",
    "RunWith",
    "TestCase",
    "TestSuite",
    "JUnit4TestAdapter",
    "Factory",
    "Property",
    "Nested",
  ],
  ...["ParameterizedTest", "SelectClasses", "RepeatedTest", "TestFactory", "TestTemplate"],
]);

const declares = (name: string) => name === ALL || name === "default" || DECLARING.has(name);

export const usesGlobals = ({ globals }: FileFacts): boolean => globals.some((name) => RUNNER_GLOBALS.includes(name));

const isRunnerModule = ({ specifier }: ImportFact): boolean =>
  RUNNER_NAMES.some((name) => RUNNERS[name].modules.includes(specifier));

/** Whether a file has `describe` or the like at hand, as a global or from another runner's module. */
const declaresItself = (facts: FileFacts): boolean =>
  usesGlobals(facts) ||
  facts.imports.some((each) => isRunnerModule(each) && each.names.some((name) => RUNNER_GLOBALS.includes(name)));

/** Tells which runner a file is written for, from its syntax and that of the modules that it needs. */
export class Authorship {
  readonly #graph: ModuleGraph;
  /** Specular's `--require` modules make its own functions global. */
  readonly #ownsGlobals: boolean;
  readonly #reachesSpecular = this.#search(({ names }, imported) =>
    imported?.kind === "installed"
      ? this.#isBuiltOnSpecular(dirname(imported.file))
      : imported?.kind === "specular" && names.some(declares),
  );
  readonly #reachesRunner = this.#search(isRunnerModule, usesGlobals);
  readonly #isBuiltOnSpecular = memoize((folder: string) => dependsOn(projectAround(folder), "specular"));

  constructor(root: string, setUp: readonly string[]) {
    this.#graph = new ModuleGraph(root);
    this.#ownsGlobals = setUp.some((file) => this.#definesGlobals(file, new Set()));
  }

  readonly of: (file: string) => Author = memoize((file: string): Author => {
    const facts = this.#graph.factsOf(file);
    const { imports, globals } = facts;
    if (usesGlobals(facts) && (this.#ownsGlobals || this.#definesGlobals(file, new Set()))) return "specular";
    if (declaresItself(facts) ? this.#importsDeclaring(file) : this.#reachesSpecular(file)) return "specular";
    const runner = RUNNER_NAMES.find((name) => imports.some((each) => RUNNERS[name].modules.includes(each.specifier)));
    if (runner) return runner;
    const takesNodeTest = imports.some(({ specifier, names }) => specifier === "node:test" && names.some(declares));
    if (usesGlobals(facts)) return "globals";
    return takesNodeTest || globals.includes("Deno.test") ? "runtime" : "unknown";
  });

  /** Whether neither a file nor any module that it needs declares a test. A file that cannot be parsed may. */
  declaresNothing(file: string): boolean {
    return this.of(file) === "unknown" && this.#graph.factsOf(file) !== NO_FACTS && !this.#reachesRunner(file);
  }

  /** Such a file is there for others to import, although it may be named like a test. */
  isHelper(file: string): boolean {
    return this.#graph.factsOf(file).hasExports && this.declaresNothing(file);
  }

  save(): void {
    this.#graph.save();
  }

  /** For a file that calls `describe` and the like itself, it does not matter what its helpers could declare. */
  #importsDeclaring(file: string): boolean {
    return this.#graph
      .factsOf(file)
      .imports.some((each) => each.names.some((name) => this.#isDeclaring(each.specifier, name, file, new Set())));
  }

  /** Whether a name that a file imports is one of specular's declaring exports, perhaps passed on by other modules. */
  #isDeclaring(specifier: string, name: string, from: string, seen: Set<string>): boolean {
    if (this.#graph.follow(specifier, from)?.kind === "specular") return declares(name);
    const module = DECLARING.has(name) ? this.#graph.projectFile(specifier, from) : undefined;
    if (!module || seen.has(module)) return false;
    seen.add(module);
    return this.#graph
      .passedOn(module, name)
      .some((next) => next.names.some((each) => this.#isDeclaring(next.specifier, each, module, seen)));
  }

  /** Whether a module, or one that it loads for its effects, may put specular's functions on the global object. */
  #definesGlobals(file: string, seen: Set<string>): boolean {
    if (seen.has(file)) return false;
    seen.add(file);
    const { imports, globals } = this.#graph.factsOf(file);
    const mayDefine = globals.some((name) => GLOBAL_OBJECTS.includes(name));
    return imports.some(({ specifier, names }) => {
      if (this.#graph.follow(specifier, file)?.kind === "specular") return mayDefine && names.some(declares);
      const module = names.length === 0 ? this.#graph.projectFile(specifier, file) : undefined;
      return module !== undefined && this.#definesGlobals(module, seen);
    });
  }

  /**
   * Makes a function that tells whether a file, or a module that it needs, has a wanted import or is itself wanted.
   * A re-export counts only where its name is taken.
   */
  #search(
    isWanted: (taken: ImportFact, imported: Imported | undefined) => boolean,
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
        const facts = this.#graph.factsOf(module);
        if (isWantedModule(facts)) return true;
        const loaded = () => [...facts.imports, ...facts.reExports.map(({ specifier }) => ({ specifier, names: [] }))];
        for (const taken of name === undefined ? loaded() : this.#graph.passedOn(module, name)) {
          const imported = this.#graph.follow(taken.specifier, module);
          if (isWanted(taken, imported)) return true;
          if (imported?.kind === "project" && !imported.file.endsWith(".json")) reach(imported.file, taken.names);
        }
      }
      for (const key of reached.keys()) leadsNowhere.add(key);
      return false;
    };
  }
}
