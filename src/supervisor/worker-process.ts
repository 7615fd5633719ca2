import { writeSync } from "node:fs";
import process from "node:process";
import type { Duplex } from "node:stream";
import { type Child, killGroup, spawnScript } from "../platform/child.ts";
import { editorAttachment } from "../platform/debugger.ts";
import { FRAMEWORK_FOLDER, WORKER_SCRIPT } from "../platform/installation.ts";
import { deno } from "../platform/runtime.ts";
import { type Command, FD, type Reply, type StopReason } from "../protocol/messages.ts";
import { TempFileReader } from "./temp-file-reader.ts";

/** A worker's process and its descriptors. It needs no settings, so it can start before they are known. */
export class WorkerProcess {
  readonly stdout = new TempFileReader();
  readonly stderr = new TempFileReader();
  readonly journal = new TempFileReader();
  readonly #stop = new TempFileReader();
  readonly child: Child;
  /** Resolves to how it ended: "exited with status 3". */
  readonly ended: Promise<string>;
  readonly #commands: Duplex | undefined;
  #stopped = false;

  constructor(
    readonly root: string = process.cwd(),
    readonly debugAddress?: string,
    more: readonly string[] = [],
  ) {
    // The condition gives installed packages that import specular the worker's own copy.
    const flags = ["--conditions=specular-worker", ...debugFlags(debugAddress)];
    const files = [this.stdout.fd, this.stderr.fd, "pipe", this.journal.fd, this.#stop.fd] as const;
    this.child = spawnScript(
      { file: WORKER_SCRIPT, folder: FRAMEWORK_FOLDER },
      root,
      [...more, ...flags],
      ["ignore", ...files],
    );
    if (debugAddress && !editorAttachment()) process.stderr.write(`Waiting for a debugger on ${debugAddress}\n`);
    this.#commands = this.child.stdio?.[FD.commands] as Duplex | undefined;
    // Writing to a dead worker fails. The pool learns of the death from `ended`.
    this.#commands?.on("error", () => {});
    this.ended = new Promise((resolve) => {
      this.child.on("error", (error) => resolve(`could not be started (${error.message})`));
      this.child.on("exit", (code, signal) =>
        resolve(signal ? `was killed by ${signal}` : `exited with status ${code}`),
      );
    });
  }

  send(command: Command): void {
    this.#commands?.write(`${JSON.stringify(command)}\n`);
  }

  /** A reply is short and follows a command, so it comes in one piece. */
  onReply(listener: (reply: Reply) => void): void {
    this.#commands?.on("data", (data) => listener(JSON.parse(String(data)) as Reply));
  }

  askToStop(reason: StopReason): void {
    if (!this.#stopped) writeSync(this.#stop.fd, reason);
    this.#stopped = true;
  }

  kill(): void {
    killGroup(this.child);
  }

  /** Ends the worker and whatever its tests started, and frees its descriptors. */
  dispose(): void {
    this.kill();
    this.#stopped = true;
    this.#commands?.destroy();
    for (const file of [this.stdout, this.stderr, this.journal, this.#stop]) file.close();
  }
}

function debugFlags(address: string | undefined): string[] {
  const attachment = editorAttachment();
  // VS Code's module waits for the debugger itself. It would never get to run under --inspect-wait.
  if (attachment === "smart" || (attachment === "onlyWithFlag" && address))
    return [`--inspect=${address ?? "127.0.0.1:0"}`];
  return address && !attachment ? [`--inspect-wait=${address}`] : [];
}

let spare: WorkerProcess | undefined;

/** Has a worker ready for the next run, so that nobody waits for it to start. */
export function keepSpareWorker(start = () => new WorkerProcess()): WorkerProcess {
  spare ??= start();
  return spare;
}

export function takeWorker(root: string, debugAddress?: string, flags: readonly string[] = []): WorkerProcess {
  // On Deno, a worker starts with its project's configuration.
  if (spare?.debugAddress !== debugAddress || flags.length > 0 || (deno && spare?.root !== root)) dismissSpareWorker();
  const worker = spare ?? new WorkerProcess(root, debugAddress, flags);
  spare = undefined;
  return worker;
}

export function dismissSpareWorker(): void {
  spare?.dispose();
  spare = undefined;
}
