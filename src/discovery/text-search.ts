import { readFileSync } from "node:fs";
import { decode } from "../loader/files.ts";
import type { ModuleGraph } from "../loader/scan/module-graph.ts";

// A search finds too much, such as words in comments, but never too little. Its callers use it only to skip files
// that are surely not worth parsing.

/** What may stand between two tokens: white space and comments. */
export const GAP: string = String.raw`\s|//.*[\r\n]|/\*(?:[^*]|\*(?!/))*\*/`;

/** It takes no text beyond the keyword, so that a match inside a string cannot hide a real import after it. */
const IMPORT = new RegExp(String.raw`\b(?:from|import|require)(?=(?:${GAP}|\()*(?:"([^"\n]*)"|'([^'\n]*)'))`, "g");

export function readText(file: string): string {
  try {
    // This is the fastest way to read a file. Zeros show that it may be UTF-16.
    const text = readFileSync(file, "utf8");
    return text.includes("\0") ? decode(readFileSync(file)) : text;
  } catch {
    return ""; // Loading it will report the problem.
  }
}

/** Tells which files have certain words in their own text or in that of a project module that they may import. */
export class TextSearch {
  /** What `mayReach` takes for an import of specular, and for one of its TestNG entry point. */
  static readonly SPECULAR = "\0specular";
  static readonly TESTNG = "\0testng";

  /** For a module, the files that import it. For a word, the files that hold it. */
  readonly #referrers = new Map<string, string[]>();

  constructor(files: readonly string[], words: readonly string[], graph: ModuleGraph) {
    const pattern = new RegExp(String.raw`\b(?:${words.join("|")})\b`, "g");
    const modules = new Set(files);
    for (const file of modules) {
      const text = readText(file);
      for (const word of text.match(pattern) ?? []) this.#add(word, file);
      for (let match = IMPORT.exec(text); match; match = IMPORT.exec(text)) {
        const imported = graph.follow(match[1] ?? match[2] ?? "", file);
        if (imported?.kind === "specular") {
          this.#add(TextSearch.SPECULAR, file);
          if (imported.isTestNg) this.#add(TextSearch.TESTNG, file);
        } else if (imported?.kind === "project") {
          this.#add(imported.file, file);
          modules.add(imported.file);
        }
      }
    }
  }

  /** The files from which imports may lead to one of the words. */
  mayReach(words: readonly string[]): ReadonlySet<string> {
    const found = new Set(words.flatMap((word) => this.#referrers.get(word) ?? []));
    for (const file of found) for (const importer of this.#referrers.get(file) ?? []) found.add(importer);
    return found;
  }

  #add(wordOrModule: string, file: string): void {
    const referrers = this.#referrers.get(wordOrModule);
    if (!referrers) this.#referrers.set(wordOrModule, [file]);
    else if (referrers.at(-1) !== file) referrers.push(file);
  }
}
