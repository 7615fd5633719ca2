import type { Worker } from "node:worker_threads";
import { nodeModule } from "./host.ts";

const WAITING = 0;
const READ = 1;
const FAILED = 2;
const PATIENCE_MS = 10_000;

// The first four bytes of the shared memory hold the status.
const readerScript = (): string => `
  require("node:worker_threads").parentPort.on("message", async ({ blob, memory }) => {
    const status = new Int32Array(memory, 0, 1);
    try {
      new Uint8Array(memory, 4).set(new Uint8Array(await blob.arrayBuffer()));
      Atomics.store(status, 0, ${READ});
    } catch {
      Atomics.store(status, 0, ${FAILED});
    }
    Atomics.notify(status, 0);
  });`;

let reader: Worker | undefined;

/** A Blob gives its bytes only through a promise. So another thread reads them, while this one waits. */
export function bytesOfBlob(blob: Blob): { "bytes()": Uint8Array } | undefined {
  if (blob.size === 0) return { "bytes()": new Uint8Array() };
  const threads = nodeModule<typeof import("node:worker_threads")>("worker_threads");
  if (!threads) return undefined;
  try {
    if (!reader) {
      // The thread must not repeat the preloads of this process.
      reader = new threads.Worker(readerScript(), { eval: true, execArgv: [], env: {} });
      reader.on("error", () => {}).unref();
    }
    const memory = new SharedArrayBuffer(4 + blob.size);
    const status = new Int32Array(memory, 0, 1);
    // A slice is a plain Blob. Not every runtime can send a File.
    reader.postMessage({ blob: blob.slice(), memory });
    Atomics.wait(status, 0, WAITING, PATIENCE_MS);
    return Atomics.load(status, 0) === READ ? { "bytes()": new Uint8Array(memory, 4) } : undefined;
  } catch {
    return undefined; // Node cannot send a Blob that is backed by a file.
  }
}
