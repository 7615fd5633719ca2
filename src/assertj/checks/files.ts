import { pretty } from "../../equality/pretty.ts";
import { executable, exist, readable, writable } from "../../matchers/files.ts";
import { requireString } from "../core/arguments.ts";
import { Checks, type Nullable } from "../core/checks.ts";
import { type FileFilter, filterOf } from "../values/file-filter.ts";
import { bytesOf, hexOf, linesIn, linesOf, pathOf } from "../values/files.ts";
import { fileSystem, paths } from "../values/node-modules.ts";

/** The checks of a file or folder, given as a `file:` URL. An argument may also be a path. */
export class FileChecks extends Checks<URL> {
  /** The file or folder exists. */
  exists(): this {
    return this.should(exist);
  }

  /** The file or folder exists, or is a link, even a broken one. */
  existsNoFollowLinks(): this {
    return this.ensure(this.#linkStatus() !== undefined, "does not exist");
  }

  /** Nothing has this path, not even a broken link. */
  doesNotExist(): this {
    this.shouldNot(exist);
    return this.ensure(this.#linkStatus() === undefined, "was a broken link");
  }

  /** It is a regular file, or a link to one. */
  isFile(): this {
    return this.exists().ensure(fileSystem().statSync(this.#path).isFile(), "was not a file");
  }

  /** The same as `isFile`. */
  isRegularFile(): this {
    return this.isFile();
  }

  /** It is a folder, or a link to one. */
  isDirectory(): this {
    return this.exists().ensure(fileSystem().statSync(this.#path).isDirectory(), "was not a folder");
  }

  /** It is a symbolic link. */
  isSymbolicLink(): this {
    return this.ensure(this.#linkStatus()?.isSymbolicLink() === true, "was not a symbolic link");
  }

  /** Its path leads through no link. */
  isCanonical(): this {
    return this.exists().ensurePart("the real path", fileSystem().realpathSync(this.#path), this.#path);
  }

  /** This process may read it. */
  isReadable(): this {
    return this.should(readable);
  }

  /** The same as `isReadable`. */
  canRead(): this {
    return this.isReadable();
  }

  /** This process may write it. */
  isWritable(): this {
    return this.should(writable);
  }

  /** The same as `isWritable`. */
  canWrite(): this {
    return this.isWritable();
  }

  /** This process may run it. */
  isExecutable(): this {
    return this.should(executable);
  }

  /** The last part of its path is this one. */
  hasFileName(expected: string): this {
    return this.ensurePart("the name", paths().basename(this.#path), requireString(expected));
  }

  /** The same as `hasFileName`. */
  hasName(expected: string): this {
    return this.hasFileName(expected);
  }

  /** It is a file whose name has this text after its last dot. */
  hasExtension(expected: string): this {
    return this.isFile().ensurePart("the extension", this.#extension(), requireString(expected));
  }

  /** It is a file whose name has nothing after a dot. */
  hasNoExtension(): this {
    return this.isFile().ensurePart("the extension", this.#extension(), null);
  }

  /** It lies directly in this folder. */
  hasParent(expected: URL | string): this {
    return this.ensurePart("the parent", this.#parent(), paths().resolve(pathOf(expected)));
  }

  /** It is the root of the file system. */
  hasNoParent(): this {
    return this.ensurePart("the parent", this.#parent(), null);
  }

  /** It is this folder, or lies somewhere in it. */
  startsWith(folder: URL | string): this {
    const { isAbsolute, relative, sep } = paths();
    const way = relative(pathOf(folder), this.#path);
    return this.ensure(way.split(sep)[0] !== ".." && !isAbsolute(way), "was not in", folder);
  }

  /** The last parts of its path are these. */
  endsWith(path: URL | string): this {
    const { join, sep } = paths();
    // On Windows, `resolve` would put a drive before the parts.
    const [ours, theirs] = [join(sep, this.#path, sep), join(sep, pathOf(path), sep)];
    return this.ensure(theirs === sep ? ours === sep : ours.endsWith(theirs), "did not end with", path);
  }

  /** It is a file of this many bytes. */
  hasSize(bytes: number | bigint): this {
    return this.isFile().ensurePart("size", fileSystem().statSync(this.#path).size, Number(bytes));
  }

  /** It is a file without a byte. */
  isEmptyFile(): this {
    return this.hasSize(0);
  }

  /** It is a file with at least one byte. */
  isNotEmptyFile(): this {
    return this.isFile().ensure(fileSystem().statSync(this.#path).size > 0, "was empty");
  }

  /** The same as `isEmptyFile`. */
  isEmpty(): this {
    return this.isEmptyFile();
  }

  /** The same as `isNotEmptyFile`. */
  isNotEmpty(): this {
    return this.isNotEmptyFile();
  }

  /** The file has these lines. As in Java, the kind of line break does not matter, nor one at the end. */
  hasContent(expected: string): this {
    this.isFile();
    return this.ensurePart("the lines", linesOf(this.value, this.state.charset), linesIn(requireString(expected)));
  }

  /** The two files have the same lines. `charset` is that of `other`. */
  hasSameTextualContentAs(other: URL | string, charset?: string): this {
    this.isFile();
    return this.ensurePart("the lines", linesOf(this.value, this.state.charset), linesOf(other, charset));
  }

  /** The older name of `hasSameTextualContentAs`. */
  hasSameContentAs(other: URL | string, charset?: string): this {
    return this.hasSameTextualContentAs(other, charset);
  }

  /** The file has these bytes. */
  hasBinaryContent(expected: ArrayLike<number>): this {
    return this.isFile().ensurePart("the bytes", bytesOf(this.value), Uint8Array.from(expected));
  }

  /** The two files have the same bytes. */
  hasSameBinaryContentAs(other: URL | string): this {
    return this.hasBinaryContent(bytesOf(other));
  }

  /** The file has this digest, given in hexadecimal or as bytes, by an algorithm such as "SHA-256". */
  hasDigest(algorithm: string, expected: string | ArrayLike<number>): this {
    this.isFile();
    const hash = process.getBuiltinModule("node:crypto").createHash(algorithm.toLowerCase().replace(/^sha-/, "sha"));
    const wanted = typeof expected === "string" ? expected.toLowerCase() : hexOf(expected).toLowerCase();
    return this.ensurePart(`the ${algorithm} digest`, hash.update(bytesOf(this.value)).digest("hex"), wanted);
  }

  /** It is a folder with nothing in it. */
  isEmptyDirectory(): this {
    return this.ensurePart("the entries", this.#names(false), []);
  }

  /** It is a folder with something in it. */
  isNotEmptyDirectory(): this {
    return this.ensure(this.#names(false).length > 0, "was empty");
  }

  /** It is a folder that directly holds something that the filter accepts. */
  isDirectoryContaining(filter: FileFilter): this {
    return this.#holds(filter, false, true);
  }

  /** It is a folder that holds, at any depth, something that the filter accepts. */
  isDirectoryRecursivelyContaining(filter: FileFilter): this {
    return this.#holds(filter, true, true);
  }

  /** It is a folder that directly holds nothing that the filter accepts. */
  isDirectoryNotContaining(filter: FileFilter): this {
    return this.#holds(filter, false, false);
  }

  get #path(): string {
    return paths().resolve(pathOf(this.value));
  }

  #linkStatus(): import("node:fs").Stats | undefined {
    const isInFolder = fileSystem().statSync(paths().dirname(this.#path), { throwIfNoEntry: false })?.isDirectory();
    return isInFolder ? fileSystem().lstatSync(this.#path, { throwIfNoEntry: false }) : undefined;
  }

  #extension(): Nullable<string> {
    return /\.([^.]+)$/.exec(paths().basename(this.#path))?.[1];
  }

  #parent(): string | null {
    const parent = paths().dirname(this.#path);
    return parent === this.#path ? null : parent;
  }

  #names(recursive: boolean): string[] {
    this.isDirectory();
    return fileSystem().readdirSync(this.#path, { recursive, encoding: "utf8" }).sort();
  }

  #holds(filter: FileFilter, recursive: boolean, wanted: boolean): this {
    const accepts = filterOf(filter);
    const { pathToFileURL } = process.getBuiltinModule("node:url");
    const names = this.#names(recursive);
    const found = names.filter((name) => accepts(pathToFileURL(paths().join(this.#path, name))));
    if (found.length > 0 === wanted) return this;
    const words = `held ${wanted ? "nothing" : "something"} that ${typeof filter === "string" ? pretty(filter) : "the filter"} accepts`;
    return this.fail(words, `Found: ${pretty(wanted ? names : found)}`);
  }
}
