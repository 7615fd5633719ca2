import process from "node:process";
import type { Loader } from "../../loader/types.ts";
import { withCleanUp } from "../../util/with-clean-up.ts";
import { trackAsyncContexts } from "./file-contexts.ts";
import { FileTimers } from "./file-timers.ts";
import { GlobalState } from "./global-state.ts";

const { setImmediate } = globalThis;

/** A later file may want the same port. */
const countServers = (): number =>
  process.getActiveResourcesInfo().filter((kind) => /^(?:TCPServer|UDP)/.test(kind)).length;

/** Gives each test file of Jest or Vitest what a process of its own would: new modules, and untouched globals. */
export class Isolation {
  /** Whether a file has left something that only the end of the process removes. */
  mustRestart = false;
  readonly #timers = new FileTimers();
  readonly #disableContexts = trackAsyncContexts();
  readonly #state = new GlobalState();
  readonly #begun = new Set<string>();
  #current: string | undefined;
  #servers = 0;

  constructor(private readonly loader: Pick<Loader, "beginFile" | "endFile">) {}

  async begin(file: string): Promise<void> {
    this.#begun.add(file);
    this.#current = file;
    this.#servers = countServers();
    await this.loader.beginFile(file, (exports) => this.#state.watch(exports));
  }

  /** Its first step is to put the built-ins back, so it may be called while a test's replacements are in place. */
  async end(): Promise<void> {
    if (!this.#state.restore()) this.mustRestart = true;
    this.#timers.clear();
    this.#disableContexts();
    this.loader.endFile();
    this.#current = undefined;
    // A server that has been closed is listed until the event loop has turned.
    for (let turn = 0; turn < 2 && countServers() > this.#servers; turn++)
      await new Promise((resolve) => setImmediate(resolve));
    if (countServers() > this.#servers) this.mustRestart = true;
  }

  hasEnded(file: string): boolean {
    return file !== this.#current && this.#begun.has(file);
  }

  /** Runs `action`, and keeps its changes to the globals for later files. */
  keepGlobals<T>(action: () => T): T {
    return withCleanUp(action, this.#state.startKeeping());
  }
}
