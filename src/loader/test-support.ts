import { join } from "node:path";
import { NodeModule } from "../platform/node-module.ts";
import { TestFolder } from "../platform/test-support.ts";
import { createLoader } from "./loader.ts";
import type { Loader, LoaderOptions } from "./types.ts";

/** A folder to make loaders in. A loader hooks itself into the process for good, so `remove` undoes that too. */
export class LoaderFolder extends TestFolder {
  readonly #hooks = { _load: NodeModule._load, _resolveFilename: NodeModule._resolveFilename };
  readonly #extensions = Object.getOwnPropertyDescriptors(NodeModule._extensions);

  loader(options: Partial<LoaderOptions> = {}): Loader {
    const root = this.path;
    return createLoader({ root, compiler: "swc", cacheDir: join(root, ".cache"), entryPoints: {}, ...options });
  }

  override remove(): void {
    Object.defineProperties(Object.assign(NodeModule, this.#hooks)._extensions, this.#extensions);
    super.remove();
  }
}
