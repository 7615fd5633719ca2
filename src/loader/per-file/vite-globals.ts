import process from "node:process";
import { runInThisContext } from "node:vm";
import type { ModuleSettings } from "../../model/modules.ts";

const BOOLEANS: readonly PropertyKey[] = ["DEV", "PROD", "SSR"];
const DEFAULTS = { MODE: "test", BASE_URL: "/", DEV: "1", PROD: "", SSR: "1" };

/** `import.meta.env`: a view of whatever `process.env` is at the time. */
export const viteEnv: Record<string, unknown> = new Proxy({} as Record<string, unknown>, {
  get(_, name) {
    const value = process.env[name as string];
    return BOOLEANS.includes(name) ? Boolean(value) : value;
  },
  set: (_, name, value) => Reflect.set(process.env, name, BOOLEANS.includes(name) ? (value ? "1" : "") : String(value)),
  has: (_, name) => name in process.env,
  deleteProperty: (_, name) => Reflect.deleteProperty(process.env, name),
  ownKeys: () => Reflect.ownKeys(process.env),
  getOwnPropertyDescriptor: (_, name) => Reflect.getOwnPropertyDescriptor(process.env, name),
});

/** Sets Vite's variables, and the constants of `define`. Vitest too makes those globals, which a test may assign to. */
export function defineGlobals(settings: ModuleSettings | undefined): void {
  if (settings?.rules !== "vitest") return;
  for (const [name, value] of Object.entries(DEFAULTS)) process.env[name] ??= value;
  for (const [path, code] of Object.entries(settings.define ?? {})) {
    const variable = /^(?:import\.meta|process)\.env\.(.+)/.exec(path)?.[1];
    if (!variable && path.startsWith("import.meta.")) continue;
    const value: unknown = runInThisContext(`(${code})`, { filename: `define ${path}` });
    if (variable) viteEnv[variable] = value;
    else if (path === "process.env") Object.assign(process.env, value);
    else setPath(path.split("."), value);
  }
}

function setPath(names: readonly string[], value: unknown): void {
  let owner = globalThis as Record<string, unknown>;
  for (const name of names.slice(0, -1)) {
    owner[name] ??= {};
    owner = owner[name] as Record<string, unknown>;
  }
  Reflect.set(owner, names.at(-1) as string, value);
}
