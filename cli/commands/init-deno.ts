import { readFileSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { writeAtomically } from "../../src/platform/atomic-file.ts";
import { projectConfigFile } from "../../src/platform/deno/config-file.ts";
import { library } from "../../src/platform/host.ts";
import { exists } from "../../src/platform/paths.ts";
import { shellLine } from "../../src/platform/shell.ts";

/**
 * Gives deno.json a task `specular` that runs `command`. Unlike a package's name, a task's is never looked up in a
 * registry. It returns what to tell the user, and whether the task is there now.
 */
export function addDenoTask(root: string, command: readonly string[]): { note: string; hasTask: boolean } {
  const file = projectConfigFile(root) ?? join(root, "deno.json");
  // A task runs in its file's folder, where the command's paths would be wrong. A new file here would hide that one.
  if (dirname(file) !== root) return { note: "", hasTask: false };
  const name = basename(file);
  const jsonc = library<typeof import("jsonc-parser")>("jsonc-parser");
  const text = (exists(file) && readFileSync(file, "utf8").replace(/^\ufeff/, "")) || "{}\n";
  const errors: import("jsonc-parser").ParseError[] = [];
  const config = jsonc.parse(text, errors, { allowTrailingComma: true });
  if (errors.length > 0) return { note: `Left ${name} alone, as it is not valid JSON`, hasTask: false };
  if (config?.tasks?.specular !== undefined) return { note: `Kept the "specular" task of ${name}`, hasTask: true };
  const indent = /^[ \t]+/m.exec(text)?.[0] ?? "  ";
  const formattingOptions = { insertSpaces: !indent.includes("\t"), tabSize: indent.length };
  // Deno has a shell of its own for tasks, which quotes as POSIX does on every system.
  const edits = jsonc.modify(text, ["tasks", "specular"], shellLine(command, "linux"), { formattingOptions });
  writeAtomically(file, [jsonc.applyEdits(text, edits)]);
  return { note: `Added the "specular" task to ${name}`, hasTask: true };
}
