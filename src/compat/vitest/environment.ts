// A file's environment is Vitest's own, since which globals it replaces differs with each version.
import { createRequire } from "node:module";
import { join, resolve } from "node:path";
import { peek, UsageError } from "../../model/errors.ts";
import type { FileModules } from "../../model/modules.ts";
import { isFile } from "../../platform/paths.ts";
import type { VitestPackages } from "./packages.ts";

interface Environment {
  setup(global: object, options: object): Promise<Opened> | Opened;
}

export interface Opened {
  teardown(global: object): unknown;
}

interface Environments {
  readonly builtinEnvironments: Readonly<Record<string, Environment | undefined>>;
}

const PACKAGES: Record<string, string> = {
  jsdom: "jsdom",
  "happy-dom": "happy-dom",
  "edge-runtime": "@edge-runtime/vm",
};

const RuntimeEvent = Event;
const runtimeDispatch = (globalThis as Partial<EventTarget>).dispatchEvent?.bind(globalThis);

export const hasDom = (name: string): boolean => name === "jsdom" || name === "happy-dom";

/** The module `vitest/environments`. Vitest 4.1 warns that it has moved, but its successor loads much of Vite. */
export function environmentsOf(packages: VitestPackages): Environments {
  const { warn } = console;
  console.warn = () => {};
  try {
    const isMoved = !isFile(join(packages.installation.folder, "dist/environments.js"));
    return packages.load(isMoved ? "./dist/runtime.js" : "./dist/environments.js");
  } finally {
    console.warn = warn;
  }
}

export async function openEnvironment(
  name: string,
  options: object,
  { packages, modules, root }: { packages: VitestPackages; modules: FileModules; root: string },
): Promise<Opened | undefined> {
  if (name === "node") return undefined;
  const needed = PACKAGES[name];
  if (needed && !packages.has(needed))
    throw new UsageError(
      `The environment "${name}" needs the package ${needed}. Install it: npm install --save-dev ${needed}`,
    );
  // The globals that a package sets as `require` loads it outlast the file.
  if (needed) packages.load(needed);
  const environment = needed
    ? environmentsOf(packages).builtinEnvironments[name]
    : ((await modules.import(fileOf(name, root))).default as Environment | undefined);
  if (typeof environment?.setup !== "function")
    throw new UsageError(`The environment "${name}" must export by default an object with a setup function.`);
  const opened = await environment.setup(globalThis, options);
  if (runtimeDispatch && hasDom(name)) {
    // Deno sends its own events, such as "error", through this global.
    const target = globalThis as unknown as EventTarget;
    const toDom = target.dispatchEvent;
    target.dispatchEvent = (event) => (event instanceof RuntimeEvent ? runtimeDispatch(event) : toDom(event));
  }
  return opened;
}

function fileOf(name: string, root: string): string {
  const isPath = /^(?:[./]|[A-Za-z]:)/.test(name);
  const found = isPath && ["", ".ts", ".mts", ".js", ".mjs"].map((end) => resolve(root, name + end)).find(isFile);
  try {
    return found || createRequire(join(root, "package.json")).resolve(isPath ? name : `vitest-environment-${name}`);
  } catch (error) {
    if (peek(error, "code") !== "MODULE_NOT_FOUND") throw error;
    const kinds = `node, ${Object.keys(PACKAGES).join(", ")}, a file, or NAME for the package vitest-environment-NAME`;
    throw new UsageError(`The environment "${name}" was not found. Name ${kinds}.`);
  }
}
