import { Buffer } from "node:buffer";
import { closeSync, openSync, readdirSync, readSync, rmSync } from "node:fs";
import { join } from "node:path";
import type { Reporter } from "../../model/events.ts";
import { writeAtomically } from "../../platform/atomic-file.ts";
import { fileOutput } from "../output.ts";
import { Collector } from "./collector.ts";
import { digest } from "./names.ts";
import { DECLARATION, SIGNATURE, unfinishedXml } from "./unfinished.ts";

// No suite's file has a "+" in its name.
const UNFINISHED_FILE = "TEST-specular+unfinished.xml";
const MAX_STEM = 150;

function isOurs(path: string): boolean {
  const start = Buffer.from(DECLARATION + SIGNATURE);
  const found = Buffer.alloc(start.length);
  let descriptor: number | undefined;
  try {
    descriptor = openSync(path, "r");
    readSync(descriptor, found);
  } catch {
    return false;
  } finally {
    if (descriptor !== undefined) closeSync(descriptor);
  }
  return found.equals(start);
}

/** Writes one failing report to the folder, and removes the reports of earlier runs. Other tools' files stay. */
export function writeFolderPlaceholder(folder: string, message: string): void {
  writeAtomically(join(folder, UNFINISHED_FILE), [unfinishedXml(message, "testsuite")]);
  for (const name of readdirSync(folder)) {
    const path = join(folder, name);
    if (name !== UNFINISHED_FILE && /^TEST-.*\.xml$/.test(name) && isOurs(path)) rmSync(path, { force: true });
  }
}

/** A name that every file system takes, and that differs from those in `taken` by more than letter case. */
function fileNameOf(suite: string, taken: Set<string>): string {
  const safe = suite
    .replace(/[^\w. -]/g, "_")
    .replaceAll(" ", "_")
    .slice(-MAX_STEM);
  // A name that had to change always gets a digest. It might otherwise clash with one from another shard.
  const stem = safe === suite.replaceAll(" ", "_") ? safe : `${safe}-${digest(suite)}`;
  let unique = stem;
  for (let number = 2; taken.has(unique.toLowerCase()); number++) unique = `${stem}-${number}`;
  taken.add(unique.toLowerCase());
  return `TEST-${unique}.xml`;
}

/** One file for each suite, as Maven Surefire writes them. */
export function surefireReporter(folder: string): Reporter {
  return new Collector({
    root: "testsuite",
    locations: false,
    async write(document) {
      const taken = new Set<string>();
      for (const suite of document.suites) {
        const output = fileOutput(join(folder, fileNameOf(suite.name, taken)));
        document.writeSuite(output, suite);
        await output.finish();
      }
      rmSync(join(folder, UNFINISHED_FILE), { force: true });
    },
  });
}
