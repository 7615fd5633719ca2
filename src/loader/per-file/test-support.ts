import { join } from "node:path";
import type { FileModules, FileOptions, MockOptions, ModuleSettings } from "../../model/modules.ts";
import { projectPath } from "../../platform/project-path.ts";
import { LoaderFolder } from "../test-support.ts";
import type { Loader } from "../types.ts";

type Factory = MockOptions["factory"];

/** The least of `jest`, `vi` and `mockModule` that a test of the loader needs. */
function frontOver(modules: () => FileModules) {
  const front = {
    mock(specifier: string, factory?: Factory, options?: MockOptions) {
      modules().mock(specifier, { factory, ...options });
      return front;
    },
    doMock: (specifier: string, factory?: Factory) => modules().mock(specifier, { factory }),
    unmock: (specifier: string) => modules().unmock(specifier),
    hoisted: (make: () => unknown) => make(),
    get modules() {
      return modules();
    },
  };
  return front;
}

/** Replaces each function by one that says so. */
const automock = (actual: unknown) =>
  Object.fromEntries(
    Object.entries(actual as object).map(([key, value]) => [key, typeof value === "function" ? () => "auto" : value]),
  );

/** A project whose test files export what they have seen as `seen`. */
export class MockingProject extends LoaderFolder {
  readonly #loader: Loader;
  readonly #hasRules: boolean;

  constructor(modules: ModuleSettings | undefined, files: Record<string, string>) {
    super();
    this.write(files);
    const front = frontOver(() => this.#loader.fileModules as FileModules);
    const substitutes: Record<string, object> = { "@jest/globals": { jest: front }, vitest: { vi: front } };
    this.#hasRules = modules !== undefined;
    this.#loader = this.loader({
      setUp: modules && {
        modules: JSON.parse(JSON.stringify(modules).replaceAll("<root>", JSON.stringify(this.path).slice(1, -1))),
      },
      entryPoints: { "specular/mock": async () => ({ mockModule: front.doMock, helper: () => "helper" }) },
      mustShare: (file) => !file.endsWith("registry.ts"),
      substituteFor: (specifier) => substitutes[specifier],
    });
    if (modules?.rules === "jest") Object.assign(globalThis, { jest: front });
  }

  async seenBy(name: string, options: FileOptions = {}): Promise<unknown> {
    const file = join(this.path, name);
    if (this.#hasRules) Object.assign((await this.#loader.beginFile(file, () => {})).options, { automock, ...options });
    const { seen } = await this.#loader.import(file);
    return typeof seen === "function" ? await seen() : seen;
  }

  dependenciesOf(name: string): string[] {
    return this.#loader.dependenciesOf(name).map((file) => projectPath(this.path, file));
  }

  override remove(): void {
    Reflect.deleteProperty(globalThis, "jest");
    super.remove();
  }
}
