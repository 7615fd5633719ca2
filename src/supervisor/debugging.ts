import process from "node:process";
import { UsageError } from "../model/errors.ts";
import { after, now } from "../platform/clock.ts";
import { type DebugRequest, editorAttachment } from "../platform/debugger.ts";
import { isUnrestricted } from "../platform/deno/permissions.ts";
import { library } from "../platform/host.ts";
import { dismissSpareWorker, keepSpareWorker, WorkerProcess } from "./worker-process.ts";

/** How many milliseconds the tests wait after Node's plain `--inspect`, which may be set where nobody debugs. */
const PATIENCE = 10_000;

/** Resolves to the address at which each worker is to wait for a debugger, or to `undefined` if none has come. */
export async function prepareForDebugger(
  { host, port, insists }: DebugRequest,
  root: string,
  signal: AbortSignal | undefined,
): Promise<string | undefined> {
  const free = await freePort(host, port);
  const address = `${host.includes(":") ? `[${host}]` : host}:${free}`;
  if (port !== 0 && free !== port) process.stderr.write(`Port ${port} is taken.\n`);
  if (insists || editorAttachment()) return address;

  dismissSpareWorker();
  const worker = new WorkerProcess(root, address);
  keepSpareWorker(() => worker);
  for (const deadline = now() + PATIENCE; now() < deadline && !signal?.aborted; ) {
    await new Promise<void>((resolve) => after(50, resolve));
    if (worker.journal.size > 0) return address;
  }
  dismissSpareWorker();
  process.stderr.write(
    "No debugger has attached, so the tests run without one. --inspect-brk waits without a limit.\n",
  );
  return undefined;
}

/** A runtime that cannot listen runs on without a debugger. Under NODE_OPTIONS, npm itself holds the first port. */
async function freePort(host: string, first: number): Promise<number> {
  // Deno's inspector needs no permission for the network, but looking at a port does.
  if (!isUnrestricted("net")) return first;
  const { createServer } = library<typeof import("node:net")>("node:net");
  for (let port = first; ; port++) {
    try {
      return await new Promise((resolve, reject) => {
        const server = createServer().on("error", reject);
        server.listen(port, host, () => {
          const bound = (server.address() as { port: number }).port;
          server.close(() => resolve(bound));
        });
      });
    } catch (error) {
      const { code, message } = error as NodeJS.ErrnoException;
      if (code !== "EADDRINUSE") throw new UsageError(`Cannot listen for a debugger on ${host}:${port}. ${message}`);
    }
  }
}
