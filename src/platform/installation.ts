import { join } from "node:path";

/** Defined by the build, which puts all code in one folder. Deno can also run the sources as they lie. */
declare const SPECULAR_BUILD: string | undefined;
const isBuilt = typeof SPECULAR_BUILD === "string";

const pathOf = (relative: string): string => join(import.meta.dirname as string, relative);

/** Where specular's own code is, ending in a separator. */
export const FRAMEWORK_FOLDER: string = pathOf(isBuilt ? "./" : "../");

export const WORKER_SCRIPT: string = pathOf(isBuilt ? "./worker.cjs" : "../worker/entry.ts");

export const PACKAGE_FILE: string = pathOf(isBuilt ? "../package.json" : "../../package.json");

/** A module that only its command loads. */
export const MIGRATE_COMMAND: string = pathOf(isBuilt ? "./migrate/command.js" : "../../cli/commands/migrate.ts");
