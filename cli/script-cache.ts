import { Buffer } from "node:buffer";
import { closeSync, openSync, readSync } from "node:fs";
import { sep } from "node:path";
import { Script } from "node:vm";
import { writeAtomically } from "../src/platform/atomic-file.ts";
import { cacheFolderFor } from "../src/platform/cache-folder.ts";
import { crc32 } from "../src/platform/checksum.ts";
import { withRealFiles } from "../src/platform/real-files.ts";
import { runtimeVersion } from "../src/platform/runtime.ts";

/** A checksum starts the file, because V8 crashes on damaged bytecode. Eight bytes keep it aligned, which saves a copy. */
const HEADER = 8;

/** A script may be needed in the middle of a test that has faked the file system. */
const readInto = withRealFiles((buffer: Buffer, path: string): Buffer => {
  const fd = openSync(path, "r");
  try {
    let length = 0;
    for (let count = 1; count > 0; length += count)
      count = readSync(fd, buffer, length, buffer.length - length, length);
    return buffer.subarray(0, length);
  } finally {
    closeSync(fd);
  }
});

/** Runs the scripts of the built package, and keeps their bytecode for later processes. */
export class ScriptCache {
  readonly #folder: string;
  readonly #cache: string | undefined;
  readonly #seed: number;
  /** Every file is read into this, since touching fresh memory is most of the cost of reading. */
  readonly #buffer = Buffer.allocUnsafeSlow(4 << 20);
  readonly #unsaved: { readonly name: string; readonly script: Script }[] = [];

  /** `hash` stands for the scripts' text. V8 itself only checks that bytecode was made from a source of the same length. */
  constructor(dist: string, hash: number) {
    this.#folder = `${dist}${sep}scripts${sep}`;
    this.#cache = cacheFolderFor(dist);
    // Bytecode holds the script's path, which stack traces show, so it is no good once the project has moved.
    this.#seed = crc32(dist, hash);
  }

  /** Returns the value of the script. */
  run(name: string): unknown {
    const filename = `${this.#folder}${name}.script`;
    const source = readInto(this.#buffer, filename).toString("latin1");
    const cachedData = this.#bytecodeOf(name);
    const script = new Script(source, { filename, cachedData });
    if (this.#cache && (!cachedData || script.cachedDataRejected)) this.#unsaved.push({ name, script });
    return script.runInThisContext();
  }

  /** Call this late, because the bytecode holds only the functions that have run. */
  save(): void {
    try {
      for (const { name, script } of this.#unsaved.splice(0)) {
        const bytecode = script.createCachedData();
        const header = Buffer.alloc(HEADER);
        header.writeUInt32LE(crc32(bytecode, this.#seed));
        writeAtomically(this.#pathOf(name), Buffer.concat([header, bytecode]));
      }
    } catch {
      // An unwritable cache costs only time.
    }
  }

  #pathOf(name: string): string {
    return `${this.#cache}${sep}${name}-${runtimeVersion}.bytecode`;
  }

  #bytecodeOf(name: string): Buffer | undefined {
    if (!this.#cache) return undefined;
    try {
      const bytes = readInto(this.#buffer, this.#pathOf(name));
      const bytecode = bytes.subarray(HEADER);
      return bytes.readUInt32LE(0) === crc32(bytecode, this.#seed) ? bytecode : undefined;
    } catch {
      return undefined;
    }
  }
}
