import { existsSync, readdirSync, readFileSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { parse as parseJsonc } from "jsonc-parser";
import { parse as parseWords } from "shell-quote";

export interface Settings {
  readonly runtime: "auto" | "node" | "deno";
  readonly nodePath: string;
  readonly denoPath: string;
  readonly args: readonly string[];
  readonly env: Readonly<Record<string, string>>;
}

/** A runtime's program, its flags and a script on disk. No package name is in it, so it can download no specular. */
export type Command = readonly [program: string, ...words: string[]];

interface Manifest {
  readonly bin?: { readonly specular?: unknown };
  readonly dependencies?: { readonly specular?: unknown };
  readonly devDependencies?: { readonly specular?: unknown };
  readonly tasks?: { readonly specular?: string | { readonly command?: string } };
}

const SCRIPT = "dist/cli.cjs";
const NOT_ON_NPM =
  'Install it from its repository or a tarball. The package named "specular" on npm is somebody else\'s.';
/** The flags of Deno whose value may be the next word. */
const TAKES_VALUE = ["-c", "--config", "--import-map", "--cert", "--location", "--seed", "--preload", "--require"];

function manifestIn(folder: string, ...names: string[]): Manifest | undefined {
  const file = names.map((name) => join(folder, name)).find(existsSync);
  return file === undefined ? undefined : (parseJsonc(readFileSync(file, "utf8").replace(/^\ufeff/, "")) ?? {});
}

const denoConfigIn = (folder: string) => manifestIn(folder, "deno.json", "deno.jsonc");

/** Whether a folder is meant to run specular, installed or not. */
export function usesSpecular(folder: string): boolean {
  const { dependencies, devDependencies } = manifestIn(folder, "package.json") ?? {};
  return (
    (devDependencies?.specular ?? dependencies?.specular ?? denoConfigIn(folder)?.tasks?.specular) !== undefined ||
    existsSync(join(folder, "node_modules/specular", SCRIPT)) ||
    readdirSync(folder).some((name) => name.startsWith("specular.config."))
  );
}

/** @throws an error whose message tells the user what is missing. */
export function commandFor(folder: string, { runtime, nodePath, denoPath }: Settings): Command {
  const deno = denoConfigIn(folder);
  const task = deno?.tasks?.specular;
  const suitsDeno = task !== undefined || (deno !== undefined && !existsSync(join(folder, "package.json")));
  if (runtime === "node" || (runtime === "auto" && !suitsDeno)) return [nodePath, installedScript(folder)];
  if (task === undefined) return [denoPath, "run", "-A", installedScript(folder)];
  return [denoPath, "run", ...wordsOfTask(typeof task === "string" ? task : (task?.command ?? ""), folder)];
}

function installedScript(project: string): string {
  for (let folder = project; ; folder = dirname(folder)) {
    const installed = join(folder, "node_modules/specular");
    const manifest = manifestIn(installed, "package.json");
    if (manifest?.bin?.specular === SCRIPT && existsSync(join(installed, SCRIPT))) return join(installed, SCRIPT);
    if (manifest) throw new Error(`${installed} is not the test framework, or is not built. ${NOT_ON_NPM}`);
    if (existsSync(join(folder, ".pnp.cjs")))
      throw new Error("This extension cannot run specular under Yarn Plug'n'Play. Set \"nodeLinker: node-modules\".");
    if (dirname(folder) === folder) throw new Error(`specular is not installed in ${project}. ${NOT_ON_NPM}`);
  }
}

/** The task is read and not run, since a shell would run whatever it says. Its flags keep the tests' permissions. */
function wordsOfTask(task: string, folder: string): string[] {
  const [program, subcommand, ...rest] = parseWords(task, process.env);
  const words = rest.filter((word) => typeof word === "string");
  const at = words.findIndex((word, index) => !word.startsWith("-") && !TAKES_VALUE.includes(words[index - 1] ?? ""));
  const script = words[at] ?? "";
  const isPlain = program === "deno" && subcommand === "run" && words.length === rest.length;
  if (!isPlain || !/(?:dist[\\/]cli\.cjs|cli[\\/]main\.ts)$/.test(script))
    throw new Error(
      'The task "specular" in deno.json must read "deno run FLAGS SCRIPT", where SCRIPT is the path of ' +
        "specular's dist/cli.cjs or cli/main.ts.",
    );
  const path = resolve(folder, script);
  if (!existsSync(path)) throw new Error(`specular is not installed at ${path}, where deno.json has it. ${NOT_ON_NPM}`);
  return [...words.slice(0, at), path];
}
