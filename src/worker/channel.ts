import { Buffer } from "node:buffer";
import fs from "node:fs";
import process from "node:process";
import { type Descriptors, windowsDescriptors } from "../platform/deno/windows-descriptors.ts";
import { withRealFiles } from "../platform/real-files.ts";
import { deno } from "../platform/runtime.ts";
import { type Command, FD, type Reply, type StopReason, type WorkerRecord } from "../protocol/messages.ts";

// Tests may replace these functions, so this file keeps the originals.
const fstatSync = withRealFiles(fs.fstatSync);
const real = { readSync: withRealFiles(fs.readSync), writeSync: withRealFiles(fs.writeSync) } as Descriptors;
const { readSync, writeSync } = deno && process.platform === "win32" ? windowsDescriptors(deno, real) : real;
const { parse, stringify } = JSON;
const { byteLength, from: bytesOf } = Buffer;

const BATCH_SIZE = 1 << 16;
const MAX_LABELS = 100;
const quotedLabels = new Map<string, string>();
const scratch = Buffer.allocUnsafe(1 << 16);
let unwritten = "";
let mayHaveOutput = false;
let stdoutSize = 0;
let stderrSize = 0;

/** Adds a record to the journal. Records wait in memory until user code may run, to save system calls. */
export function writeRecord(record: WorkerRecord, userCodeFollows = false): void {
  const type = record[0];
  if (mayHaveOutput && (type === "open" || type === "close" || type === "running" || type === "exiting")) markOutput();
  mayHaveOutput ||= userCodeFollows;
  unwritten += `${encode(record)}\n`;
  if (userCodeFollows || type === "idle" || type === "exiting" || unwritten.length > BATCH_SIZE) {
    writeAll(FD.journal, unwritten);
    unwritten = "";
  }
}

/** `JSON.stringify`, with short cuts for the two records that a passing test writes most. */
function encode(record: WorkerRecord): string {
  // This one is written while a test's replacements of built-ins, such as a `toJSON` on all arrays, may be in place.
  if (record[0] === "running") return `["running",${record[1]}]`;
  if (record[0] === "call") {
    const label = record[3];
    const timeout = record[4] < Infinity ? record[4] : 0;
    if (quotedLabels.size > MAX_LABELS) quotedLabels.clear();
    if (!quotedLabels.has(label)) quotedLabels.set(label, stringify(label));
    return `["call",${record[1]},${record[2]},${quotedLabels.get(label)},${timeout},${record[5]}]`;
  }
  const result = record[0] === "close" ? record[2] : undefined;
  if (result?.outcome !== "succeeded" || result.retried || result.notes) return stringify(record);
  return `["close",${record[1]},{"outcome":"succeeded","at":${result.at},"duration":${result.duration}}]`;
}

/**
 * Records how much has been printed. The files' sizes cover all output, from `console`, an addon or a child process.
 */
function markOutput(): void {
  mayHaveOutput = false;
  const stdout = sizeOf(FD.stdout, stdoutSize);
  const stderr = sizeOf(FD.stderr, stderrSize);
  if (stdout === stdoutSize && stderr === stderrSize) return;
  stdoutSize = stdout;
  stderrSize = stderr;
  unwritten += `["output",${stdout},${stderr}]\n`;
}

function sizeOf(fd: number, known: number): number {
  try {
    // Reading one byte is the cheapest way to learn that a file has not grown.
    return readSync(fd, scratch, 0, 1, known) === 0 ? known : fstatSync(fd).size;
  } catch {
    return known; // A test closed the descriptor.
  }
}

function writeAll(fd: number, text: string): void {
  let written = writeSync(fd, text);
  if (written === byteLength(text)) return;
  for (const bytes = bytesOf(text); written < bytes.length; ) written += writeSync(fd, bytes, written);
}

let unread: Buffer = Buffer.alloc(0);

/** Blocks until the next command. There is none once the supervisor has gone. */
export function readCommand(): Command | undefined {
  for (;;) {
    const end = unread.indexOf(10);
    if (end >= 0) {
      const command = parse(unread.toString("utf8", 0, end)) as Command;
      unread = unread.subarray(end + 1);
      return command;
    }
    try {
      const length = readSync(FD.commands, scratch, 0, scratch.length, null);
      if (length === 0) return undefined;
      unread = Buffer.concat([unread, scratch.subarray(0, length)]);
    } catch (error) {
      const { code } = error as NodeJS.ErrnoException;
      if (code === "EOF" || code === "ECONNRESET") return undefined;
      if (code !== "EINTR" && code !== "EAGAIN") throw error;
    }
  }
}

export function reply(answer: Reply): void {
  writeRecord(["idle"]);
  writeAll(FD.commands, `${stringify(answer)}\n`);
}

export function stopReason(): StopReason | undefined {
  const length = readSync(FD.stop, scratch, 0, 16, 0);
  return length === 0 ? undefined : (scratch.toString("latin1", 0, length) as StopReason);
}
