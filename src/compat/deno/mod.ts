import { callSite } from "../../model/call-site.ts";
import type { FrontEnd } from "../../model/front-end.ts";
import { type FileRegistry, loadingFile } from "../../model/registry.ts";
import { argumentsOf } from "../../model/rows.ts";
import type { Site } from "../../model/tree.ts";
import { projectConfigFile, readConfigFile } from "../../platform/deno/config-file.ts";
import { variable } from "../../platform/environment.ts";
import type { DenoApi } from "../../platform/runtime.ts";
import { type Body, type Definition, definitionOf, nestedCallError, type Sanitizers } from "./definition.ts";
import { nameOfRow } from "./each.ts";
import { HOOKS, TestFile } from "./test-file.ts";

/** A library such as @std/testing/bdd puts a few frames between the call and the user's line. */
const SITE_DEPTH = 6;

/** Replaces `Deno.test`, which does nothing under `deno run`, with one that builds specular's tree. */
export function createFrontEnd(deno: DenoApi, root: string): FrontEnd {
  return new DenoFrontEnd(deno, root);
}

class DenoFrontEnd implements FrontEnd {
  readonly #files = new Map<FileRegistry, TestFile>();

  constructor(
    deno: DenoApi,
    private readonly root: string,
  ) {
    const hooks = HOOKS.map((kind) => [
      kind,
      (hook: Body) => {
        if (typeof hook !== "function") throw new TypeError(`Deno.test.${kind}() needs a function.`);
        this.#file(`Deno.test.${kind}`).hooks[kind].push(hook);
      },
    ]);
    deno.test = Object.assign(this.#testFunction({}), Object.fromEntries(hooks), {
      ignore: this.#testFunction({ ignore: true }),
      only: this.#testFunction({ only: true }),
      sanitizer: ({ ops, resources }: { ops?: boolean; resources?: boolean }) => {
        const file = this.#file("Deno.test.sanitizer");
        const { sanitizeOps, sanitizeResources } = file.sanitizers;
        file.sanitizers = { sanitizeOps: ops ?? sanitizeOps, sanitizeResources: resources ?? sanitizeResources };
      },
    });
  }

  /** Deno loads all modules anew for each test file, and @std/testing/bdd relies on that. */
  get mustRestart(): boolean {
    return this.#files.size > 0;
  }

  #testFunction(overrides: Partial<Definition>): object {
    const add = (definition: Definition, site: Site) => {
      const { tests, sanitizers } = this.#file("Deno.test");
      tests.push({ sanitizeExit: true, ...sanitizers, ...definition, ...overrides, site });
    };
    const test = (...args: unknown[]): void => add(definitionOf("Deno.test", args), callSite(test, SITE_DEPTH));
    const each = (rows: readonly unknown[]) => {
      if (!Array.isArray(rows)) throw new TypeError("Deno.test.each() needs an array of cases.");
      const declare = (...args: unknown[]): void => {
        const { name, fn, ...options } = definitionOf("Deno.test", args);
        const site = callSite(declare);
        for (const [index, row] of rows.entries())
          add({ ...options, name: nameOfRow(name, row, index), fn: (t) => fn(...argumentsOf(row), t) }, site);
      };
      return declare;
    };
    return Object.assign(test, { each });
  }

  #file(call: string): TestFile {
    const registry = loadingFile();
    if (!registry) throw nestedCallError(call);
    const known = this.#files.get(registry);
    if (known) return known;
    const file = new TestFile(registry.file, projectSanitizers(this.root));
    this.#files.set(registry, file);
    registry.add(() => file.build());
    return file;
  }
}

function projectSanitizers(root: string): Sanitizers {
  const file = projectConfigFile(root);
  const { test } = file ? readConfigFile<{ test: Sanitizers }>(file) : {};
  return {
    sanitizeOps: variable("DENO_TEST_SANITIZE_OPS") === "1" || test?.sanitizeOps,
    sanitizeResources: variable("DENO_TEST_SANITIZE_RESOURCES") === "1" || test?.sanitizeResources,
  };
}
