import { EventEmitter } from "node:events";
import type { Duplex } from "node:stream";
import { library } from "../host.ts";
import type { DenoApi, DenoChild } from "../runtime.ts";

/** What Deno's own `node:child_process` uses to give a child more than three descriptors. */
interface Internals {
  readonly kExtraStdio: symbol;
  getExtraPipeRids(child: DenoChild): readonly (number | null)[];
  readonly core: {
    read(resource: number, bytes: Uint8Array): Promise<number>;
    writeAll(resource: number, bytes: Uint8Array): Promise<void>;
    tryClose(resource: number): void;
  };
}

export type Descriptor = "ignore" | "pipe" | number;

/** The part of Node's `ChildProcess` that specular uses. It emits "exit" and "error". */
export interface Child extends EventEmitter {
  readonly pid?: number | undefined;
  readonly stdio: readonly unknown[];
  kill(signal: "SIGKILL"): unknown;
}

/**
 * Starts a process that inherits the whole environment. `node:child_process` copies the variables, which it may not
 * do under a scoped `--allow-env`. It also drops the denied ones, though Deno itself needs PATH and DENO_DIR.
 */
export function spawnInheriting(
  deno: DenoApi,
  program: string,
  args: readonly string[],
  { stdio, ...options }: { stdio: readonly Descriptor[]; cwd?: string | undefined; detached: boolean },
): Child {
  const host = deno as unknown as { readonly internal: symbol; readonly [key: symbol]: Internals | undefined };
  const internals = host[host.internal];
  if (!internals?.kExtraStdio) throw new Error("This version of Deno needs --allow-env with no list to run tests.");
  const [stdin, stdout, stderr, ...more] = stdio.map((each) => ({ ignore: "null", pipe: "piped" })[each] ?? each);
  const child = new deno.Command(program, {
    ...options,
    args,
    stdin,
    stdout,
    stderr,
    [internals.kExtraStdio]: more,
  }).spawn();
  const pipes = internals.getExtraPipeRids(child).map((pipe) => (pipe === null ? null : streamOf(pipe, internals)));
  const events = new EventEmitter();
  void child.status.then(({ code, signal }) => events.emit("exit", signal ? null : code, signal));
  return Object.assign(events, { pid: child.pid, stdio: [null, null, null, ...pipes], kill: child.kill.bind(child) });
}

function streamOf(pipe: number, { core }: Internals): Duplex {
  return new (library<typeof import("node:stream")>("node:stream").Duplex)({
    read(size) {
      const bytes = new Uint8Array(size);
      core.read(pipe, bytes).then(
        (length) => this.push(length === 0 ? null : bytes.subarray(0, length)),
        (error) => this.destroy(error),
      );
    },
    write: (bytes, _encoding, done) => void core.writeAll(pipe, bytes).then(() => done(), done),
    destroy(error, done) {
      core.tryClose(pipe);
      done(error);
    },
  });
}
