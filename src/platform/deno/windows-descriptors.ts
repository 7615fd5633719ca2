// On Windows, Deno hands a child process more than three descriptors, but node:fs in the child knows only three.
// So a worker takes the handles of the others from its start-up information, and calls Windows itself.
import { Buffer } from "node:buffer";
import type { DenoApi } from "../runtime.ts";

/** The forms of node:fs's functions that a worker uses. */
export interface Descriptors {
  readSync(fd: number, buffer: Uint8Array, offset: number, length: number, position: number | null): number;
  writeSync(fd: number, data: string | Uint8Array, offset?: number): number;
}

type Transfer = (...args: unknown[]) => number;

const STANDARD_DESCRIPTORS = 3;
const STATUS = { pending: 0x103, endOfFile: 0xc000_0011, pipeBroken: 0xc000_014b };
const FOR_EVER = 0xffff_ffff;
/** The size of STARTUPINFOW on 64-bit Windows, and the place of `lpReserved2` in it. */
const [STARTUP_SIZE, RESERVED_AT] = [104, 72];

/** Takes a handle, three unused arguments, the outcome, the bytes, their count, a position and an unused key. */
const TRANSFER = {
  parameters: ["u64", "pointer", "pointer", "pointer", "buffer", "buffer", "u32", "buffer", "pointer"],
  result: "u32",
};

/** Makes functions that reach the further descriptors, and leave reading the first three to `standard`. */
export function windowsDescriptors(deno: DenoApi, standard: Descriptors): Descriptors {
  const kernel = deno.dlopen<{
    GetStartupInfoW(information: Uint8Array): void;
    WaitForSingleObject(handle: bigint, time: number): number;
  }>("kernel32.dll", {
    GetStartupInfoW: { parameters: ["buffer"], result: "void" },
    WaitForSingleObject: { parameters: ["u64", "u32"], result: "u32" },
  }).symbols;
  // Unlike ReadFile and WriteFile, these return their error, which Deno may overwrite before it can be asked for.
  const { NtReadFile, NtWriteFile } = deno.dlopen<Record<"NtReadFile" | "NtWriteFile", Transfer>>("ntdll.dll", {
    NtReadFile: TRANSFER,
    NtWriteFile: TRANSFER,
  }).symbols;

  const startup = Buffer.alloc(STARTUP_SIZE);
  kernel.GetStartupInfoW(startup);
  // The C runtime's table is a count, a byte of flags for each descriptor, and then the handles.
  const table = new deno.UnsafePointerView(deno.UnsafePointer.create(startup.readBigUInt64LE(RESERVED_AT)));
  const count = table.getInt32(0);
  const handles = Array.from({ length: count }, (_, fd) => table.getBigUint64(4 + count + 8 * fd));

  // Windows fills this in later if it has to wait, so it must lie outside the heap, where nothing moves it.
  const outcome = new Uint32Array(new ArrayBuffer(128));

  function transfer(call: Transfer, fd: number, bytes: Uint8Array, position: number | null): number {
    const handle = handles[fd] ?? 0n;
    const at = position === null ? null : BigInt64Array.of(BigInt(position));
    let status = call(handle, null, null, null, outcome, bytes, bytes.length, at, null);
    if (status === STATUS.pending) {
      kernel.WaitForSingleObject(handle, FOR_EVER);
      status = outcome[0] ?? 0;
    }
    if (status === 0) return outcome[2] ?? 0;
    if (call === NtReadFile && (status === STATUS.endOfFile || status === STATUS.pipeBroken)) return 0;
    throw new Error(`Windows refused descriptor ${fd} with status 0x${status.toString(16)}.`);
  }

  const { from: bytesOf } = Buffer;
  return {
    readSync: (fd, buffer, offset, length, position) =>
      fd < STANDARD_DESCRIPTORS
        ? standard.readSync(fd, buffer, offset, length, position)
        : transfer(NtReadFile, fd, buffer.subarray(offset, offset + length), position),
    writeSync: (fd, data, offset = 0) =>
      transfer(NtWriteFile, fd, typeof data === "string" ? bytesOf(data) : data.subarray(offset), null),
  };
}
