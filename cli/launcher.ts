// The built package starts here, as cli.cjs and as worker.cjs. Each runs one script from cached bytecode: reading,
// parsing and linking modules would otherwise take longer than the tests of a small project.
import { Buffer } from "node:buffer";
import { closeSync, openSync, readSync } from "node:fs";
import { join } from "node:path";
import { writeAtomically } from "../src/platform/atomic-file.ts";
import { cacheFolderFor } from "../src/platform/cache-folder.ts";
import { runtimeVersion } from "../src/platform/host.ts";
import { importNatively } from "../src/platform/native-import.ts";

/** Both are defined by the build. V8 itself only checks that bytecode was made from a source of the same length. */
declare const ROLE: "cli" | "worker";
declare const SCRIPT_HASH: number;

if (ROLE === "worker" || (require("./deno.ts") as typeof import("./deno.ts")).prepareForDeno()) launch();

function launch(): void {
  const worker =
    ROLE === "cli"
      ? (require("./early-worker.ts") as typeof import("./early-worker.ts")).startEarlyWorker()
      : undefined;
  const { Script } = require("node:vm") as typeof import("node:vm");
  const { crc32 } = require("node:zlib") as typeof import("node:zlib");

  const filename = join(__dirname, `${ROLE}.script`);
  // Bytecode holds the script's path, which stack traces show, so it is no good once the project has moved.
  const seed = crc32(filename, SCRIPT_HASH);
  const folder = cacheFolderFor(__dirname);
  const cache = folder && join(folder, `${ROLE}-${runtimeVersion}.bytecode`);

  /** Both files are read into this, since touching fresh memory is most of the cost of reading. */
  const buffer = Buffer.allocUnsafeSlow(8 << 20);

  function read(path: string): Buffer {
    const fd = openSync(path, "r");
    let length = 0;
    for (let count = 1; count > 0; length += count)
      count = readSync(fd, buffer, length, buffer.length - length, length);
    closeSync(fd);
    return buffer.subarray(0, length);
  }

  /** The file starts with a checksum, because V8 crashes on damaged bytecode. */
  function readBytecode(): Buffer | undefined {
    try {
      const bytes = read(cache ?? "");
      return bytes.readUInt32LE(0) === crc32(bytes.subarray(8), seed) ? bytes.subarray(8) : undefined;
    } catch {
      return undefined;
    }
  }

  function saveBytecode(): void {
    if (!cache || (cachedData && !script.cachedDataRejected)) return;
    try {
      const bytecode = script.createCachedData();
      // Eight bytes keep the bytecode aligned, which saves V8 a copy.
      const header = Buffer.alloc(8);
      header.writeUInt32LE(crc32(bytecode, seed));
      writeAtomically(cache, Buffer.concat([header, bytecode]));
    } catch {
      // An unwritable cache costs only time.
    }
  }

  const source = read(filename).toString("latin1");
  const cachedData = readBytecode();
  const script = new Script(source, { filename, cachedData });
  script.runInThisContext()(require, filename, importNatively).start(saveBytecode, worker);
}
