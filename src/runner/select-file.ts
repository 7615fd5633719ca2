import { resolve } from "node:path";
import process from "node:process";
import type { Pick } from "../engine/picks.ts";
import { readJson } from "../loader/files.ts";
import { peek, UsageError } from "../model/errors.ts";
import { library } from "../platform/host.ts";
import { realPath } from "../platform/paths.ts";

const isText = (value: unknown): value is string => typeof value === "string";

const FIELDS = new Map<string, [wanted: string, isValid: (value: unknown) => boolean]>([
  ["file", ["a path", isText]],
  ["headings", ["a list of texts", (value) => Array.isArray(value) && value.every(isText)]],
  ["selector", ["a text", isText]],
  ["row", ['a row such as "[2]"', (value) => isText(value) && /^(?:\[\d+\])+$/.test(value)]],
]);

function mistakeIn(entry: unknown): string | undefined {
  if (peek(entry, "file") === undefined) return 'is not an object with a "file"';
  for (const [key, value] of Object.entries(entry as object)) {
    const field = FIELDS.get(key);
    if (!field) return `has the key "${key}". The keys are ${[...FIELDS.keys()].join(", ")}`;
    if (!field[1](value)) return `has a "${key}" that is not ${field[0]}`;
  }
  const { row, selector } = entry as Pick;
  return row !== undefined && selector === undefined ? 'has a "row" but no "selector"' : undefined;
}

/** Reads the file of `--select`, or standard input for "-", and makes the paths in it absolute. */
export async function readPicks(path: string, root: string): Promise<Pick[]> {
  let entries: unknown;
  try {
    entries =
      path === "-"
        ? await library<typeof import("node:stream/consumers")>("node:stream/consumers").json(process.stdin)
        : readJson(resolve(root, path), false);
  } catch (error) {
    throw new UsageError(`Cannot read --select ${path}: ${peek(error, "message")}`);
  }
  if (!Array.isArray(entries) || entries.length === 0)
    throw new UsageError(`--select ${path} must hold a list of tests, such as [{ "file": "cart.test.ts" }].`);
  return entries.map((entry, index) => {
    const mistake = mistakeIn(entry);
    if (mistake) throw new UsageError(`Entry ${index + 1} of --select ${path} ${mistake}.`);
    return { ...entry, file: realPath(resolve(root, entry.file)) };
  });
}
