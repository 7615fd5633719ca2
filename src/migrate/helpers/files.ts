import {
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmdirSync,
  statSync,
  unlinkSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { basename, dirname, isAbsolute, join, resolve } from "node:path";
import { FileAlreadyExistsException, IOException, NoSuchFileException } from "./exception-classes.ts";

/** Gives the errors of the file system the classes that they have in Java. */
function withJavaErrors<T>(path: string, action: () => T): T {
  try {
    return action();
  } catch (error: any) {
    throw new (
      { ENOENT: NoSuchFileException, EEXIST: FileAlreadyExistsException }[error.code as string] ?? IOException
    )(path, error);
  }
}

export function pathOf(...parts: string[]): string {
  return join(...parts);
}

export function resolvePath(folder: string, path: string): string {
  return isAbsolute(path) ? path : join(folder, path);
}

export function absolutePath(path: string): string {
  return resolve(path);
}

export function fileName(path: string): string {
  return basename(path);
}

export function parentOf(path: string): string {
  return basename(path) === path ? null! : dirname(path);
}

export function statsOf(path: string) {
  return statSync(path, { throwIfNoEntry: false });
}

export function namesInFolder(path: string): string[] {
  return withJavaErrors(path, () => readdirSync(path));
}

export function readBytes(path: string): number[] {
  return withJavaErrors(path, () => [...Int8Array.from(readFileSync(path))]);
}

export function writeBytes(path: string, bytes: number[], flag = "w"): string {
  withJavaErrors(path, () => writeFileSync(path, Uint8Array.from(bytes), { flag }));
  return path;
}

export function createFolders(path: string): string {
  withJavaErrors(path, () => mkdirSync(path, { recursive: true }));
  return path;
}

export function createTempFolder(prefix: string): string {
  return mkdtempSync(join(tmpdir(), prefix ?? "tmp"));
}

export function deleteIfExists(path: string, mustExist = false): boolean {
  const stats = statsOf(path);
  if (stats || mustExist) withJavaErrors(path, () => (stats?.isDirectory() ? rmdirSync(path) : unlinkSync(path)));
  return stats !== undefined;
}

export function joinLines(all: Iterable<string>): string {
  return Array.from(all, (line) => `${line}\n`).join("");
}

/** Reads a string one character code at a time, and then gives -1. */
export class StringReader {
  #index = 0;

  constructor(readonly text: string) {}

  read(): number {
    return this.#index < this.text.length ? this.text.charCodeAt(this.#index++) : -1;
  }

  close(): void {}
}

export class StringWriter {
  #text = "";

  write(text: string): void {
    this.#text += text;
  }

  append(text: string): this {
    this.write(text);
    return this;
  }

  flush(): void {}

  close(): void {}

  toString(): string {
    return this.#text;
  }
}
