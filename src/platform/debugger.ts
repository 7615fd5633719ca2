import { readdirSync } from "node:fs";
import { basename, dirname } from "node:path";
import process from "node:process";
import { denoInvocation } from "./deno/invocation.ts";
import { variable } from "./environment.ts";

/** Where a worker is to listen for a debugger. */
export interface DebugRequest {
  readonly host: string;
  readonly port: number;
  /** Whether the tests wait for the debugger however long it takes. */
  readonly insists: boolean;
}

export const DEFAULT_REQUEST: DebugRequest = { host: "127.0.0.1", port: 9229, insists: true };

const INSPECT_FLAG = /(?:^|\s)"?--inspect(-brk|-wait|-port)?(?:=([^\s"]+)|(?<=-port) ([^\s"]+))?"?(?=\s|$)/g;

const inspector = () => process.getBuiltinModule("node:inspector");

/** The runtime's flags, the one that wins last. */
function runtimeFlags(): string {
  const denos = (denoInvocation()?.flags ?? []).map(({ name, value }) => `--${name}${value ? `=${value}` : ""}`);
  return [variable("NODE_OPTIONS") ?? "", ...process.execArgv, ...denos].join(" ");
}

/** Whether this process listens for a debugger. A session that the process opens with itself does not count. */
export function isListening(): boolean {
  try {
    return inspector().url() !== undefined;
  } catch {
    return false; // Deno has not granted access to the inspector, or Node was built without one.
  }
}

/** Whether a flag, or a module that an editor preloads, made it listen. Other runs do not load the inspector. */
export const startedForDebugger = (): boolean =>
  /(?:^|\s)"?(?:--inspect|--require|--import|-r\s)/.test(runtimeFlags()) && isListening();

/** What `--inspect` and its relatives ask for among these flags of Node or Deno. */
export function requestIn(flags: string = runtimeFlags()): DebugRequest | undefined {
  let { host, port } = DEFAULT_REQUEST;
  const kinds = new Set<string>();
  for (const [, kind = "", joined, next] of flags.matchAll(INSPECT_FLAG)) {
    kinds.add(kind);
    const [, name, number] = /^(?:(\[.*\]|[^:]*[^:\d][^:]*):?|:)?(\d+)?$/.exec(joined ?? next ?? "") ?? [];
    host = name?.replace(/^\[|\]$/g, "") ?? host;
    port = Number(number ?? port);
  }
  kinds.delete("-port");
  return kinds.size > 0 ? { host, port, insists: kinds.has("-brk") || kinds.has("-wait") } : undefined;
}

export const withoutInspectFlags = (flags: string): string => flags.replace(INSPECT_FLAG, "").trim();

export function stopListening(): void {
  if (isListening()) inspector().close();
}

/**
 * Which new processes an editor attaches to, through a module that it has them preload: all of them, or those that
 * have an `--inspect` flag. VS Code's "smart" mode passes over scripts in node_modules unless they have one.
 */
export function editorAttachment(): "always" | "smart" | "onlyWithFlag" | undefined {
  const preloads = variable("NODE_OPTIONS") ?? "";
  if (variable("JB_IDE_PORT") && preloads.includes("debugConnector")) return "always";
  // A debug terminal has two sets of options if automatic attachment is on as well. VS Code takes the last.
  const options = variable("VSCODE_INSPECTOR_OPTIONS")?.split(":::").findLast(Boolean);
  if (!options || !preloads.includes("bootloader")) return undefined;
  try {
    const { inspectorIpc, autoAttachMode } = JSON.parse(options);
    // A terminal keeps its variables after the editor has stopped listening. Looking at a Windows pipe would connect to it.
    if (!readdirSync(dirname(inspectorIpc)).includes(basename(inspectorIpc))) return undefined;
    return autoAttachMode === "always" || autoAttachMode === "smart" ? autoAttachMode : "onlyWithFlag";
  } catch {
    return undefined;
  }
}
