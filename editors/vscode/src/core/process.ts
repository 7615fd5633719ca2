import { type ChildProcess, execFile, spawn } from "node:child_process";
import { delimiter, dirname, isAbsolute, join } from "node:path";
import type { Readable } from "node:stream";
import { commandFor, type Settings } from "./command.ts";
import { KNOWN_VERSION, type Pick, type StreamEvent } from "./protocol.ts";

export interface Invocation {
  readonly folder: string;
  readonly settings: Settings;
  readonly args: readonly string[];
  /** `undefined` takes all tests. */
  readonly picks: readonly Pick[] | undefined;
  readonly signal: AbortSignal;
  onEvent(event: StreamEvent): void;
  /** Takes each line of output that is no event. */
  onText?(line: string): void;
}

/** How many milliseconds specular gets to end by itself after a cancellation. */
const GRACE = 5000;
const KEPT_LINES = 50;

/** Runs the project's specular. It never rejects: if the stream is missing or cut short, it resolves to the reason. */
export async function invoke(invocation: Invocation): Promise<string | undefined> {
  try {
    return await follow(start(invocation), invocation);
  } catch (error) {
    const { code, path, message } = error as NodeJS.ErrnoException;
    return code === "ENOENT" && path !== undefined
      ? `Cannot start "${path}" in ${invocation.folder}. Put it on the PATH, or set specular.nodePath or specular.denoPath.`
      : message;
  }
}

function start({ folder, settings, args, picks, signal }: Invocation): ChildProcess {
  signal.throwIfAborted();
  const [program, ...words] = commandFor(folder, settings);
  const child = spawn(program, [...words, ...args, ...(picks ? ["--select=-"] : []), ...settings.args], {
    // VS Code spells a drive in lower case, and Node takes `c:\a.js` and `C:\a.js` for two modules.
    cwd: folder.replace(/^[a-z]:/, (drive) => drive.toUpperCase()),
    env: environmentFor(program, settings),
    windowsHide: true,
  });
  // A process that does not read its input has failed, and says why.
  child.stdin.on("error", () => {}).end(picks && JSON.stringify(picks));
  return child;
}

/** A runtime that is named by its path comes first on the PATH, where Deno's `--allow-run=deno` looks for it. */
function environmentFor(program: string, settings: Settings): NodeJS.ProcessEnv {
  const env: NodeJS.ProcessEnv = { ...process.env, DENO_NO_UPDATE_CHECK: "1", ...settings.env };
  // Windows calls it "Path".
  const name = Object.keys(env).findLast((key) => key.toUpperCase() === "PATH") ?? "PATH";
  if (isAbsolute(program)) env[name] = [dirname(program), env[name] ?? []].flat().join(delimiter);
  return env;
}

function follow(child: ChildProcess, { signal, onEvent, onText }: Invocation): Promise<string | undefined> {
  const lastLines: string[] = [];
  let isFinished = false;
  let version = KNOWN_VERSION;
  const cancel = () => stop(child);
  const takeText = (line: string) => {
    if (lastLines.push(line) > KEPT_LINES) lastLines.shift();
    onText?.(line);
  };
  eachLine(child.stderr, takeText);
  eachLine(child.stdout, (line) => {
    const [text, event] = splitLine(line);
    if (text) takeText(text);
    if (event?.type === "run-started" && event.protocol !== KNOWN_VERSION) {
      version = event.protocol;
      cancel();
    }
    if (!event || version !== KNOWN_VERSION) return;
    isFinished ||= event.type === "run-finished";
    onEvent(event);
  });
  signal.addEventListener("abort", cancel);
  return new Promise<string | undefined>((resolve, reject) => {
    child.on("error", reject).on("close", (status, killer) => {
      const text = lastLines.join("\n");
      if (isFinished) resolve(undefined);
      else if (version !== KNOWN_VERSION) resolve(`specular speaks protocol ${version}. Update this extension.`);
      else if (/Unknown (?:flag --(?:events|select)|reporter "events")/.test(text))
        resolve("This project's specular is too old for the extension. Update it.");
      else if (status === 2 && text) resolve(text);
      else resolve(`specular ended with ${killer ?? `status ${status}`} before its run did.\n${text}`.trim());
    });
  }).finally(() => signal.removeEventListener("abort", cancel));
}

/** The configuration file may print anything, and may leave its last line open for the first event. */
function splitLine(line: string): [text: string, event?: StreamEvent] {
  const at = line.startsWith('{"type":"') ? 0 : line.indexOf('{"type":"run-started"');
  try {
    return at < 0 ? [line] : [line.slice(0, at), JSON.parse(line.slice(at))];
  } catch {
    return [line];
  }
}

/** node:readline would also split at U+2028, which may stand inside a JSON string. */
function eachLine(stream: Readable | null, take: (line: string) => void): void {
  let open = "";
  stream?.setEncoding("utf8").on("data", (chunk: string) => {
    const lines = chunk.split("\n");
    lines[0] = open + lines[0];
    open = lines.pop() ?? "";
    for (const line of lines) take(line.replace(/\r$/, ""));
  });
  stream?.on("end", () => open && take(open));
}

function stop(child: ChildProcess): void {
  if (child.exitCode !== null || child.pid === undefined) return;
  if (process.platform === "win32") {
    const taskkill = join(process.env.SystemRoot ?? "C:\\Windows", "System32", "taskkill.exe");
    execFile(taskkill, ["/pid", String(child.pid), "/t", "/f"], { windowsHide: true }, () => child.kill());
    return;
  }
  child.kill("SIGTERM");
  setTimeout(() => child.kill("SIGKILL"), GRACE).unref();
}
