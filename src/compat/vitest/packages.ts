// Finds Vitest's own packages in the project's installation. Their layout differs between major versions.
import { createRequire } from "node:module";
import { join } from "node:path";
import { peek } from "../../model/errors.ts";
import type { VitestInstallation } from "../../model/vitest-options.ts";
import { memoize } from "../../util/memoize.ts";

export interface Display {
  format(template: string, ...values: unknown[]): string;
  objDisplay(value: unknown, options: { truncate: number | undefined }): string;
}

export class VitestPackages {
  readonly #require: NodeJS.Require;

  constructor(readonly installation: VitestInstallation) {
    this.#require = createRequire(join(installation.folder, "package.json"));
  }

  isAtLeast(major: number, minor = 0): boolean {
    const { installation } = this;
    return installation.major === major ? installation.minor >= minor : installation.major > major;
  }

  /** The file of a package as Vitest sees it. Under pnpm the project itself cannot see it. */
  readonly pathOf: (name: string) => string = memoize((name) => this.#require.resolve(name));

  has(name: string): boolean {
    try {
      return Boolean(this.pathOf(name));
    } catch (error) {
      if (peek(error, "code") === "MODULE_NOT_FOUND") return false;
      throw error;
    }
  }

  /** Loads a package once for all files, so it must be one in which tests leave no state. */
  load<T>(name: string): T {
    return this.#require(this.pathOf(name)) as T;
  }

  get display(): Display {
    return this.load(this.isAtLeast(4) ? "@vitest/utils/display" : "@vitest/utils");
  }

  get prettyFormat(): { format(value: unknown, options: object): string } {
    if (this.isAtLeast(2) && this.has("@vitest/pretty-format")) return this.load("@vitest/pretty-format");
    return createRequire(this.pathOf("@vitest/snapshot"))("pretty-format");
  }
}
