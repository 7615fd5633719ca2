import { join } from "node:path";
import { readJson } from "../../loader/files.ts";
import { peek, UsageError } from "../../model/errors.ts";
import type { JestInstallation, JestPackage } from "../../model/jest-options.ts";
import { isFile, realPath, upFrom } from "../../platform/paths.ts";
import { memoize } from "../../util/memoize.ts";

const CORE = ["jest", "@jest/core"];
const CIRCUS = [...CORE, "jest-config", "jest-circus"];
const RUNTIME = [...CORE, "jest-runtime"];

/** The packages through which Jest depends on each. pnpm and nested versions make that the only way to the right copy. */
const ROUTES: Readonly<Record<JestPackage, readonly string[]>> = {
  expect: [...CIRCUS, "@jest/expect"],
  chalk: [...CIRCUS, "@jest/expect", "expect", "jest-matcher-utils"],
  "jest-each": CIRCUS,
  "pretty-format": [...CORE, "jest-snapshot"],
  "jest-docblock": [...CORE, "jest-runner"],
  "jest-mock": RUNTIME,
  "@jest/fake-timers": RUNTIME,
  "jest-environment-jsdom": [],
};

const OLDEST = 27;

export function packageFrom(folder: string, name: string): string | undefined {
  const found = [...upFrom(folder)]
    .map((above) => join(above, "node_modules", name))
    .find((each) => isFile(join(each, "package.json")));
  return found && realPath(found);
}

/** The Jest that a folder would load. A package on a route that some version lacks is passed over. */
export const installationFor: (folder: string) => JestInstallation = memoize((folder: string) => {
  const follow = (route: readonly string[]) => route.reduce((from, name) => packageFrom(from, name) ?? from, folder);
  const folders = Object.fromEntries(
    Object.entries(ROUTES).map(([name, route]) => [name, packageFrom(follow(route), name)]),
  );
  if (!folders.expect || !folders["jest-mock"])
    throw new UsageError(
      "The project has tests for Jest, which need Jest's own expect and mocks, but Jest is not installed. " +
        "Install the project's packages, or add it: npm install --save-dev jest",
    );
  const version = String(peek(readJson(join(folders.expect, "package.json"), false), "version"));
  const major = Number.parseInt(version, 10);
  if (major >= OLDEST) return { major, folders };
  throw new UsageError(
    `specular runs the tests of Jest ${OLDEST} and later, but the project has Jest ${version}. Update it, or pass --compat none.`,
  );
});
