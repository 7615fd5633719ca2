import { ALL, ANNOTATIONS, type AnnotationRole, type Value, type WatchedOption } from "../loader/scan/facts.ts";
import type { ModuleGraph, Resolved, SpecularExport } from "../loader/scan/module-graph.ts";
import { memoize } from "../util/memoize.ts";
import { DECLARING, usesGlobals } from "./authorship.ts";

/** Names of groups or methods. `null` is a name that is computed, and so may be any. */
export type Names = ReadonlySet<string | null>;

/** What may tie the tests of one file to those of others. */
export interface FileTies {
  /** The file, and the modules that it takes classes, decorators or options from. */
  readonly modules: ReadonlySet<string>;
  readonly isTestNg: boolean;
  /** It has a hook or a listener for all TestNG classes, or a test that may wait for a method in any of them. */
  readonly spansRun: boolean;
  /** The methods of the classes in its modules. */
  readonly methods: ReadonlySet<string>;
  /** The plain names in `dependsOnMethods` that are not among those. */
  readonly neededMethods: readonly string[];
  readonly hasFactory: boolean;
  /** The groups that its tests are in. */
  readonly groups: Names;
  /** The groups that it waits for or has hooks for. TestNG looks for their members only among its own tests. */
  readonly neededByTestNg: Names;
  readonly neededByOthers: Names;
  /** The resources that it locks. A lock holds only within one process. */
  readonly resources: Names;
}

/** One use of one of specular's exports. */
interface Use extends SpecularExport {
  readonly module: string;
  /** `undefined` unless the export is applied as a decorator, since only then does the scan record them. */
  readonly args: readonly Value[] | undefined;
}

const has = (role: AnnotationRole, { name }: Use) => ANNOTATIONS[role].includes(name);

/** TestNG's assertions work in tests of any kind, and take no options. */
const isAnnotation = ({ name, args }: Use) => args !== undefined || name === ALL || DECORATORS.has(name);

const DECORATORS = new Set([
  ...Object.values(ANNOTATIONS).flat(),
  ...["Test", "BeforeClass", "AfterClass", "BeforeMethod", "AfterMethod"],
]);

/**
 * Reads the ties of test files from their scans. A decorator's arguments count exactly where they are literals and
 * constants. Where they are in doubt, and for functional styles, every option of that name in the file's modules counts.
 */
export class TieReader {
  readonly #usesIn = memoize((module: string) => this.#readUses(module));

  constructor(
    private readonly graph: ModuleGraph,
    /** No other module imports specular or names one of its options or annotations, so no other is parsed to look for these. */
    private readonly relevant: ReadonlySet<string>,
  ) {}

  readonly of: (file: string) => FileTies = memoize((file: string) => {
    const modules = this.#modulesOf(file);
    const facts = [...modules].map((module) => ({ module, ...this.graph.factsOf(module) }));
    // Code that holds a whole entry point may use any annotation that it names.
    const expand = (use: Use) =>
      use.name === ALL
        ? [use, ...facts.flatMap((each) => each.annotationNames.map((name) => ({ ...use, name })))]
        : use;
    const uses = [...modules].flatMap(this.#usesIn).flatMap(expand);
    const annotations = uses.filter(isAnnotation);
    const testNg = annotations.filter(({ isTestNg }) => isTestNg);
    const others = annotations.filter(({ isTestNg }) => !isTestNg);

    const anywhere = memoize((option: WatchedOption) =>
      facts.flatMap(({ module, options }) => this.graph.resolve(options[option] ?? [], module)),
    );
    const optionOf = (option: WatchedOption) => (use: Use) => this.#optionOf(use, option, () => anywhere(option));
    const listedBy = (role: AnnotationRole, among: readonly Use[]) =>
      among.filter((use) => has(role, use)).flatMap((use) => this.#listedBy(use));
    // Without annotations, the tests can only come from functions, even if an installed package passes these on.
    const hasFunctions =
      annotations.length === 0 ||
      facts.some(usesGlobals) ||
      uses.some((use) => use.name === ALL || (DECLARING.has(use.name) && !isAnnotation(use)));

    const methods = new Set(facts.flatMap(({ classes }) => classes.flatMap((each) => each.methods)));
    // TestNG takes a name that the class does not have for a pattern over the methods of all classes.
    const elsewhere = [...namesIn(testNg.flatMap(optionOf("dependsOnMethods")))].filter(
      (name) => name === null || !methods.has(name),
    );
    const isPlain = (name: string | null): name is string => name !== null && /^[\w -]+$/.test(name);
    return {
      modules,
      isTestNg: testNg.length > 0,
      spansRun: testNg.some((use) => has("spansRun", use)) || !elsewhere.every(isPlain),
      methods,
      neededMethods: elsewhere.filter(isPlain),
      hasFactory: testNg.some((use) => has("factory", use)),
      groups: namesIn([
        ...annotations.filter((use) => !has("groupHook", use)).flatMap(optionOf("groups")),
        ...listedBy("namesGroups", annotations),
        ...(hasFunctions ? [...anywhere("groups"), ...anywhere("tags")] : []),
      ]),
      neededByTestNg: namesIn([...testNg.flatMap(optionOf("dependsOnGroups")), ...listedBy("groupHook", testNg)]),
      neededByOthers: namesIn([...others.flatMap(optionOf("dependsOnGroups")), ...listedBy("groupHook", others)]),
      resources: namesIn(listedBy("locks", others)),
    };
  });

  /** The value of one option. `inDoubt` gives what it may be if the options themselves are unknown. */
  #optionOf({ args, module }: Use, option: WatchedOption, inDoubt: () => Resolved[]): Resolved[] {
    if (!args) return inDoubt();
    const found = this.graph.resolve(args, module, option);
    return found.includes(null) ? [...found.filter((each) => each !== null), ...inDoubt()] : found;
  }

  /** The names that `@Groups("a", "b")`, `@BeforeGroups({ value: "a" })` and the like list. */
  #listedBy({ args, module }: Use): Resolved[] {
    if (!args) return [null];
    return args.flatMap((value) => {
      const isOptions = typeof value === "object" && value !== null && "members" in value;
      return (isOptions ? ["value", "groups"] : [undefined]).flatMap((key) => this.graph.resolve(value, module, key));
    });
  }

