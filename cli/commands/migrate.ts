import process from "node:process";
import { setFlagsFromString } from "node:v8";
import { migrate, summaryText } from "../../src/migrate/mod.ts";
import { UsageError } from "../../src/model/errors.ts";
import { forDisplay } from "../../src/reporters/text.ts";
import type { MigrateCommandLine } from "../command-line.ts";
import { print } from "../print.ts";

// The build makes a file of its own from this one, so that no test run reads the converter.

const EXAMPLE = "specular migrate src/test/java --out test";

export async function migrateCommand({ paths, out, map, force }: MigrateCommandLine): Promise<number> {
  // All the syntax trees stay in memory, and V8 would let the heap grow to several times their size.
  setFlagsFromString("--heap-growing-percent=30");
  const progress = progressLine();
  try {
    if (paths.length === 0) throw new UsageError(`migrate needs the Java files or their folder, as in "${EXAMPLE}".`);
    if (!out) throw new UsageError(`migrate needs --out to name the folder for the new tests, as in "${EXAMPLE}".`);
    const summary = await migrate({ root: process.cwd(), paths, out, map, force, onProgress: progress.show });
    progress.clear();
    await print("stdout", forDisplay(summaryText(summary)));
    return summary.failures.length + summary.existing.length > 0 ? 1 : 0;
  } catch (error) {
    // This file has its own copy of the class, which the caller would not know.
    if (!(error instanceof UsageError)) throw error;
    await print("stderr", `specular: ${forDisplay(error.message)}\n`);
    return 2;
  }
}

/** A short run shows nothing. A terminal gets one line that changes, and a log gets a line now and then. */
function progressLine(): { show(step: string, done: number, total: number): void; clear(): void } {
  const { stderr } = process;
  const interval = stderr.isTTY ? 100 : 5000;
  let due = Date.now() + Math.max(interval, 1000);
  let isShown = false;
  return {
    show(step, done, total) {
      if (Date.now() < due) return;
      due = Date.now() + interval;
      isShown = true;
      stderr.write(
        stderr.isTTY ? `\r\x1b[K${step}: ${done} of ${total} files` : `${step}: ${done} of ${total} files\n`,
      );
    },
    clear() {
      if (isShown && stderr.isTTY) stderr.write("\r\x1b[K");
    },
  };
}
