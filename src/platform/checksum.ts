import process from "node:process";
import { nativeBinding } from "./native-binding.ts";

type Crc32 = (data: string | Uint8Array, start: number) => number;

// node:zlib only passes the call on, and loads all of Node's streams to do so.
const native: Crc32 = nativeBinding<{ crc32?: Crc32 }>("zlib")?.crc32 ?? process.getBuiltinModule("node:zlib").crc32;

/** The CRC-32 of some bytes, or of a text in UTF-8. `start` is the checksum of what came before. */
export function crc32(data: string | Uint8Array, start = 0): number {
  return data.length === 0 ? start : native(data, start) >>> 0;
}
