import process from "node:process";
import { pathToFileURL } from "node:url";
import { peek, UsageError } from "../src/model/errors.ts";
import { refuseExit } from "../src/platform/exit.ts";
import { MIGRATE_COMMAND } from "../src/platform/installation.ts";
import { importNatively } from "../src/platform/native-import.ts";
import { realPath } from "../src/platform/paths.ts";
import { importEsLibraries, isPlugNPlay } from "../src/platform/plug-n-play.ts";
import { forDisplay } from "../src/reporters/text.ts";
import { markBroken } from "../src/runner/run.ts";
import { resolveOptions } from "../src/runner/settings.ts";
import { dismissSpareWorker } from "../src/supervisor/worker-process.ts";
import { type CommandLine, parseCommandLine } from "./command-line.ts";
import { runCommand } from "./commands/run.ts";
import { withConfiguration } from "./configuration.ts";
import { handOverDebugger } from "./debugging.ts";
import { print } from "./print.ts";

/** Executes a command line, and resolves to the status with which the process must now exit. */
export async function main(words: readonly string[]): Promise<number> {
  // The user's configuration or reporter may end this process, or leave it with nothing to wait for.
  process.on("exit", refuseEarlyExit);
  const allowExit = refuseExit((call) => new Error(`${call} was called, which would end the run before its reports`));
  let status: number;
  try {
    status = await execute(await parseCommandLine(words));
  } catch (error) {
    const isUsage = error instanceof UsageError;
    await print("stderr", `specular: ${forDisplay(String(peek(error, isUsage ? "message" : "stack") ?? error))}\n`);
    status = isUsage ? 2 : 1;
  }
  dismissSpareWorker();
  process.removeAllListeners("exit");
  allowExit();
  return status;
}

function refuseEarlyExit(): void {
  console.error("specular: The process ended before the run did. Check the configuration file and custom reporters.");
  process.exitCode = 1;
}

async function execute(line: CommandLine): Promise<number> {
  if (line.command === "print") {
    await print("stdout", `${line.text}\n`);
    return 0;
  }
  // After `cd c:\app`, a configuration that asks for the current folder would spell it unlike every other path.
  if (process.platform === "win32") process.chdir(realPath("."));
  if (isPlugNPlay) await importEsLibraries();
  if (line.command === "init") return (await import("./commands/init.ts")).initCommand();
  if (line.command === "merge") return (await import("./commands/merge.ts")).mergeCommand(line);
  if (line.command === "migrate") {
    const { migrateCommand } = (await importNatively(
      pathToFileURL(MIGRATE_COMMAND).href,
    )) as typeof import("./commands/migrate.ts");
    return migrateCommand(line);
  }
  const { options, error } = await withConfiguration(line);
  if (error) {
    if (line.command === "run") await markBroken(resolveOptions(options), error);
    throw error;
  }
  const debug = handOverDebugger();
  if (line.command === "list") return (await import("./commands/list.ts")).listCommand(options, line);
  return runCommand({ ...options, debug }, line);
}
