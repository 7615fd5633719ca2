import { readFileSync } from "node:fs";
import { basename, dirname, join, resolve } from "node:path";
import { assertEquals } from "../../assert/mod.ts";
import { TestFailedError } from "../../model/errors.ts";
import { importNatively } from "../../platform/native-import.ts";
import { exists } from "../../platform/paths.ts";
import { deno } from "../../platform/runtime.ts";

export interface SnapshotOptions {
  readonly dir?: string;
  readonly path?: string;
  readonly name?: string;
  readonly msg?: string;
  readonly serializer?: (actual: unknown) => string;
}

const FORMAT = {
  depth: Infinity,
  sorted: true,
  trailingComma: true,
  compact: false,
  iterableLimit: Infinity,
  strAbbreviateSize: Infinity,
  breakLength: Infinity,
  escapeSequences: false,
};

const serialize = (value: unknown): string => deno?.inspect(value, FORMAT).replaceAll("\r", "\\r") ?? "";

/** Compares values with the snapshots that `deno test --update-snapshots` wrote for one test file. */
export class Snapshots {
  /** How often each name has been used in each snapshot file. */
  #counts = new Map<string, number>();

  constructor(private readonly testFile: string) {}

  /** Returns a function that restores the present counts, so that a test can run again. */
  mark(): () => void {
    const counts = new Map(this.#counts);
    return () => {
      this.#counts = new Map(counts);
    };
  }

  async assert(testName: string, actual: unknown, options: SnapshotOptions): Promise<void> {
    const { name = testName, dir = "__snapshots__", serializer = serialize, msg } = options;
    const file = resolve(dirname(this.testFile), options.path ?? join(dir, `${basename(this.testFile)}.snap`));
    const count = (this.#counts.get(`${file}\0${name}`) ?? 0) + 1;
    this.#counts.set(`${file}\0${name}`, count);
    const key = `${name} ${count}`;
    const text = serializer(actual);
    const stored = (await snapshotsIn(file))[key];
    if (stored === undefined)
      throw new TestFailedError(`${file} has no snapshot "${key}". Write it with "deno test --update-snapshots".`);
    // Text of several lines is stored between two more line breaks.
    const expected = stored.includes("\n") ? stored.slice(1, -1) : stored;
    assertEquals(msg ?? `The snapshot "${key}" differs.`, expected, text);
  }
}

/** A snapshot file is a module, but Deno refuses to import a file with its extension. */
async function snapshotsIn(file: string): Promise<Readonly<Record<string, string | undefined>>> {
  if (!exists(file)) return {};
  const module = await importNatively(`data:text/javascript;base64,${readFileSync(file, "base64")}`);
  return module.snapshot as Record<string, string>;
}
