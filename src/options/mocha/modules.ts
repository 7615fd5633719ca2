import { join, resolve } from "node:path";
import { Resolver } from "../../loader/resolve/resolver.ts";
import type { MochaSettings } from "../../model/compat.ts";
import { UsageError } from "../../model/errors.ts";
import { listedVariables } from "../../platform/environment.ts";
import { babelWarning } from "../babel.ts";
import { type CompilerHook, compilerOf, hookNamed } from "../compiler-hooks.ts";
import { registrationIn } from "../registration.ts";
import type { MochaCommand, NamedModule } from "./command.ts";

interface MochaModules extends Pick<MochaSettings, "require" | "first" | "compiler" | "env"> {
  /** Mocha would fail on a type error. */
  readonly checksTypes: boolean;
  readonly warnings: readonly string[];
}

/**
 * Finds the modules that a command loads first, and leaves out those that only set up a compiler.
 * `sourceOf` gives the source of a module that lies in tsc's output.
 */
export function locateModules(command: MochaCommand, sourceOf: (name: string) => string | undefined): MochaModules {
  const { folder } = command.invocation;
  const resolver = new Resolver(folder);
  const from = join(folder, "package.json");
  const find = (specifier: string) =>
    (resolver.resolve(specifier, from, "require") ?? resolver.resolve(specifier, from, "import"))?.id;
  const locate = ({ name, option }: NamedModule): string => {
    const file = sourceOf(name) ?? find(resolve(folder, name)) ?? find(name);
    if (file) return file;
    const advice = "Correct the path, or install the package.";
    throw new UsageError(`${option} names "${name}", which is neither a file nor an installed package. ${advice}`);
  };

  const hooks: CompilerHook[] = [];
  const modules = new Set<string>();
  const warnings: string[] = [];
  const env = { ...command.settings.env };
  /** The variables that the modules will set as a worker loads them. */
  const setOnLoad: Record<string, string> = {};
  for (const module of command.require) {
    const hook = hookNamed(module.name);
    if (hook) hooks.push(hook);
    else if (module.isLoader || module.name.startsWith("data:")) {
      const advice = "Run the tests that need it with Mocha.";
      warnings.push(`${module.option} names the loader "${module.name}", which specular cannot use. ${advice}`);
    } else {
      const file = locate(module);
      const registration = resolver.isSource(file) ? registrationIn(file, folder) : undefined;
      hooks.push(...(registration?.hooks ?? []));
      Object.assign(registration?.doesNothingElse ? env : setOnLoad, registration?.env);
      if (!registration?.doesNothingElse) modules.add(file);
    }
  }

  const variables = { ...listedVariables(), ...env, ...setOnLoad };
  const babel = hooks.filter(({ compiler }) => compiler === "babel").map(({ options }) => options);
  const aboutBabel =
    babel.length > 0 && babelWarning(folder, babel, variables.BABEL_ENV ?? variables.NODE_ENV ?? "development");
  return {
    ...compilerOf(hooks, variables, folder),
    env,
    require: [...modules],
    first: [...new Set(command.first.map(locate))],
    warnings: aboutBabel ? [...warnings, aboutBabel] : warnings,
  };
}
