import { collectSuites, isMarkedAsSuite, type LoadedFile } from "../annotations/collect.ts";
import { currentCall } from "../engine/call.ts";
import type { Engine } from "../engine/engine.ts";
import { keyOf, type Progress } from "../engine/records.ts";
import { NodeRun } from "../engine/runs.ts";
import { ENTRY_POINTS } from "../entry-points.ts";
import { observeEqualities } from "../equality/registry.ts";
import { createLoader } from "../loader/mod.ts";
import type { Loader } from "../loader/types.ts";
import type { Exports, FrontEnd } from "../model/front-end.ts";
import { provideModules } from "../model/modules.ts";
import { placeOfFile } from "../model/names.ts";
import { type FileRegistry, provideRegistry, type Warn } from "../model/registry.ts";
import type { Class } from "../model/source-facts.ts";
import type { TreeNode } from "../model/tree.ts";
import { callerFiles, isRuntimeFile } from "../platform/callers.ts";
import { realPath } from "../platform/paths.ts";
import { projectPath } from "../platform/project-path.ts";
import type { WorkerConfig } from "../protocol/messages.ts";
import { checkForTests } from "./no-tests.ts";
import { SharedModules } from "./shared-modules.ts";

const LOAD = "(load)";
/** A tight limit on tests should not make importing packages or checking types fail. */
const LEAST_LOAD_TIMEOUT = { swc: 5000, "ts-node": 120_000, typecheck: 120_000 };

/** Other runners set no limit on loading, and their first file often loads the whole project. */
const COMPAT_LOAD_TIMEOUT = 60_000;

/** How many calls may lie between a registration and the module that made it. */
const CALLER_DEPTH = 20;

export interface Loaded extends LoadedFile {
  readonly nodes: readonly TreeNode[];
  readonly functionsFirst: boolean;
  readonly warnings: readonly Parameters<Warn>[];
}

interface LoadOptions {
  /** Called with the file's exports, as part of its load. */
  readonly use?: (exports: Exports) => unknown;
  /** Awaited before the file is evaluated, as part of its load. */
  readonly prepare?: (() => Promise<unknown>) | undefined;
  /** Another worker reports a failure of this file. */
  readonly isQuiet?: boolean;
}

interface Declared extends FileRegistry {
  readonly builders: ((warn: Warn) => readonly TreeNode[])[];
  readonly classes: Class[];
  readonly imported: Class[];
  /** Whether a functional test came before the first class. */
  functionsFirst: boolean;
}

/** Loads test files under supervision, and gathers what they define. */
export class TestLoader {
  readonly loader: Loader;
  readonly shared = new SharedModules();
  latestClass: Class | undefined;
  readonly #testFiles: ReadonlySet<string>;
  readonly #declared = new Map<string, Declared>();
  #loading: string | undefined;
  /** Whether the file that is running has been given to this worker by itself, and not in a group. */
  #isAlone = false;
  #ofSetUp: ReadonlySet<string> | undefined;

