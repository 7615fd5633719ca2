// For unit tests only. It is no part of the package.
import { mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";

/** The content of each file, by its path in the folder. */
type Files = Readonly<Record<string, string | Uint8Array>>;

/** Wine cannot make links. */
export const HAS_LINKS: boolean = process.env.VERSION_OF_WINE === undefined;

/** A new folder, for tests that share it or fill it step by step. The others use `withFiles`. */
export class TestFolder {
  readonly path: string = realpathSync.native(mkdtempSync(join(tmpdir(), "specular-test-")));

  write(files: Files): void {
    for (const [name, content] of Object.entries(files)) {
      mkdirSync(dirname(join(this.path, name)), { recursive: true });
      writeFileSync(join(this.path, name), content);
    }
  }

  remove(): void {
    rmSync(this.path, { recursive: true, force: true });
  }
}

/** Calls `use` with a new folder that holds the files. It removes the folder once `use` or its promise has finished. */
export function withFiles<T>(files: Files, use: (folder: string) => T): T {
  const folder = new TestFolder();
  let result: T | undefined;
  try {
    folder.write(files);
    result = use(folder.path);
    return result instanceof Promise ? (result.finally(() => folder.remove()) as T) : result;
  } finally {
    if (!(result instanceof Promise)) folder.remove();
  }
}
