import { existsSync, mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, isAbsolute, join, relative, resolve, sep } from "node:path";
import { TestFailedError, UsageError } from "../../../model/errors.ts";
import { ExternalResource } from "./external-resource.ts";

/** Sets the options of a `TemporaryFolder`. */
export interface TemporaryFolderBuilder {
  /** Sets the existing folder in which the temporary folder is made. */
  parentFolder(path: string): TemporaryFolderBuilder;
  /** Fails the test if the folder cannot be deleted. */
  assureDeletion(): TemporaryFolderBuilder;
  /** Makes the rule. */
  build(): TemporaryFolder;
}

/**
 * A rule that gives each test a new folder, and deletes the folder afterwards. Where Java returns a `File`, this
 * returns an absolute path as a string. The files and folders that you name must lie inside the temporary folder.
 * @example
 * import { readFileSync } from "node:fs";
 * export class NotesTest {
 *   \@Rule folder = new TemporaryFolder();
 *   \@Test startsEmpty() { assertEquals("", readFileSync(this.folder.newFile("notes.txt"), "utf8")); }
 * }
 */
export class TemporaryFolder extends ExternalResource {
  readonly #parent: string | undefined;
  #assuresDeletion = false;
  #root: string | undefined;
  #unnamed = 0;

  /** `parentFolder` must exist (default: the system's folder for temporary files). */
  constructor(parentFolder?: string) {
    super();
    this.#parent = parentFolder === undefined ? undefined : resolve(parentFolder);
  }

  /** Returns a builder, with which you choose the parent folder or require that the deletion succeeds. */
  static builder(): TemporaryFolderBuilder {
    let parent: string | undefined;
    let assuresDeletion = false;
    const builder: TemporaryFolderBuilder = {
      parentFolder(path) {
        parent = path;
        return builder;
      },
      assureDeletion() {
        assuresDeletion = true;
        return builder;
      },
      build() {
        const folder = new TemporaryFolder(parent);
        folder.#assuresDeletion = assuresDeletion;
        return folder;
      },
    };
    return builder;
  }

  protected override before(): void {
    this.create();
  }

  protected override after(): void {
    this.delete();
  }

  /** Makes the folder. The rule calls this itself. */
  create(): void {
    // A test that changes into the folder gets the real path from `process.cwd()`, so the two must be equal.
    this.#root = realpathSync(mkdtempSync(join(this.#parent ?? tmpdir(), "junit")));
  }

  /**
   * Returns the path of the temporary folder. Call it from a hook or test, because the folder does not exist earlier.
   */
  getRoot(): string {
    if (this.#root !== undefined) return this.#root;
    throw new UsageError(
      "The temporary folder has not been created yet. Put @Rule on its field, and use it from a hook or test.",
    );
  }

  /** Makes an empty file and returns its path. The file must not exist yet. Without a name, it gets an unused one. */
  newFile(name: string = this.#freeName(".tmp")): string {
    const path = this.#newPath("file", [name]);
    writeFileSync(path, "", { flag: "wx" });
    return path;
  }

  /** Makes a folder, with any missing parent folders, and returns its path. The folder must not exist yet. */
  newFolder(...names: string[]): string {
    const path = this.#newPath("folder", names.length > 0 ? names : [this.#freeName("")]);
    mkdirSync(dirname(path), { recursive: true });
    mkdirSync(path);
    return path;
  }

  /** Deletes the folder with all that it holds. The rule calls this itself. */
  delete(): void {
    if (this.#root === undefined) return;
    try {
      rmSync(this.#root, { recursive: true, force: true, maxRetries: 2 });
    } catch (cause) {
      if (this.#assuresDeletion)
        throw new TestFailedError(`Unable to clean up temporary folder ${this.#root}`, { cause });
    }
  }

  #newPath(kind: string, names: readonly string[]): string {
    const root = this.getRoot();
    const path = join(root, ...names);
    const name = names.join("/");
    if (names.some(isAbsolute) || relative(root, path).split(sep)[0] === "..") {
      throw new UsageError(`The ${kind} "${name}" would lie outside the temporary folder. Give a path inside it.`);
    }
    if (existsSync(path)) throw new UsageError(`The ${kind} "${name}" already exists in the temporary folder.`);
    return path;
  }

  #freeName(extension: string): string {
    const name = `junit${++this.#unnamed}${extension}`;
    return existsSync(join(this.getRoot(), name)) ? this.#freeName(extension) : name;
  }
}
