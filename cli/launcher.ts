// The built package starts here, as cli.cjs and as worker.cjs. Each runs its scripts from cached bytecode: reading,
// parsing and linking modules would otherwise take longer than the tests of a small project.
import { importNatively } from "../src/platform/native-import.ts";
import { deno } from "../src/platform/runtime.ts";

/** These are defined by the build. */
declare const ROLE: "cli" | "worker";
/** For each chunk of the code, the number of the script that holds it. */
declare const HOMES: readonly number[];
declare const SCRIPTS_HASH: number;

type Chunk = (...scope: unknown[]) => object;

if (ROLE === "worker" || !deno || (require("./deno.ts") as typeof import("./deno.ts")).prepareForDeno()) launch();

function launch(): void {
  const worker =
    ROLE === "cli"
      ? (require("./early-worker.ts") as typeof import("./early-worker.ts")).startEarlyWorker()
      : undefined;
  const { ScriptCache } = require("./script-cache.ts") as typeof import("./script-cache.ts");
  const cache = new ScriptCache(__dirname, SCRIPTS_HASH);
  const scripts: Record<number, Chunk>[] = [];
  const linked: object[] = [];

  /** The exports of a chunk, which is read and run at the first call. */
  function link(id: number): object {
    if (linked[id]) return linked[id];
    const home = HOMES[id] as number;
    scripts[home] ??= cache.run(`${ROLE}-${home}`) as Record<number, Chunk>;
    linked[id] = Object.freeze((scripts[home][id] as Chunk)(link, require, import.meta, importNatively));
    return linked[id];
  }

  void (link(0) as typeof import("./start.ts")).start(() => cache.save(), worker);
}
