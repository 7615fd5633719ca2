import { isBuiltin } from "node:module";
import { UsageError } from "../../model/errors.ts";
import type { LoaderOptions } from "../types.ts";
import type { ExternalModule } from "./es-module.ts";
import type { Namespace } from "./namespace.ts";

/** Specular's own modules, which tests get from the running copy whatever their project has installed. */
export class EntryPoints {
  readonly #loaders: LoaderOptions["entryPoints"];
  readonly #loaded = new Map<string, Namespace>();

  constructor(loaders: LoaderOptions["entryPoints"]) {
    this.#loaders = loaders;
  }

  get names(): string[] {
    return Object.keys(this.#loaders);
  }

  has(name: string): boolean {
    return Object.hasOwn(this.#loaders, name);
  }

  loaded(name: string): Namespace | undefined {
    return this.#loaded.get(name);
  }

  external(name: string): ExternalModule {
    return {
      strict: () => true,
      exportersOf: async (exported) => {
        const namespaces = await Promise.all(this.names.map((other) => this.#load(other)));
        return this.names.filter((_, index) => exported in (namespaces[index] as Namespace));
      },
      importAsync: this.#loaded.has(name) ? undefined : () => this.#load(name),
      load: () => {
        const namespace = this.loaded(name);
        if (namespace) return namespace;
        throw new UsageError(`require() cannot load "${name}" from here. Import it once in the test file.`);
      },
    };
  }

  /** Loads, while waiting is still possible, what these arguments of `require` could lead to. */
  preload(required: readonly string[]): Promise<unknown> | undefined {
    const leadsFurther = required.some((name) => !this.has(name) && !isBuiltin(name));
    const missing = (leadsFurther ? this.names : required).filter((name) => this.has(name) && !this.#loaded.has(name));
    return missing.length > 0 ? Promise.all(missing.map((name) => this.#load(name))) : undefined;
  }

  async #load(name: string): Promise<Namespace> {
    const namespace = (await this.#loaders[name]?.()) as Namespace;
    this.#loaded.set(name, namespace);
    return namespace;
  }
}
