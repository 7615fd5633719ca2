import { once } from "node:events";
import { type AddressInfo, createServer } from "node:net";
import * as vscode from "vscode";
import type { RunRequest } from "./core/run-tests.ts";
import type { Project } from "./project.ts";

async function freePort(): Promise<number> {
  const server = createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  const { port } = server.address() as AddressInfo;
  await once(server.close(), "close");
  return port;
}

/** Attaches VS Code's JavaScript debugger to each worker. `giveUp` ends the run, whose worker would wait forever. */
export async function debuggerFor(
  project: Project,
  testRun: vscode.TestRun,
  giveUp: (reason: string) => void,
): Promise<RunRequest["debug"]> {
  async function attach(address: string, port: number): Promise<void> {
    const configuration = {
      type: "node",
      request: "attach",
      name: "specular",
      address,
      port,
      cwd: project.root.key,
      // Each script carries its source map, so there are none to search for on disk.
      outFiles: [],
      resolveSourceMapLocations: null,
      skipFiles: ["<node_internals>/**", "**/node_modules/specular/**", "**/dist/worker.script"],
      autoAttachChildProcesses: false,
    };
    const options = { testRun, suppressSaveBeforeStart: true };
    const hasStarted = await vscode.debug
      .startDebugging(project.workspace, configuration, options)
      .then(Boolean, () => false);
    if (!hasStarted) giveUp("The JavaScript debugger did not attach. Check that its built-in extension is enabled.");
  }
  return { port: await freePort(), attach };
}