  #readUses(module: string): Use[] {
    const { classes, uses } = this.graph.factsOf(module);
    const usesOf = (value: Value, args?: readonly Value[]) =>
      this.graph
        .resolve(value, module)
        .flatMap((each) => (isExport(each) && (args || !each.isGuess) ? { ...each, module, args } : []));
    const isWorthFollowing = (specifier: string) => {
      const file = this.graph.projectFile(specifier, module);
      return file === undefined || this.relevant.has(file);
    };
    return [
      ...classes.flatMap(({ decorators }) => decorators.flatMap(({ callee, args }) => usesOf(callee, args))),
      ...uses
        .filter(({ specifier }) => isWorthFollowing(specifier))
        .flatMap(({ specifier, names }) =>
          names.flatMap((name) => usesOf({ specifier, path: name === ALL ? [] : [name] })),
        ),
    ];
  }

  /** A module that is loaded only because an index file re-exports it is left out, unless its classes run by that. */
  #modulesOf(file: string): Set<string> {
    const modules = new Set<string>();
    const seen = new Set<string>();
    /** A module is visited once for being loaded, without a name, and once for each export that is taken. */
    const pending: [module: string, name: string | undefined][] = [];
    const take = (module: string | undefined, names: readonly string[]) => {
      if (module === undefined || !this.relevant.has(module)) return;
      for (const name of [undefined, ...names]) {
        const key = `${module}\0${name ?? ""}`;
        if (!seen.has(key)) pending.push([module, name]);
        seen.add(key);
      }
    };
    take(file, [ALL]);
    for (const [module, name] of pending) {
      const { imports, reExports, exports } = this.graph.factsOf(module);
      const fileOf = (specifier: string) => this.graph.projectFile(specifier, module);
      let isTaken: boolean;
      if (name === undefined) {
        for (const { specifier } of [...imports, ...reExports]) take(fileOf(specifier), []);
        isTaken = this.#usesIn(module).some((use) => has("runsClass", use));
      } else {
        for (const { specifier, names } of this.graph.passedOn(module, name)) take(fileOf(specifier), names);
        isTaken = name === ALL || Object.hasOwn(exports, name) || Object.hasOwn(exports, ALL);
      }
      if (!isTaken || modules.has(module)) continue;
      modules.add(module);
      for (const { specifier, names } of imports) take(fileOf(specifier), names.length > 0 ? names : [ALL]);
    }
    return modules;
  }
}

const isExport = (value: Resolved): value is SpecularExport => typeof value === "object" && value !== null;

/** `export * from "specular"` offers specular as the source of any name, but none of its exports names a group. */
function namesIn(values: readonly Resolved[]): Names {
  return new Set(values.flatMap((value) => (isExport(value) ? [] : [value])));
}