  constructor(
    private readonly engine: Engine,
    private readonly config: WorkerConfig,
    frontEnds: FrontEnd,
  ) {
    this.#testFiles = new Set(config.files);
    this.loader = createLoader({
      root: config.settings.root,
      compiler: config.compiler,
      coverage: config.coverage,
      isMeasured: (file) => !this.#testFiles.has(file),
      entryPoints: ENTRY_POINTS,
      setUp: config.role?.settings.compiler,
      substituteFor: (specifier) => frontEnds.substituteFor?.(specifier),
      debugged: config.inspect !== undefined,
      onCompile: (duration) => currentCall()?.excludeTime(duration),
      mustShare: (file) => !this.#isAlone || this.#setUpModules().has(file),
      onImport: (file, importer) => this.shared.onImport(file, importer, this.#loading),
      onClass: (type, file) => {
        this.latestClass = type;
        if (this.#testFiles.has(file) && this.#loading) this.#declaredIn(file).classes.push(type);
        else this.#owner()?.imported.push(type);
      },
    });
    provideModules(() => this.loader.fileModules);
    provideRegistry(() => this.#owner());
    observeEqualities((register, isUndone) => {
      this.#share(register, true);
      const module = this.#loading && this.loader.evaluating().at(-1);
      if (module && !this.#testFiles.has(module)) this.shared.restartIf(isUndone);
    });
  }

  /** Whose code a file is, if it is the project's. */
  ownerOf(file: string): "test" | "project" | undefined {
    if (this.#testFiles.has(file)) return "test";
    return this.loader.owns(file) ? "project" : undefined;
  }

  /** Loads the `--require` modules, and says whether they all loaded. */
  async setUp(progress: Progress): Promise<boolean> {
    for (const file of this.config.require) {
      if (!(await this.superviseLoad(file, progress, () => this.loader.import(file)))) return false;
    }
    return true;
  }

  /** Loads files and builds their tree. A file that fails to load is reported and left out. */
  async treeOf(files: readonly string[], progress: Progress): Promise<TreeNode[]> {
    const loaded: Loaded[] = [];
    this.#isAlone = files.length === 1;
    for (const file of files) {
      const result = await this.load(file, progress);
      if (result) loaded.push(result);
    }
    const tree = await this.build(loaded, progress);
    // After a crash, the earlier worker has warned.
    if (progress.size === undefined && !this.config.settings.suites) {
      const warnings = loaded.flatMap(({ warnings }) => warnings);
      for (const [place, message] of warnings) this.engine.warn(place, message);
      checkForTests(loaded, tree, new Set(warnings.map(([{ file }]) => file)), this.engine);
    }
    return tree;
  }

  async load(
    file: string,
    progress: Progress,
    { use, prepare, isQuiet }: LoadOptions = {},
  ): Promise<Loaded | undefined> {
    const declared = this.#declaredIn(file);
    let exports = {};
    let nodes: TreeNode[] = [];
    const warnings: Parameters<Warn>[] = [];
    const load = async () => {
      this.#loading = file;
      if (prepare) await prepare();
      exports = await this.loader.import(file);
      this.engine.host.leaveUserCode();
      this.shared.complete(file);
      const using = use?.(exports);
      if (using) await using;
      nodes = declared.builders.flatMap((build) => build((...warning) => void warnings.push(warning)));
    };
    const succeeded = await this.superviseLoad(file, progress, load, isQuiet);
    this.#loading = undefined;
    this.#declared.delete(file);
    const { classes, imported, functionsFirst } = declared;
    if (imported.some(isMarkedAsSuite)) this.shared.restartIf();
    return succeeded ? { file, exports, classes, imported, nodes, functionsFirst, warnings } : undefined;
  }

  /** The tree of what some files have declared through specular. */
  async build(loaded: readonly Loaded[], progress: Progress): Promise<TreeNode[]> {
    const run = new NodeRun(this.engine, progress);
    const { suites } = this.config.settings;
    if (suites) return (await import("../annotations/testng/suite-file.ts")).collectFromSuiteFiles(suites, loaded, run);
    const nodesOf = (first: boolean) =>
      loaded.flatMap(({ functionsFirst, nodes }) => (functionsFirst === first ? nodes : []));
    return [...nodesOf(true), ...(await collectSuites(loaded, run)), ...nodesOf(false)];
  }

  /** Runs the load of a file, reports its failure unless `isQuiet`, and says whether it succeeded. */
  async superviseLoad(
    file: string,
    progress: Progress,
    load: () => Promise<unknown>,
    isQuiet = false,
  ): Promise<boolean> {
    const { engine } = this;
    const { root, timeout } = engine.settings;
    const path = projectPath(root, file);
    if (progress.broken.includes(keyOf(placeOfFile(path), LOAD))) return false;
    const activity = engine.open({ kind: "load", place: placeOfFile(file), name: LOAD });
    const { compiler, role } = this.config;
    const limit = timeout && Math.max(timeout, LEAST_LOAD_TIMEOUT[compiler], role ? COMPAT_LOAD_TIMEOUT : 0);
    const errors = await engine.attempt(activity, () => engine.call(`Loading ${path}`, load, limit));
    if (errors.length > 0 && !isQuiet) engine.close(activity, errors);
    else engine.closeQuietly(activity, []);
    return errors.length === 0;
  }

  /**
   * The file that new tests belong to. An imported test file keeps its own, and those of a helper go to its importer.
   */
  #owner(): Declared | undefined {
    if (this.#loading === undefined) return undefined;
    return this.#declaredIn(this.loader.evaluating().findLast((file) => this.#testFiles.has(file)) ?? this.#loading);
  }

  /** The `--require` modules and what they import. */
  #setUpModules(): ReadonlySet<string> {
    this.#ofSetUp ??= new Set(
      this.config.require.flatMap((file) => [realPath(file), ...this.loader.dependenciesOf(file)]),
    );
    return this.#ofSetUp;
  }

  /** A test file that another one imports keeps its tests and hooks, but passes on its equalities. */
  #share(repeat: (() => void) | undefined, isFromTestFileToo = false): void {
    const module = this.loader.evaluating().at(-1);
    // A module that the file has to itself will run again for the next one.
    if (module === undefined || !this.loader.isShared(module)) return;
    const isShared = isFromTestFileToo || !this.#testFiles.has(module);
    if (repeat && isShared) this.shared.record(module, repeat);
    if (this.#loading === undefined) return;
    if (repeat ? this.#isPackageLoading() : isShared) this.shared.restartIf();
  }

  /** Whether the running code is the top level of an installed package. The loader does not see who imports those. */
  #isPackageLoading(): boolean {
    const caller = callerFiles(CALLER_DEPTH).find((file) => this.loader.owns(file) || isRuntimeFile(file));
    return caller === undefined || isRuntimeFile(caller);
  }

  #declaredIn(file: string): Declared {
    const declared: Declared = this.#declared.get(file) ?? {
      file,
      builders: [],
      classes: [],
      imported: [],
      functionsFirst: false,
      add(build) {
        declared.functionsFirst ||= declared.classes.length === 0;
        declared.builders.push(build);
      },
      share: (repeat) => this.#share(repeat),
    };
    this.#declared.set(file, declared);
    return declared;
  }
}
