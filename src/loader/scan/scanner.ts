import { readFileSync } from "node:fs";
import { join } from "node:path";
import { writeAtomically } from "../../platform/atomic-file.ts";
import { cacheFolderFor } from "../../platform/cache-folder.ts";
import { crc32 } from "../../platform/checksum.ts";
import { isFile } from "../../platform/paths.ts";
import { parse } from "../compile/parse.ts";
import { toolVersion } from "../compile/version.ts";
import { decode } from "../files.ts";
import { type FileFacts, NO_FACTS } from "./facts.ts";
import { factsOf } from "./read-facts.ts";

type Entry = readonly [content: string, facts: FileFacts];

/** Gives facts about a project's files without running them. One file in the cache folder remembers them all. */
export class Scanner {
  readonly #path: string | undefined;
  readonly #version = toolVersion();
  readonly #entries: Map<string, Entry>;
  readonly #checked = new Map<string, FileFacts>();
  #hasChanged = false;

  constructor(root: string) {
    const folder = this.#version && cacheFolderFor(root);
    this.#path = folder && join(folder, `scan-${crc32(root).toString(16)}`);
    this.#entries = this.#read();
  }

  /** A file that cannot be read or parsed has no facts. Loading it reports why. */
  scanFile(file: string): FileFacts {
    const facts = this.#checked.get(file) ?? this.#scan(file);
    this.#checked.set(file, facts);
    return facts;
  }

  /** Keeps new facts for the next run. */
  save(): void {
    if (!this.#hasChanged || !this.#path) return;
    this.#hasChanged = false;
    const json = JSON.stringify([...this.#entries].filter(([file]) => this.#checked.has(file) || isFile(file)));
    try {
      writeAtomically(this.#path, [this.#headerOf(json), "\n", json]);
    } catch {
      // An unwritable cache costs only time.
    }
  }

  #scan(file: string): FileFacts {
    let bytes: Buffer;
    try {
      bytes = readFileSync(file);
    } catch {
      return NO_FACTS;
    }
    const content = `${bytes.length}:${crc32(bytes)}`;
    const [known, cached] = this.#entries.get(file) ?? [];
    if (cached && known === content) return cached;
    try {
      const text = file.endsWith(".json") ? `module.exports = ${decode(bytes)}` : decode(bytes);
      const facts = factsOf(parse({ file, text, format: "either" }).program);
      this.#entries.set(file, [content, facts]);
      this.#hasChanged = true;
      return facts;
    } catch (error) {
      if (error instanceof SyntaxError || error instanceof RangeError) return NO_FACTS;
      throw error;
    }
  }

  #read(): Map<string, Entry> {
    try {
      const [header, json = ""] = readFileSync(this.#path ?? "", "utf8").split("\n");
      return new Map(header === this.#headerOf(json) ? JSON.parse(json) : []);
    } catch {
      return new Map();
    }
  }

  #headerOf(json: string): string {
    return `${this.#version} ${crc32(json)}`;
  }
}
