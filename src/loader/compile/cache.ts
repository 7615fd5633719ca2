import { mkdirSync, readFileSync, renameSync, rmSync, statSync, writeFileSync } from "node:fs";
import { basename, join, sep } from "node:path";
import { crc32 } from "node:zlib";
import { library, runtimeVersion } from "../../platform/host.ts";
import { isFolder, upFrom } from "../files.ts";
import type { Outline, Unit } from "./unit.ts";

// An entry is a checksum of all that follows, the lengths of its sections, and the sections.
type Sections = [key: Buffer, source: Buffer, outline: Buffer, code: Buffer, maps: Buffer, bytecode: Buffer];
const SECTIONS = 6;
const HEADER = 4 + 4 * SECTIONS;

/** Where the cache goes unless told otherwise; `undefined` if there is no safe place. */
export function defaultCacheDir(root: string): string | undefined {
  for (const folder of upFrom(root)) {
    if (isFolder(join(folder, "node_modules"))) return join(folder, "node_modules", ".cache", "specular");
    if (isFolder(join(folder, ".git"))) break;
  }
  // Cached code gets run, so in a folder that all users share it must be ours alone.
  try {
    const user = process.getuid?.();
    const folder = join(library<typeof import("node:os")>("node:os").tmpdir(), `specular-cache-${user ?? "user"}`);
    mkdirSync(folder, { recursive: true, mode: 0o700 });
    const { uid, mode } = statSync(folder);
    return user === undefined || (uid === user && (mode & 0o022) === 0) ? folder : undefined;
  } catch {
    return undefined;
  }
}

/**
 * Compiled files on disk. An entry holds the source and the key it was made from, and counts only when both are the same
 * now. Entries are named by path, so that edits replace them and the cache does not grow. No failure here is an error.
 */
export class Cache {
  readonly #folder: string;
  readonly #variant: string;
  #created = false;

  constructor(folder: string, compiler: string) {
    this.#folder = folder;
    this.#variant = `${compiler} ${runtimeVersion} `;
  }

  read(file: string, key: string, source: Buffer): Unit | undefined {
    try {
      const entry = readFileSync(this.#pathOf(file));
      if (entry.readUInt32LE(0) !== crc32(entry.subarray(4))) return undefined;
      let end = HEADER;
      const [storedKey, storedSource, outline, code, maps, bytecode] = Array.from({ length: SECTIONS }, (_, index) => {
        const start = end;
        end += entry.readUInt32LE(4 + 4 * index);
        return entry.subarray(start, end);
      }) as Sections;
      if (!source.equals(storedSource) || storedKey.toString() !== key) return undefined;
      // Copied, so that the rest of the entry can be freed.
      const ownMaps = Buffer.from(maps);
      return {
        outline: JSON.parse(outline.toString()) as Outline,
        code: code.toString(),
        maps: () => JSON.parse(ownMaps.toString()) as string[],
        bytecode: bytecode.length > 0 ? bytecode : undefined,
      };
    } catch {
      return undefined;
    }
  }

  write(file: string, key: string, source: Buffer, unit: Unit): void {
    const sections: Sections = [
      Buffer.from(key),
      source,
      Buffer.from(JSON.stringify(unit.outline)),
      Buffer.from(unit.code),
      Buffer.from(JSON.stringify(unit.maps())),
      unit.bytecode ?? Buffer.alloc(0),
    ];
    const entry = Buffer.concat([Buffer.alloc(HEADER), ...sections]);
    for (const [index, { length }] of sections.entries()) entry.writeUInt32LE(length, 4 + 4 * index);
    entry.writeUInt32LE(crc32(entry.subarray(4)), 0);

    const path = this.#pathOf(file);
    const temporary = `${path}.${process.pid}.tmp`;
    try {
      if (!this.#created) mkdirSync(this.#folder, { recursive: true });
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

  /** Two paths with one name merely take turns, because the key holds the whole path. */
  #pathOf(file: string): string {
    const name = basename(file)
      .replace(/[^\w.-]/g, "_")
      .slice(0, 60);
    return `${this.#folder}${sep}${name}.${crc32(this.#variant + file).toString(16)}`;
  }
}
