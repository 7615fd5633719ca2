import { dirname, join } from "node:path";
import { pathToFileURL } from "node:url";
import { peek } from "../../model/errors.ts";
import { installWithDeno } from "../../platform/deno/install.ts";
import { denoFileFlag, denoFlag } from "../../platform/deno/invocation.ts";
import { importAsProject } from "../../platform/deno/remote-import.ts";
import { importNatively } from "../../platform/native-import.ts";
import { isFile, upFrom } from "../../platform/paths.ts";
import { deno } from "../../platform/runtime.ts";
import type { Position } from "../../syntax/positions.ts";
import { errorAt } from "../errors.ts";
import { readSettings } from "../files.ts";
import type { Resolver } from "../resolve/resolver.ts";
import { satisfies } from "../resolve/versions.ts";
import type { ExternalModule } from "./es-module.ts";
import type { Namespace } from "./namespace.ts";

const NPM = /^npm:\/?((?:@[^/]+\/)?[^@/]+)(?:@([^/]+))?(\/.*)?$/;
const NOT_FOUND = /^ERR_(?:MODULE_NOT_FOUND|UNSUPPORTED_ESM_URL_SCHEME)$/;

/** Imports `data:` URLs, and on Deno `npm:`, `jsr:` and `https:` too. */
export class Urls {
  readonly #resolver: Resolver;
  readonly #root: string;
  readonly #cacheDir: string | undefined;

  constructor(resolver: Resolver, root: string, cacheDir: string | undefined) {
    this.#resolver = resolver;
    this.#root = root;
    this.#cacheDir = cacheDir;
  }

  external(url: string, from: string, at: Position | undefined, type?: string): ExternalModule {
    const refusal = (reason: string) =>
      Object.assign(errorAt(Error, from, at, `Cannot import "${url}". ${reason}`), { code: "ERR_MODULE_NOT_FOUND" });
    const recover = (cause: unknown): Promise<Namespace> => {
      // An error that the module itself threw stays as it is.
      if (!NOT_FOUND.test(String(peek(cause, "code")))) throw cause;
      if (!deno && /^(?:npm|jsr|https?):/.test(url)) throw refusal("Only Deno can load it.");
      let file: string | undefined;
      try {
        file = this.#npmFile(url, from);
      } catch (error) {
        throw refusal((error as Error).message);
      }
      if (!file) throw refusal(String(peek(cause, "message")));
      return importNatively(pathToFileURL(file).href);
    };
    return {
      importAsync: () => (deno ? importAsProject(url, type) : importNatively(url)).catch(recover),
      load() {
        throw refusal("require() cannot wait for it. Load this file with import.");
      },
      strict: () => true,
    };
  }

  /**
   * Where specular's own dependencies need node_modules, Deno fetches no `npm:` package by itself. This finds one in the
   * project's node_modules, or else has Deno fetch it, as it would for the project.
   */
  #npmFile(url: string, from: string): string | undefined {
    const [, name, range = "*", subpath = ""] = NPM.exec(url) ?? [];
    if (!name) return undefined;
    const version = lockedVersion(`npm:${name}@${range}`, from) ?? range;
    const resolver = this.#resolver;
    const installed = resolver.project.packages.named(name, dirname(from));
    if (installed && satisfies(installed.version, version))
      return resolver.inPackage(name + subpath, dirname(from))?.id;
    if (!this.#cacheDir) return undefined;
    const folder = join(this.#cacheDir, "npm", encodeURIComponent(`${name}@${version}`).replaceAll("*", "x"));
    installWithDeno(name, version, folder, this.#root);
    return resolver.inPackage(name + subpath, folder)?.id;
  }
}

function lockedVersion(specifier: string, from: string): string | undefined {
  if (denoFlag("no-lock").length > 0) return undefined;
  const near = Array.from(upFrom(dirname(from)), (folder) => join(folder, "deno.lock"));
  const lock = [denoFileFlag("lock") || near].flat().find(isFile);
  // What follows "_" names the versions of its peers.
  return lock && readSettings<{ specifiers?: Record<string, string> }>(lock).specifiers?.[specifier]?.split("_")[0];
}
