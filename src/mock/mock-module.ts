import { pretty } from "../equality/pretty.ts";
import { UsageError } from "../model/errors.ts";
import { currentModules } from "../model/modules.ts";

/** Makes the exports of a mocked module. `importOriginal` resolves to the real ones. */
export type ModuleFactory<T> = (importOriginal: () => Promise<T>) => Partial<T> | Promise<Partial<T>>;

/**
 * Replaces a module for this test file, and for every project file that it imports. The call runs before the file's
 * imports, wherever it stands, so the factory may use what the file imports from specular, but not its variables.
 * Write `import("./x.ts")` in place of the specifier to have the factory's result checked against the module's types.
 * @example
 * import { hostname } from "node:os";
 * mockModule("node:os", () => ({ hostname: () => "abacus" }));
 * assertEquals("abacus", hostname());
 */
export function mockModule<T extends object = Record<string, unknown>>(
  specifier: string | Promise<T>,
  factory: ModuleFactory<NoInfer<T>>,
): void {
  const modules = currentModules();
  if (!modules?.isHoisting) {
    throw new UsageError(
      'mockModule must run before a test file\'s imports. Import it from "specular/mock" in the test file itself, ' +
        "and call it there by name.",
    );
  }
  if (typeof specifier !== "string")
    throw new UsageError(`mockModule needs the module's specifier, as in an import, but got ${pretty(specifier)}.`);
  if (typeof factory !== "function")
    throw new UsageError(
      `mockModule needs a function that returns the exports of "${specifier}", but got ${pretty(factory)}.`,
    );
  modules.mock(specifier, { factory: factory as ModuleFactory<unknown>, isEsModule: true });
}
