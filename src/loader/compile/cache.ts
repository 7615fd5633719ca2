import { closeSync, openSync, readFileSync, readSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { basename, sep } from "node:path";
import { createFolder } from "../../platform/atomic-file.ts";
import { crc32 } from "../../platform/checksum.ts";
import { runtimeVersion } from "../../platform/runtime.ts";
import type { CompiledFile, ModuleInfo } from "./compiled-file.ts";

// An entry is a checksum, the ends of its sections, the sections, and then the maps. Few runs need those, so they have a
// checksum of their own.
const [KEY, SOURCE, INFO, CODE, BYTECODE] = [0, 1, 2, 3, 4];
const HEADER = 4 + 4 * (BYTECODE + 1);

const endOf = (entry: Buffer, section: number): number => (section < 0 ? HEADER : entry.readUInt32LE(4 + 4 * section));
const textOf = (entry: Buffer, section: number): string =>
  entry.toString("utf8", endOf(entry, section - 1), endOf(entry, section));

function withChecksum(bytes: Buffer): Buffer {
  bytes.writeUInt32LE(crc32(bytes.subarray(4)));
  return bytes;
}

const isIntact = (bytes: Buffer): boolean => bytes.readUInt32LE(0) === crc32(bytes.subarray(4));

/**
 * Compiled files on disk. An entry holds the source and the key it was made from, and counts only when both are the same
 * now. Entries are named by path, so that edits replace them and the cache does not grow. No failure here is an error.
 */
export class Cache {
  readonly #folder: string;
  readonly #variant: string;
  readonly #buffer = Buffer.allocUnsafeSlow(256 * 1024);
  #created = false;

  constructor(folder: string, compiler: string) {
    this.#folder = folder;
    this.#variant = `${compiler} ${runtimeVersion} `;
  }

  /** The bytecode is good only until the next read. `recompile` is for when its maps have gone from the disk. */
  read(file: string, key: string, source: Buffer, recompile: () => CompiledFile): CompiledFile | undefined {
    const entry = this.#entry(file, key, source);
    if (!entry) return undefined;
    const bytecode = entry.subarray(endOf(entry, CODE), endOf(entry, BYTECODE));
    return {
      info: JSON.parse(textOf(entry, INFO)) as ModuleInfo,
      code: textOf(entry, CODE),
      // Few runs need a map, so it is fetched again rather than kept.
      maps: () => this.#maps(file, key, source) ?? recompile().maps(),
      bytecode: bytecode.length > 0 ? bytecode : undefined,
    };
  }

  write(file: string, key: string, source: Buffer, output: CompiledFile): void {
    const texts = [JSON.stringify(output.info), output.code].map((text) => Buffer.from(text));
    const sections = [Buffer.from(key), source, ...texts, output.bytecode ?? Buffer.alloc(0)];
    const head = Buffer.concat([Buffer.alloc(HEADER), ...sections]);
    for (const [index, { length }] of sections.entries())
      head.writeUInt32LE(endOf(head, index - 1) + length, 4 + 4 * index);
    // No map holds a zero, which JSON would escape.
    const maps = Buffer.from(`....${output.maps().join("\0")}`);
    const entry = Buffer.concat([withChecksum(head), withChecksum(maps)]);

    const path = this.#pathOf(file);
    const temporary = `${path}.${process.pid}.tmp`;
    try {
      if (!this.#created) createFolder(this.#folder);
      this.#created = true;
      writeFileSync(temporary, entry);
      renameSync(temporary, path);
    } catch {
      this.#created = false;
      try {
        rmSync(temporary, { force: true });
      } catch {
        // The folder cannot be written to, so nothing was left in it.
      }
    }
  }

  #maps(file: string, key: string, source: Buffer): string[] | undefined {
    const entry = this.#entry(file, key, source);
    const maps = entry?.subarray(endOf(entry, BYTECODE));
    if (!maps || maps.length < 4 || !isIntact(maps)) return undefined;
    return maps.length === 4 ? [] : maps.toString("utf8", 4).split("\0");
  }

  #entry(file: string, key: string, source: Buffer): Buffer | undefined {
    try {
      const entry = this.#contents(this.#pathOf(file));
      if (!isIntact(entry.subarray(0, endOf(entry, BYTECODE))) || textOf(entry, KEY) !== key) return undefined;
      return source.compare(entry, endOf(entry, KEY), endOf(entry, SOURCE)) === 0 ? entry : undefined;
    } catch {
      return undefined;
    }
  }

  /** Reading into one buffer halves the cost of a hit. A short read would fail the checksum. */
  #contents(path: string): Buffer {
    const descriptor = openSync(path, "r");
    try {
      const length = readSync(descriptor, this.#buffer, 0, this.#buffer.length, 0);
      return length < this.#buffer.length ? this.#buffer.subarray(0, length) : readFileSync(path);
    } finally {
      closeSync(descriptor);
    }
  }

  /** If two paths get one name, they only overwrite each other's entry, because the key holds the whole path. */
  #pathOf(file: string): string {
    const name = basename(file)
      .replace(/[^\w.-]/g, "_")
      .slice(0, 60);
    return `${this.#folder}${sep}${name}.${crc32(this.#variant + file).toString(16)}`;
  }
}
