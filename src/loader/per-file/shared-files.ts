import { memoize } from "../../util/memoize.ts";
import type { FinderParts } from "../modules/finder.ts";

/**
 * Nothing tells from outside whether a package holds state, so each is evaluated again for each test file. These are
 * the exceptions: they hold nothing of one file's that another could see. Most are slow to start, and every copy of
 * reflect-metadata registers itself for good.
 */
const KEPT = /[\\/]node_modules[\\/](?:typescript|jsdom|happy-dom|esbuild|@swc[\\/]core|reflect-metadata)[\\/]/;

/** Whether a file belongs to a package that the test files of Jest and Vitest share. */
export const isKeptPackage: (file: string) => boolean = memoize((file: string) => KEPT.test(file));

/** The modules that cannot reach a mock of `mockModule`. Only these can be shared with other test files. */
export class UnaffectedModules {
  readonly #known = new Map<string, boolean>();

  constructor(
    private readonly parts: FinderParts,
    private readonly mocks: { has(specifier: string, from: string): boolean },
  ) {}

  has(file: string): boolean {
    const reached = new Set([file]);
    for (const each of reached) {
      const known = this.#known.get(each);
      const imported = known === undefined ? this.#importsOf(each) : known && [];
      if (!imported) {
        this.#known.set(file, false);
        return false;
      }
      for (const next of imported) reached.add(next);
    }
    for (const each of reached) this.#known.set(each, true);
    return true;
  }

  /** The project files that a file may import, or false if it may import a mock. */
  #importsOf(file: string): string[] | false {
    const { resolver, scripts } = this.parts;
    if (!resolver.isSource(file) || file.endsWith(".json")) return [];
    try {
      const { imports, requires, dynamicImports = [] } = scripts.loadAndKeep(file).info;
      const specifiers = [...imports.map(({ specifier }) => specifier), ...requires, ...dynamicImports].filter(Boolean);
      if (specifiers.some((specifier) => specifier === "*" || this.mocks.has(specifier, file))) return false;
      const targets = specifiers.map((specifier) => resolver.resolveImport(specifier, file));
      return targets.flatMap((target) => (target?.kind === "source" ? target.id : []));
    } catch {
      // The error is reported if the file is ever imported.
      return false;
    }
  }
}
