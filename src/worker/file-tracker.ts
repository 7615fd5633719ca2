import fs from "node:fs";
import { syncBuiltinESMExports } from "node:module";
import { resolve, sep } from "node:path";
import { fileURLToPath } from "node:url";
import { currentContext } from "../engine/call-context.ts";
import { deno } from "../platform/runtime.ts";
import { writeRecord } from "./channel.ts";

/** Tells the supervisor which files each test file depends on, for `--watch`. */
export class FileTracker {
  readonly #reported = new Set<string>();

  constructor() {
    const withSync = (names: string[]) => names.flatMap((name) => [name, `${name}Sync`]);
    const reads = ["readFile", "open", "readdir", "opendir", "access"];
    this.#observe(fs, [...withSync(reads), "createReadStream", "existsSync"]);
    this.#observe(fs.promises, reads);
    if (deno) this.#observe(deno, withSync(["readFile", "readTextFile", "open", "readDir"]));
    syncBuiltinESMExports();
  }

  add(testFile: string, files: readonly string[]): void {
    const fresh = files.filter(
      (file) => !file.includes(`${sep}node_modules${sep}`) && !this.#reported.has(`${testFile}\0${file}`),
    );
    for (const file of fresh) this.#reported.add(`${testFile}\0${file}`);
    if (fresh.length > 0) writeRecord(["uses", testFile, fresh]);
  }

  /** Notes each file or folder that a test opens or looks for through one of these functions. */
  #observe(owner: object, names: readonly string[]): void {
    const functions = owner as Record<string, object>;
    for (const name of names) {
      functions[name] = new Proxy(functions[name] as (...args: unknown[]) => unknown, {
        apply(original, self, args) {
          const [path] = args;
          if (typeof path === "string") currentContext()?.uses(resolve(path));
          else if (path instanceof URL && path.protocol === "file:") currentContext()?.uses(fileURLToPath(path));
          return Reflect.apply(original, self, args);
        },
      });
    }
  }
}
