import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join, resolve } from "node:path";
import { displayPath } from "../../loader/errors.ts";
import { decode, readJson } from "../../loader/files.ts";
import { peek, UsageError } from "../../model/errors.ts";
import { variable } from "../../platform/environment.ts";
import { library } from "../../platform/host.ts";
import { isFile, upFrom } from "../../platform/paths.ts";
import type { Invocation } from "../invocations.ts";
import { wordsOf } from "../scripts.ts";
import { variablesSetBy } from "../variables.ts";
import { type OptionSource, OptionSources, sourceOfObject, sourceOfWords } from "./option-sources.ts";

/** What the readers need from the run. */
export interface ReadContext {
  /** The names of Mocha's configuration files, by priority. */
  readonly configurationFiles: readonly string[];
  importModule(file: string): Promise<Record<string, unknown>>;
}

/** Mocha fills in its defaults for these before it follows `extends`, so a base file cannot change them. */
const NOT_INHERITED = ["extension", "slow", "timeout", "ui"];

/** Mocha's options from each of the places that it reads, and the variables that a configuration module sets. */
export async function readSources(
  { script, folder, words, env }: Invocation,
  context: ReadContext,
): Promise<{ sources: OptionSources; env: Record<string, string>; files: string[] }> {
  const line = sourceOfWords(`the "${script}" script of package.json`, words);
  const flags = new OptionSources([line]);
  const locate = (flag: string, names: readonly string[]) => {
    if (flags.value(flag) === false) return undefined;
    const given = flags.text(flag);
    if (given !== undefined) return locateNamed(given, folder, flags.nameOf(flag));
    return [...upFrom(folder)].flatMap((above) => names.map((name) => join(above, name))).find(isFile);
  };
  const options = env.MOCHA_OPTIONS ?? variable("MOCHA_OPTIONS");
  const all = options ? [line, sourceOfWords("MOCHA_OPTIONS", wordsOf(options))] : [line];

  const files: string[] = [];
  const read = (file: string) => {
    files.push(file);
    return readFile(file, context);
  };
  const { changed } = await variablesSetBy(env, async () => {
    const file = locate("config", context.configurationFiles);
    if (file) all.push(sourceOfObject(displayPath(file), await read(file)));
    const manifest = locate("package", ["package.json"]);
    const key = manifest && peek(await read(manifest), "mocha");
    if (manifest && key) all.push(sourceOfObject(`the "mocha" key of ${displayPath(manifest)}`, key));
    all.push(...legacySources(new OptionSources(all), folder));
    all.push(...(await inheritedSources(all, folder, read, [])));
  });
  return { sources: new OptionSources(all), files, env: { ...env, ...changed } };
}

/** A file that an option names by its path, or as a module. */
function locateNamed(name: string, folder: string, option: string): string {
  try {
    return isFile(resolve(folder, name))
      ? resolve(folder, name)
      : createRequire(join(folder, "package.json")).resolve(name);
  } catch {
    throw new UsageError(`${option} names "${name}", which does not exist. Correct the path, or install the package.`);
  }
}

async function readFile(file: string, context: ReadContext): Promise<unknown> {
  try {
    if (/\.ya?ml$/.test(file)) return readYaml(file) ?? {};
    if (!/\.[cm]?js$/.test(file)) return readJson(file, true) ?? {};
    const module = await context.importModule(file);
    return "default" in module ? module.default : { ...module };
  } catch (error) {
    const cause = String(peek(error, "message") ?? error).replace(/\.?$/, ".");
    const place = cause.startsWith(displayPath(file)) ? "" : `${displayPath(file)}: `;
    throw new UsageError(
      `Cannot read Mocha's configuration. ${place}${cause} Correct the file, or pass --compat none.`,
    );
  }
}

function readYaml(file: string): unknown {
  const { parseDocument } = library<typeof import("yaml")>("yaml");
  const document = parseDocument(decode(readFileSync(file)).replace(/\r(?!\n)/g, "\n"), { merge: true });
  const [error] = document.errors;
  if (error) throw new Error(`This is not valid YAML. ${error.message.split(/:?\n/)[0]}`);
  return document.toJS();
}

/** Mocha 8 stopped reading test/mocha.opts, so a project that has moved on may still hold a stale one. */
function legacySources(sources: OptionSources, folder: string): OptionSource[] {
  const named = sources.text("opts");
  const file = named ? locateNamed(named, folder, sources.nameOf("opts")) : join(folder, "test", "mocha.opts");
  if (!named && (sources.value("opts") === false || !isFile(file) || installedMajor(folder) >= 8)) return [];
  const lines = decode(readFileSync(file)).split(/\r?\n/);
  const words = lines.filter((line) => !line.startsWith("#")).flatMap((line) => line.match(/(?:\\\s|\S)+/g) ?? []);
  return [
    sourceOfWords(
      displayPath(file),
      words.map((word) => word.replace(/\\(\s)/g, "$1").replace(/^(["'])(.*)\1$/, "$2")),
    ),
  ];
}

function installedMajor(folder: string): number {
  const file = [...upFrom(folder)].map((above) => join(above, "node_modules/mocha/package.json")).find(isFile);
  return file ? Number.parseInt(String(peek(readJson(file, false), "version")), 10) : 0;
}

/** A base file gives only the options that nothing else does, lists too. */
async function inheritedSources(
  own: readonly OptionSource[],
  folder: string,
  read: (file: string) => Promise<unknown>,
  seen: string[],
): Promise<OptionSource[]> {
  const nearest = new OptionSources(seen.length > 0 ? own.slice(-1) : own);
  const name = nearest.text("extends");
  if (name === undefined) return [];
  const file = locateNamed(name, folder, nearest.nameOf("extends"));
  if (seen.includes(file))
    throw new UsageError(
      `${nearest.nameOf("extends")} leads back to ${displayPath(file)}. Remove one "extends" of the circle.`,
    );
  const { origin, values } = sourceOfObject(displayPath(file), await read(file));
  const isSet = (key: string) => own.some((source) => [source.values[key] ?? []].flat().length > 0);
  const kept = Object.entries(values).filter(
    ([key]) => key === "extends" || !(isSet(key) || NOT_INHERITED.includes(key)),
  );
  const source = { origin, values: Object.fromEntries(kept) };
  return [source, ...(await inheritedSources([...own, source], dirname(file), read, [...seen, file]))];
}
