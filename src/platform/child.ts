import { type ChildProcess, type StdioOptions, spawn } from "node:child_process";
import process from "node:process";
import { grantedPermissions } from "./permissions.ts";
import { deno } from "./runtime.ts";
import { threadPoolFlags } from "./thread-pool.ts";

const IS_WINDOWS = process.platform === "win32";

/** Flags that say what Node should run, or that only one process can hold. Some take the next word as their value. */
const OWN_FLAG = /^(?:(-e|-p|-pe|--eval|--print|--input-type)$|--(?:eval|print|input-type)=|--(?:test|watch|inspect))/;

/** The words that start a script on this runtime, with the flags and permissions of this process and no more. */
export function runtimeArguments(): string[] {
  if (!deno) {
    return process.execArgv.filter((flag, at, all) => !OWN_FLAG.test(flag) && !OWN_FLAG.exec(all[at - 1] ?? "")?.[1]);
  }
  return ["run", ...grantedPermissions()];
}

/** Starts a script as the leader of a process group, so that whatever it starts can be ended with it. */
export function spawnScript(script: string, flags: readonly string[], stdio: StdioOptions): ChildProcess {
  const quiet = deno ? ["--no-prompt", "--no-check", "--quiet"] : [];
  const words = [...threadPoolFlags(), ...runtimeArguments(), ...flags, ...quiet, script];
  return spawn(process.execPath, words, { stdio, detached: !IS_WINDOWS });
}

/** Kills a process that `spawnScript` started, and its descendants. */
export function killGroup({ pid }: ChildProcess): void {
  try {
    if (pid !== undefined) process.kill(IS_WINDOWS ? pid : -pid, "SIGKILL");
  } catch {
    // They have all ended.
  }
}

export interface Reaper {
  watch(children: readonly ChildProcess[]): void;
  /** Resolves once it has ended. */
  dismiss(): Promise<unknown>;
}

/**
 * Kills the watched groups if this process dies without doing so, as under SIGKILL: a worker in an endless loop
 * cannot notice that by itself. On Windows, the job that Node puts children in does the same.
 */
export function startReaper(): Reaper | undefined {
  if (IS_WINDOWS) return undefined;
  const script = 'while read -r line; do groups=$line; done; for id in $groups; do kill -9 "-$id"; done';
  const shell = spawn("/bin/sh", ["-c", script], { stdio: ["pipe", "ignore", "ignore"], detached: true });
  const ended = new Promise((resolve) => shell.on("exit", resolve).on("error", resolve));
  shell.stdin?.on("error", () => {});
  return {
    watch: (children) => void shell.stdin?.write(`${children.map(({ pid }) => pid ?? "").join(" ")}\n`),
    dismiss() {
      shell.kill("SIGKILL");
      return ended;
    },
  };
}
