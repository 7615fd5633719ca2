import { type ChildProcess, spawn, spawnSync } from "node:child_process";
import { closeSync } from "node:fs";
import { join } from "node:path";
import process from "node:process";
import type { Writable } from "node:stream";
import { denoInvocation } from "./deno/invocation.ts";
import { isGranted, isUnrestricted } from "./deno/permissions.ts";
import { denoProgram } from "./deno/requirements.ts";
import { type Child, type Descriptor, spawnInheriting } from "./deno/spawn.ts";
import { denoWorkerWords } from "./deno/worker-flags.ts";
import { variable } from "./environment.ts";
import { deno } from "./runtime.ts";
import { threadPoolFlags } from "./thread-pool.ts";

const IS_WINDOWS = process.platform === "win32";
const SHELL = "/bin/sh";

const hasShell = (): boolean => !IS_WINDOWS && isGranted("run", SHELL);

export type { Child };

export interface Script {
  readonly file: string;
  /** Where the code of its package is. */
  readonly folder: string;
}

/** Flags that say what Node should run, or that only one process can hold. Some take the next word as their value. */
const OWN_FLAG = /^(?:(-e|-p|-pe|--eval|--print|--input-type)$|--(?:eval|print|input-type)=|--(?:test|watch|inspect))/;

/** Node's flags that a script started by this process should have too. */
export function nodeFlags(): string[] {
  return process.execArgv.filter((flag, at, all) => !OWN_FLAG.test(flag) && !OWN_FLAG.exec(all[at - 1] ?? "")?.[1]);
}

/**
 * Starts a script, with the flags and permissions of this process and no more, for the project in `root`. It leads a
 * process group, so that whatever it starts can be ended with it.
 */
export function spawnScript(script: Script, root: string, flags: readonly string[], stdio: Descriptor[]): Child {
  const own = deno ? denoWorkerWords(script.folder, root) : [...threadPoolFlags(), ...nodeFlags()];
  if (deno && IS_WINDOWS) for (const descriptor of stdio.slice(3)) halfClosed.add(descriptor);
  return startGroup(
    denoProgram() ?? process.execPath,
    [...own, ...flags, script.file],
    stdio,
    denoInvocation()?.folder,
  );
}

/** Deno 2.9 on Windows closes these itself as it starts the child. A second close would hit whatever has the handle by then. */
const halfClosed = new Set<Descriptor>();

/** Closes a file that may have been given to `spawnScript`. */
export function closeShared(fd: number): void {
  if (!halfClosed.has(fd)) closeSync(fd);
}

/** Kills a process that `spawnScript` started, and its descendants where Deno permits that. */
export function killGroup(child: Child): void {
  const { pid } = child;
  if (pid === undefined) return;
  try {
    if (IS_WINDOWS) killTree(child);
    // Deno lets a process signal others than its children only if it may run every program.
    else if (isUnrestricted("run")) process.kill(-pid, "SIGKILL");
    else if (deno && hasShell()) new deno.Command(SHELL, { args: ["-c", `kill -9 -${pid}`] }).outputSync();
    else child.kill("SIGKILL");
  } catch {
    // They have all ended.
  }
}

/**
 * Windows has no process groups. It ends a process's own children with it, but not what a shell has started for it.
 * It also reuses an id at once, so the id of a process that has ended must not be used.
 */
function killTree(child: Child): void {
  const { exitCode, signalCode } = child as ChildProcess;
  // The whole path keeps Windows from looking in the project's folder first.
  const taskkill = join(variable("SystemRoot") ?? "C:\\Windows", "System32", "taskkill.exe");
  if (exitCode === null && signalCode === null && isGranted("run", taskkill))
    spawnSync(taskkill, ["/pid", String(child.pid), "/t", "/f"], { stdio: "ignore", windowsHide: true });
  child.kill("SIGKILL");
}

export interface Reaper {
  watch(children: readonly Child[]): void;
  /** Ends the reaper, and resolves once it is gone. */
  dismiss(): Promise<unknown>;
}

/**
 * Kills the watched groups if this process dies without doing so, as under SIGKILL: a worker in an endless loop
 * cannot notice that by itself. On Windows, the job that Node puts children in does the same.
 */
export function startReaper(): Reaper | undefined {
  if (!hasShell()) return undefined;
  const script = 'while read -r line <&3; do groups=$line; done; for id in $groups; do kill -9 "-$id"; done';
  const shell = startGroup(SHELL, ["-c", script], ["ignore", "ignore", "ignore", "pipe"]);
  const input = shell.stdio?.[3] as Writable | undefined;
  const ended = new Promise((resolve) => shell.on("exit", resolve).on("error", resolve));
  input?.on("error", () => {});
  return {
    watch: (children) => void input?.write(`${children.map(({ pid }) => pid ?? "").join(" ")}\n`),
    dismiss() {
      killGroup(shell);
      input?.destroy();
      return ended;
    },
  };
}

function startGroup(program: string, words: string[], stdio: Descriptor[], cwd?: string): Child {
  const options = { stdio, cwd, detached: !IS_WINDOWS };
  if (!deno || isUnrestricted("env")) return spawn(program, words, options);
  return spawnInheriting(deno, program, words, options);
}
