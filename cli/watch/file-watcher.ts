import { type FSWatcher, watch } from "chokidar";
import { isSearched } from "../../src/discovery/test-files.ts";
import { sleep } from "../../src/platform/clock.ts";
import { isGranted, markDenialsAsAccessErrors } from "../../src/platform/deno/permissions.ts";
import { isInside } from "../../src/platform/paths.ts";
import { projectPath } from "../../src/platform/project-path.ts";
import { forDisplay } from "../../src/reporters/text.ts";
import { print } from "../print.ts";
import { Changes, SETTLE_TIME } from "./changes.ts";

/** Follows the project's folder, and any file outside it that a test needs. */
export class FileWatcher {
  readonly #watcher: FSWatcher;
  readonly #root: string;
  /** Files that a test needs, although they lie where the watcher does not look. */
  readonly #extra = new Set<string>();
  readonly ready: Promise<void>;

  constructor(root: string, listener: (files: string[]) => void) {
    this.#root = root;
    // chokidar never gets ready after an error that it does not know.
    markDenialsAsAccessErrors();
    this.#watcher = watch(root, {
      ignoreInitial: true,
      followSymlinks: false,
      ignorePermissionErrors: true,
      // On Windows too, chokidar gives this path forward slashes.
      ignored: (path) =>
        !isGranted("read", path) || (this.#isIgnored(path) && ![...this.#extra].some((file) => isInside(file, path))),
    });
    const changes = new Changes(listener);
    const note = (path: string) => changes.note(path);
    this.#watcher.on("add", note).on("change", note).on("unlink", note);
    this.#watcher.once("error", (error) =>
      print("stderr", `specular: Some changes may go unseen: ${forDisplay(String(error))}\n`),
    );
    this.#watcher.on("error", () => {});
    this.ready = new Promise((resolve) => this.#watcher.once("ready", resolve));
  }

  follow(file: string): void {
    if (this.#extra.has(file) || !this.#isIgnored(file)) return;
    this.#extra.add(file);
    this.#watcher.add(file);
  }

  /** Resolves once the listener has heard of all changes so far. */
  settled(): Promise<void> {
    return sleep(2 * SETTLE_TIME);
  }

  close(): Promise<void> {
    return this.#watcher.close();
  }

  /** Whether a path lies outside the project, in a hidden folder or in node_modules. */
  #isIgnored(path: string): boolean {
    return !isInside(path, this.#root) || !projectPath(this.#root, path).split("/").every(isSearched);
  }
}
