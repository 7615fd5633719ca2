import {
  accessSync,
  closeSync,
  constants,
  existsSync,
  mkdirSync,
  openSync,
  readlinkSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from "node:fs";
import { dirname, join, resolve } from "node:path";
import { isGranted } from "./deno/permissions.ts";
import { realPath, statOf } from "./paths.ts";

/** Bytes, or a text in pieces. */
type Content = Uint8Array | readonly string[];

const DESCRIPTOR = /^\/(dev\/(stdout|stderr|fd\/\d+)|proc\/\w+\/fd\/\d+)$/;
const MAX_LINKS = 40;
const CHUNKS_PER_WRITE = 256;

/** Follows symbolic links, also to a file that does not exist yet. */
function destinationOf(path: string): string {
  let current = path;
  for (let links = 0; links < MAX_LINKS && !DESCRIPTOR.test(current); links++) {
    try {
      current = resolve(realPath(dirname(current)), readlinkSync(current));
    } catch {
      break;
    }
  }
  return current;
}

/** Whether this is a pipe, a device or an open descriptor: something that is written once and cannot be replaced. */
export function isStream(path: string): boolean {
  if (DESCRIPTOR.test(destinationOf(path))) return true;
  const stats = statSync(path, { throwIfNoEntry: false });
  return stats !== undefined && !stats.isFile() && !stats.isDirectory();
}

// Node's own recursive `mkdir` never returns where a file system refuses with ENOENT, as /proc does.
export function createFolder(folder: string): void {
  if (!isGranted("read", folder) || folder === dirname(folder)) return;
  const stats = statOf(folder);
  // Windows would only say that the path was not found.
  if (stats?.isFile())
    throw Object.assign(new Error(`${folder} is not a folder`), { code: "ENOTDIR", syscall: "mkdir" });
  if (stats) return;
  createFolder(dirname(folder));
  try {
    mkdirSync(folder);
  } catch (error) {
    // Another shard may have been quicker.
    if (!existsSync(folder)) throw error;
  }
}

function writeChunks(path: string, flags: string, chunks: Content, mode?: number): void {
  const descriptor = openSync(path, flags, mode);
  try {
    if (chunks instanceof Uint8Array) writeFileSync(descriptor, chunks);
    else {
      for (let i = 0; i < chunks.length; i += CHUNKS_PER_WRITE) {
        writeFileSync(descriptor, chunks.slice(i, i + CHUNKS_PER_WRITE).join(""));
      }
    }
  } finally {
    closeSync(descriptor);
  }
}

/** Replaces a file, creating its folder, so that a reader sees the old content or the new and never a part. */
export function writeAtomically(path: string, chunks: Content): void {
  if (isStream(path)) {
    writeChunks(path, "a", chunks);
    return;
  }
  const file = destinationOf(path);
  const old = statSync(file, { throwIfNoEntry: false });
  if (!old) createFolder(dirname(file));
  else if (isGranted("sys", "uid") && isGranted("sys", "gid")) accessSync(file, constants.W_OK);
  const temporary = join(dirname(file), `.specular-${process.pid}-${Math.random().toString(36).slice(2)}.tmp`);
  try {
    writeChunks(temporary, "wx", chunks, old && old.mode & 0o777);
    renameSync(temporary, file);
  } catch (error) {
    if (existsSync(temporary)) rmSync(temporary);
    // A file that is mounted into a container, or lies in a read-only folder, can only be written in place.
    const { code = "" } = error as NodeJS.ErrnoException;
    if (!old || !["EBUSY", "EXDEV", "EACCES", "EPERM", "EROFS"].includes(code)) throw error;
    writeChunks(file, "w", chunks);
  }
}
