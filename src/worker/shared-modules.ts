import { currentContext } from "../engine/call-context.ts";

/** Makes a registration again, for the test file that is loading. It does nothing if that file already has it. */
type Repeat = () => void;

const always = () => true;

/**
 * A module runs once in a worker, but the hooks and equalities that it registers must reach every test file that
 * imports it. This records them, and repeats them at the import that would have run the module in a new worker.
 */
export class SharedModules {
  /** Each tells whether some module's registration can only be repeated in a new worker. */
  readonly #restartChecks = new Set<() => boolean>();
  /** What each module did while it ran, in order: the files that it imported, and its registrations. */
  readonly #steps = new Map<string, Set<string | Repeat>>();
  /** For each running test file, the modules whose steps have been repeated. */
  readonly #reached = new Map<string, Set<string>>();
  #hasRegistrations = false;

  get mustRestart(): boolean {
    return [...this.#restartChecks].some((check) => check());
  }

  /** Asks for a new worker for the next file, if `check` holds by then. */
  restartIf(check: () => boolean = always): void {
    this.#restartChecks.add(check);
  }

  record(module: string, repeat: Repeat): void {
    this.#hasRegistrations = true;
    this.#stepsOf(module).add(repeat);
  }

  /** `importer` is undefined for an import in a test. The test file that is `loading`, or else running, gets the registrations. */
  onImport(file: string, importer: string | undefined, loading: string | undefined): void {
    if (importer !== undefined) this.#stepsOf(importer).add(file);
    const testFile = this.#hasRegistrations ? (loading ?? currentContext()?.file) : undefined;
    if (testFile === undefined) return;
    const reached = this.#reached.get(testFile) ?? new Set();
    this.#reached.set(testFile, reached);
    this.#repeat(file, reached);
  }

  /** Repeats what a test file still lacks once it has loaded, as when another test file has imported it first. */
  complete(testFile: string): void {
    if (this.#hasRegistrations) this.#repeat(testFile, new Set());
  }

  /** Forgets the test files that have ended. */
  reset(): void {
    this.#reached.clear();
  }

  #stepsOf(module: string): Set<string | Repeat> {
    const steps = this.#steps.get(module) ?? new Set();
    this.#steps.set(module, steps);
    return steps;
  }

  /** Goes depth first, as evaluation does. A chain of imports may be too long for recursion. */
  #repeat(file: string, reached: Set<string>): void {
    const pending: (string | Repeat)[] = [file];
    for (let step = pending.pop(); step !== undefined; step = pending.pop()) {
      if (typeof step === "function") step();
      else if (!reached.has(step)) {
        reached.add(step);
        pending.push(...[...(this.#steps.get(step) ?? [])].reverse());
      }
    }
  }
}
