import { closeSync, openSync, readFileSync, readSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { basename, sep } from "node:path";
import { crc32 } from "node:zlib";
import { createFolder } from "../../platform/atomic-file.ts";
import { runtimeVersion } from "../../platform/host.ts";
import type { CompiledFile, ModuleInfo } from "./compiled-file.ts";

// An entry is a checksum of all that follows, the lengths of its sections, and the sections.
type Sections = [key: Buffer, source: Buffer, info: Buffer, code: Buffer, maps: Buffer, bytecode: Buffer];
const SECTIONS = 6;
const HEADER = 4 + 4 * SECTIONS;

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
    const sections = this.#sections(file, key, source);
    if (!sections) return undefined;
    const [, , info, code, , bytecode] = sections;
    return {
      info: JSON.parse(info.toString()) as ModuleInfo,
      code: code.toString(),
      // Few runs need a map, so it is fetched again rather than kept.
      maps: () => this.#maps(file, key, source) ?? recompile().maps(),
      bytecode: bytecode.length > 0 ? bytecode : undefined,
    };
  }

  write(file: string, key: string, source: Buffer, output: CompiledFile): void {
    const sections: Sections = [
      Buffer.from(key),
      source,
      Buffer.from(JSON.stringify(output.info)),
      Buffer.from(output.code),
      Buffer.from(JSON.stringify(output.maps())),
      output.bytecode ?? Buffer.alloc(0),
    ];
    const entry = Buffer.concat([Buffer.alloc(HEADER), ...sections]);
    for (const [index, { length }] of sections.entries()) entry.writeUInt32LE(length, 4 + 4 * index);
    entry.writeUInt32LE(crc32(entry.subarray(4)), 0);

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
    const maps = this.#sections(file, key, source)?.[4];
    return maps && (JSON.parse(maps.toString()) as string[]);
  }

  #sections(file: string, key: string, source: Buffer): Sections | undefined {
    try {
      const entry = this.#contents(this.#pathOf(file));
      if (entry.readUInt32LE(0) !== crc32(entry.subarray(4))) return undefined;
      let end = HEADER;
      const sections = Array.from({ length: SECTIONS }, (_, index) => {
        const start = end;
        end += entry.readUInt32LE(4 + 4 * index);
        return entry.subarray(start, end);
      }) as Sections;
      return source.equals(sections[1]) && sections[0].toString() === key ? sections : undefined;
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
