// The built package starts here, as cli.cjs and as worker.cjs. Each runs one script from cached bytecode:
// reading, parsing and linking modules would otherwise take longer than the tests of a small project.
import { Buffer } from "node:buffer";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { Script } from "node:vm";
import { crc32 } from "node:zlib";
import { writeAtomically } from "../src/platform/atomic-file.ts";
import { cacheFolderFor } from "../src/platform/cache-folder.ts";
import { runtimeVersion } from "../src/platform/host.ts";
import { importNatively } from "../src/platform/native-import.ts";
import { missingPermissions } from "../src/platform/permissions.ts";

/** Both are defined by the build. V8 itself only checks that bytecode was made from a source of the same length. */
declare const ROLE: "cli" | "worker";
declare const RUNTIME_HASH: number;

const runtime = join(__dirname, `${ROLE}.script`);
const folder = missingPermissions().length === 0 ? cacheFolderFor(__dirname) : undefined;
const cache = folder && join(folder, `${ROLE}-${runtimeVersion}.bytecode`);

/** The file starts with a checksum, because V8 crashes on damaged bytecode. */
function readBytecode(): Buffer | undefined {
  try {
    const bytes = readFileSync(cache ?? "");
    return bytes.readUInt32LE(0) === crc32(bytes.subarray(8), RUNTIME_HASH) ? bytes.subarray(8) : undefined;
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
    header.writeUInt32LE(crc32(bytecode, RUNTIME_HASH));
    writeAtomically(cache, Buffer.concat([header, bytecode]));
  } catch {
    // An unwritable cache costs only time.
  }
}

const cachedData = readBytecode();
const script = new Script(readFileSync(runtime, "utf8"), { filename: runtime, cachedData });
script.runInThisContext()(require, runtime, importNatively).start(saveBytecode);
