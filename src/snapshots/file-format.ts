// The `.snap` files of Jest and Vitest: a header, and an assignment of one template literal for each entry.
import { readFileSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { peek, UsageError } from "../model/errors.ts";
import { library } from "../platform/host.ts";

export const JEST_HEADER = "// Jest Snapshot v1, https://jestjs.io/docs/snapshot-testing";
export const SNAPSHOT_FOLDER = "__snapshots__";

export interface SnapshotFile {
  readonly header: string;
  readonly lineEnd: string;
  /** Each text is without the line breaks that the file puts around one of several lines. */
  readonly entries: Map<string, string>;
}

const HEADER = /^\/\/ (?:Jest|Vitest|Bun) Snapshot v1\b.*/;
const LITERAL = /`([^`\\]*(?:\\[\s\S][^`\\]*)*)`/.source;
const ENTRY = `exports\\[${LITERAL}\\]\\s*=\\s*${LITERAL};?`;

export function snapshotFileOf(testFile: string): string {
  return join(dirname(testFile), SNAPSHOT_FOLDER, `${basename(testFile)}.snap`);
}

/** Spells a text as a template literal. */
export function quoted(text: string): string {
  return `\`${text.replace(/[`\\]|\$\{/g, "\\$&")}\``;
}

const unquoted = (literal: string): string => literal.replace(/\\([`\\$])/g, "$1");

export const withLineBreaks = (text: string): string => (text.includes("\n") ? `\n${text}\n` : text);

export const withoutLineBreaks = (text: string): string => (/^\n[\s\S]+\n$/.test(text) ? text.slice(1, -1) : text);

/** Reads a snapshot file without running it. It gives `undefined` if there is none, and refuses a damaged one. */
export function readSnapshotFile(path: string): SnapshotFile | undefined {
  let bytes: Uint8Array;
  try {
    bytes = readFileSync(path);
  } catch (error) {
    if (peek(error, "code") === "ENOENT") return undefined;
    throw new UsageError(`The snapshot file ${path} cannot be read: ${peek(error, "message")}`);
  }
  const refuse = (problem: string) =>
    new UsageError(`The snapshot file ${path} ${problem}. Repair it, or delete it to have it written anew.`);
  let source: string;
  try {
    source = new TextDecoder("utf-8", { fatal: true }).decode(bytes);
  } catch {
    throw refuse("is not in UTF-8");
  }
  const text = source.replace(/\r\n?/g, "\n");
  if (text.trim() === "") return undefined;
  const header = HEADER.exec(text)?.[0];
  if (!header) throw refuse("does not start with the header of a Jest or Vitest snapshot, version 1");
  // Markers inside an entry would otherwise be taken for its text.
  if (/^<{7} [\s\S]*^={7}$[\s\S]*^>{7} /m.test(text.replace(/^"[\s\S]*?"$/gm, "")))
    throw refuse("has the markers of a merge conflict");

  const entries = new Map<string, string>();
  const next = new RegExp(`\\s+|//.*|${ENTRY}`, "y");
  for (let at = 0; at < text.length; at = next.lastIndex) {
    const [all, key, value = ""] = next.exec(text) ?? [];
    if (all === undefined) throw refuse(`is damaged at line ${text.slice(0, at).split("\n").length}`);
    if (key !== undefined) entries.set(unquoted(key), withoutLineBreaks(unquoted(value)));
  }
  return { header, lineEnd: source.includes("\r\n") ? "\r\n" : "\n", entries };
}

/** Gives the bytes that Jest and Vitest write, so that going back and forth between runners changes nothing. */
export function formatSnapshotFile({ header, lineEnd, entries }: SnapshotFile): string {
  const keys = [...entries.keys()].sort(library<(a: string, b: string) => number>("natural-compare"));
  const lines = keys.map((key) => `exports[${quoted(key)}] = ${quoted(withLineBreaks(entries.get(key) ?? ""))};`);
  return `${[header, ...lines].join("\n\n")}\n`.replaceAll("\n", lineEnd);
}
