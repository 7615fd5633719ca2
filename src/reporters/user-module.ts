import { statSync } from "node:fs";
import { resolve } from "node:path";
import { peek, UsageError } from "../model/errors.ts";
import type { Reporter } from "../model/events.ts";
import { didYouMean } from "../model/spelling.ts";
import { REPORTER_NAMES } from "./targets.ts";

export type ImportModule = (file: string) => Promise<Record<string, unknown>>;

const FLAGS: Readonly<Record<string, string>> = { junit: "--junit", xml: "--junit", html: "--html" };

function isReporter(value: unknown): value is Reporter {
  return typeof peek(value, "report") === "function";
}

function unknownReporter(word: string, file: string): UsageError {
  const [name = ""] = word.split("=");
  if (/[./\\]/.test(name)) return new UsageError(`Cannot find the reporter "${word}": there is no file ${file}.`);
  const hint = Object.hasOwn(FLAGS, name)
    ? ` Use ${FLAGS[name]} FILE for that report.`
    : didYouMean(name, REPORTER_NAMES) || ` Use ${REPORTER_NAMES.join(", ")} or the path of a module.`;
  return new UsageError(`Unknown reporter "${name}".${hint}`);
}

async function reporterIn(module: Record<string, unknown>): Promise<unknown> {
  // Compiled CommonJS keeps its default export one level down.
  const exported = peek(module.default, "default") ?? module.default ?? module;
  if (isReporter(exported) || typeof exported !== "function") return exported;
  // The `prototype` of a class is read-only. That of a plain function is not.
  const isClass =
    isReporter(exported.prototype) || Object.getOwnPropertyDescriptor(exported, "prototype")?.writable === false;
  return isClass ? Reflect.construct(exported, []) : exported();
}

/** Loads a user's reporter: a module whose default export is one, or is a class or function that makes one. */
export async function loadReporter(word: string, root: string, importModule: ImportModule): Promise<Reporter> {
  const file = resolve(root, word);
  if (!statSync(file, { throwIfNoEntry: false })?.isFile()) throw unknownReporter(word, file);
  let reporter: unknown;
  try {
    reporter = await reporterIn(await importModule(file));
  } catch (cause) {
    throw new UsageError(`Cannot load the reporter "${word}": ${peek(cause, "message") ?? String(cause)}`, { cause });
  }
  if (isReporter(reporter)) return reporter;
  throw new UsageError(
    `"${word}" is not a reporter. Its default export must be an object with a report(event) method, ` +
      "or a class or function that makes one.",
  );
}
