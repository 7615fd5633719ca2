import { join, resolve } from "node:path";
import process from "node:process";
import { Resolver } from "../../loader/resolve/resolver.ts";
import type { MochaSettings } from "../../model/compat.ts";
import { UsageError } from "../../model/errors.ts";
import { type CompilerHook, compilerOf, hookNamed } from "../compiler-hooks.ts";
import type { MochaCommand, NamedModule } from "./command.ts";

export interface MochaModules extends Pick<MochaSettings, "require" | "first" | "compiler"> {
  /** Mocha would fail on a type error. */
  readonly checksTypes: boolean;
  readonly warnings: readonly string[];
}

/** Finds the modules that a command loads first. `sourceOf` gives the source of one that lies in tsc's output. */
export function locateModules(command: MochaCommand, sourceOf: (name: string) => string | undefined): MochaModules {
  const { folder } = command.invocation;
  const resolver = new Resolver(folder);
  const from = join(folder, "package.json");
  const locate = ({ name, option }: NamedModule): string => {
    const find = (specifier: string) =>
      (resolver.resolve(specifier, from, "require") ?? resolver.resolve(specifier, from, "import"))?.id;
    const file = sourceOf(name) ?? find(resolve(folder, name)) ?? find(name);
    if (file) return file;
    throw new UsageError(
      `${option} names "${name}", which is neither a file nor an installed package. Correct the path, or install the package.`,
    );
  };

  const hooks: CompilerHook[] = [];
  const modules = new Set<string>();
  const warnings: string[] = [];
  for (const module of command.require) {
    const hook = hookNamed(module.name);
    if (hook) hooks.push(hook);
    else if (!module.isLoader) modules.add(locate(module));
    else
      warnings.push(
        `${module.option} names the loader "${module.name}", which specular cannot use. Run the tests that need it with Mocha.`,
      );
  }
  const compiler = compilerOf(hooks, { ...process.env, ...command.settings.env }, folder);
  return { ...compiler, require: [...modules], first: [...new Set(command.first.map(locate))], warnings };
}
