import { writeAtomically } from "../platform/atomic-file.ts";
import { after } from "../platform/clock.ts";

/** Where a reporter's text goes. */
export interface Output {
  readonly colour: boolean;
  write(text: string): void;
  /** Keeps a line below all that is written, until it is set to "". Only a terminal has one. */
  readonly setStatus?: ((line: string) => void) | undefined;
  /** Resolves once everything written has left the process. */
  finish(): Promise<void>;
}

/** What `streamOutput` needs of `process.stdout`. */
export interface Stream {
  readonly isTTY?: boolean;
  readonly columns?: number;
  write(text: string, done: () => void): unknown;
  on(event: "error", listener: () => void): unknown;
}

const BATCH_SIZE = 1 << 16;
const BATCH_DELAY = 20;
const ERASE_LINE = "\r\x1b[2K";

/** Collects a report and puts it in place when it is complete. */
export function fileOutput(path: string): Output {
  const chunks: string[] = [];
  return {
    colour: false,
    write: (text) => void chunks.push(text),
    finish: async () => writeAtomically(path, chunks),
  };
}

/** Writes in batches. Once the reader has gone, as after `| head`, the rest is dropped. */
export function streamOutput(stream: Stream, env: NodeJS.ProcessEnv = process.env): Output {
  const terminal = stream.isTTY === true && env.TERM !== "dumb";
  let batch = "";
  let status = "";
  let statusShown = false;
  let closed = false;
  let cancelTimer: (() => void) | undefined;
  let written = Promise.resolve();
  let release = () => {};
  const close = () => {
    closed = true;
    release();
  };
  stream.on("error", close);

  function flush(): void {
    cancelTimer?.();
    cancelTimer = undefined;
    // Wrapping is off while the status is drawn, since a wrapped line could not be erased.
    const line = status && `\x1b[?7l${status.slice(0, (stream.columns || 80) - 1)}\x1b[?7h`;
    const text = (statusShown ? ERASE_LINE : "") + batch + line;
    batch = "";
    statusShown = status !== "";
    if (closed || text === "") return;
    written = new Promise((resolve) => {
      release = resolve;
      try {
        stream.write(text, () => resolve());
      } catch {
        close();
      }
    });
  }

  function setStatus(line: string): void {
    status = line;
    flush();
  }

  return {
    colour: env.FORCE_COLOR ? !["0", "false"].includes(env.FORCE_COLOR) : terminal && !env.NO_COLOR,
    setStatus: terminal ? setStatus : undefined,
    write(text) {
      batch += text;
      if (batch.length >= BATCH_SIZE) flush();
      else cancelTimer ??= after(BATCH_DELAY, flush);
    },
    finish() {
      flush();
      return written;
    },
  };
}

const standard: { stdout?: Output; stderr?: Output } = {};

/** Reporters share one output for each stream, which keeps their text in order. */
export function standardOutput(name: "stdout" | "stderr"): Output {
  standard[name] ??= streamOutput(process[name]);
  return standard[name];
}
