import { type Provider, providing } from "./provider.ts";
import type { Place, TreeNode } from "./tree.ts";

/** The definitions that one test file makes while it loads. */
export interface FileRegistry {
  /** The test file, as an absolute path. */
  readonly file: string;
  /** Adds a source of nodes, which is called once the file has loaded. If it throws, the file failed to load. */
  add(build: (warn: Warn) => readonly TreeNode[]): void;
  /**
   * Tells of a definition. If a module that other test files share has made it, they need it too. `repeat` makes it for
   * the file that is then loading, unless that has it. Without `repeat`, the module must run again, in a new worker.
   */
  share?(repeat?: () => void): void;
}

/** Warns that some tests did not run. */
export type Warn = (place: Place, message: string) => void;

const PROVIDER = Symbol.for("specular.registry");
const host = globalThis as { [PROVIDER]?: Provider<FileRegistry> };

/** The file being loaded (one object for each file), or `undefined` while tests run and outside the runner. */
export function loadingFile(): FileRegistry | undefined {
  return host[PROVIDER]?.();
}

export const provideRegistry: (provider: Provider<FileRegistry>) => void = /* @__PURE__ */ providing(PROVIDER);
