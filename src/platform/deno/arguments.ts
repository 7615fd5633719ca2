// Deno has no API for the flags that it was started with, so they come from the operating system.
import { Buffer } from "node:buffer";
import { readFileSync } from "node:fs";
import process from "node:process";
import { type DenoApi, deno } from "../runtime.ts";
import { isGranted, isUnrestricted, PERMISSIONS } from "./permissions.ts";

/** The words of this process's command line, from the program on. They may go on past its end. */
export function processArguments(): Iterable<string> | undefined {
  if (!deno) return undefined;
  const sources = { linux: [fromProc, fromCat, fromGlibc], darwin: [fromLibSystem], win32: [fromKernel32] };
  for (const source of sources[process.platform as keyof typeof sources] ?? []) {
    try {
      const words = source(deno);
      if (words) return words;
    } catch {
      // The next source may work.
    }
  }
  return undefined;
}

const split = (bytes: Uint8Array): string[] => Buffer.from(bytes).toString().split("\0").slice(0, -1);

/** Deno opens /proc only for a process that has every permission. */
function fromProc(): string[] | undefined {
  return PERMISSIONS.every(isUnrestricted) ? split(readFileSync("/proc/self/cmdline")) : undefined;
}

function fromCat({ Command }: DenoApi): string[] | undefined {
  if (!isGranted("run", "cat")) return undefined;
  const { success, stdout } = new Command("cat", { args: [`/proc/${process.pid}/cmdline`] }).outputSync();
  return success ? split(stdout) : undefined;
}

// The rest ask the C library. Deno lends pointers only under an unrestricted --allow-ffi.

function fromGlibc({ dlopen, UnsafePointerView }: DenoApi): Iterable<string> | undefined {
  if (!isUnrestricted("ffi")) return undefined;
  const { symbols } = dlopen<{ program_invocation_name: object }>("libc.so.6", {
    program_invocation_name: { type: "pointer" },
  });
  // The kernel lays the words out one after another, and this variable points at the first.
  const text = new UnsafePointerView(new UnsafePointerView(symbols.program_invocation_name).getPointer(0));
  return (function* () {
    for (let offset = 0; ; offset++) {
      yield text.getCString(offset);
      while (text.getUint8(offset) !== 0) offset++;
    }
  })();
}

const GIVES_POINTER = { parameters: [], result: "pointer" };
const POINTER_SIZE = 8;

function fromLibSystem({ dlopen, UnsafePointerView }: DenoApi): string[] | undefined {
  if (!isUnrestricted("ffi")) return undefined;
  const { symbols } = dlopen<Record<"_NSGetArgc" | "_NSGetArgv", () => object>>("/usr/lib/libSystem.B.dylib", {
    _NSGetArgc: GIVES_POINTER,
    _NSGetArgv: GIVES_POINTER,
  });
  const length = new UnsafePointerView(symbols._NSGetArgc()).getInt32(0);
  const words = new UnsafePointerView(new UnsafePointerView(symbols._NSGetArgv()).getPointer(0));
  return Array.from({ length }, (_, at) => new UnsafePointerView(words.getPointer(at * POINTER_SIZE)).getCString(0));
}

function fromKernel32({ dlopen, UnsafePointerView }: DenoApi): string[] | undefined {
  if (!isUnrestricted("ffi")) return undefined;
  const { symbols } = dlopen<{ GetCommandLineW(): object }>("kernel32.dll", { GetCommandLineW: GIVES_POINTER });
  const text = new UnsafePointerView(symbols.GetCommandLineW());
  let line = "";
  for (let offset = 0; text.getUint16(offset) !== 0; offset += 2) line += String.fromCharCode(text.getUint16(offset));
  return splitWindowsLine(line);
}

/** Splits a command line by the rules of Microsoft's C runtime, which Deno follows. */
export function splitWindowsLine(line: string): string[] {
  // In the program's name a backslash escapes nothing.
  const [start = "", program = ""] = /^((?:"[^"]*"?|[^ \t"])*)/.exec(line) ?? [];
  const words = [program.replaceAll('"', "")];
  let word: string | undefined;
  let isQuoted = false;
  for (let at = start.length; at < line.length; at++) {
    const char = line[at] as string;
    if (!isQuoted && (char === " " || char === "\t")) {
      if (word !== undefined) words.push(word);
      word = undefined;
      continue;
    }
    word ??= "";
    const backslashes = /^\\+(?=")/.exec(line.slice(at))?.[0].length ?? 0;
    if (backslashes > 0) {
      word += "\\".repeat(backslashes >> 1) + '"'.repeat(backslashes % 2);
      at += backslashes - 1 + (backslashes % 2);
    } else if (char !== '"') word += char;
    else if (isQuoted && line[at + 1] === '"') word += line[++at];
    else isQuoted = !isQuoted;
  }
  return word === undefined ? words : [...words, word];
}
