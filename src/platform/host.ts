import { createRequire } from "node:module";
import process from "node:process";
import { denoFlag } from "./deno/invocation.ts";
import { isUnrestricted } from "./deno/permissions.ts";
import { hideDeniedVariables, variable } from "./environment.ts";
import { deno } from "./runtime.ts";

const flags = (): string => [...process.execArgv, variable("NODE_OPTIONS") ?? ""].join(" ");

/** The `exports` conditions that the runtime matches besides "import" and "require". */
export function runtimeConditions(): string[] {
  const chosen = [...flags().matchAll(/(?:^|\s)(?:--conditions[= ]|-C )"?([^\s"]+)/g)].map(
    (match) => match[1] as string,
  );
  return [
    ...(deno ? ["deno"] : []),
    "node",
    "module-sync",
    "node-addons",
    ...chosen,
    ...denoFlag("conditions").flatMap((list) => list.split(",")),
  ];
}

let ownRequire: NodeJS.Require | undefined;

const provided = new Map<string, unknown>();

/** Gives `library` a dependency that it could not load by itself. */
export function provideLibrary(name: string, exports: unknown): void {
  provided.set(name, exports);
}

/** Loads one of specular's own dependencies, or a built-in, at the moment it is needed and without waiting. */
export function library<T>(name: string): T {
  if (provided.has(name)) return provided.get(name) as T;
  ownRequire ??= createRequire(import.meta.url);
  const restore = hideDeniedVariables();
  try {
    return ownRequire(name) as T;
  } catch (cause) {
    if (isUnrestricted("ffi") || !/native binding/.test(String(cause))) throw cause;
    const advice = "Add the node_modules folder that holds it to --allow-ffi.";
    throw new Error(`specular compiles with ${name}, whose native add-on Deno does not let it load. ${advice}`, {
      cause,
    });
  } finally {
    restore();
  }
}
