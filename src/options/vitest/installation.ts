import { readFileSync } from "node:fs";
import { join } from "node:path";
import { UsageError } from "../../model/errors.ts";
import type { VitestInstallation } from "../../model/vitest-options.ts";
import { isFile, realPath, upFrom } from "../../platform/paths.ts";

/** The Vitest that the files in a folder would import. */
export function findVitest(from: string): VitestInstallation | undefined {
  const folder = [...upFrom(from)]
    .map((each) => join(each, "node_modules", "vitest"))
    .find((each) => isFile(join(each, "package.json")));
  if (!folder) return undefined;
  const { version } = JSON.parse(readFileSync(join(folder, "package.json"), "utf8"));
  const [major = 0, minor = 0] = String(version).split(".").map(Number);
  return { folder: realPath(folder), major, minor };
}

export function usable(installation: VitestInstallation | undefined): VitestInstallation {
  if (!installation)
    throw new UsageError(
      "These tests are written for Vitest, and specular takes their expect and spies from the project's own copy of it, but vitest is not installed. Run npm install, or npm install --save-dev vitest.",
    );
  if (installation.major >= 1) return installation;
  throw new UsageError(`specular needs Vitest 1 or later, but the project has 0.${installation.minor}. Upgrade it.`);
}
