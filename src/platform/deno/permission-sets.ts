import { readFileSync } from "node:fs";
import { dirname, resolve } from "node:path";
import process from "node:process";
import { library } from "../host.ts";
import { type Flag, joinList } from "./command-line.ts";
import { nearestConfigFile } from "./config-file.ts";
import { denoFileFlag, type Invocation } from "./invocation.ts";
import { PERMISSIONS, type Permission } from "./permissions.ts";

type Scopes = boolean | readonly string[] | undefined;
type PermissionSet = Partial<Record<Permission, Scopes | Record<"allow" | "deny" | "ignore", Scopes>>>;

export const isPathScope = (name: Permission, scope: string): boolean =>
  ["read", "write", "ffi"].includes(name) || (name === "run" && /[\\/]/.test(scope));

/**
 * The set that `-P` took from deno.json, as flags. Workers are not given `-P` itself: their configuration may be
 * another file, and a test could rewrite it.
 */
export function flagsOfPermissionSet(setName: string, { script, folder }: Invocation): Flag[] | undefined {
  const isPackage = script === undefined || /^(?:npm|jsr|https?):/.test(script);
  let file = denoFileFlag("config") ?? nearestConfigFile(isPackage ? folder : dirname(process.argv[1] ?? folder));
  // A member of a workspace may use the sets of its root.
  for (; file; file = configAbove(file)) {
    const set = setsIn(file)?.[setName || "default"];
    if (set) return flagsOf(set, dirname(file));
  }
  return undefined;
}

function configAbove(file: string): string | undefined {
  const parent = dirname(dirname(file));
  return parent === dirname(file) ? undefined : nearestConfigFile(parent);
}

function setsIn(file: string): Record<string, PermissionSet | undefined> | undefined {
  try {
    return library<typeof import("jsonc-parser")>("jsonc-parser").parse(readFileSync(file, "utf8"))?.permissions;
  } catch {
    return undefined;
  }
}

function flagsOf(set: PermissionSet, folder: string): Flag[] {
  return PERMISSIONS.flatMap((name) => {
    const given = set[name];
    const rules = typeof given === "object" && !Array.isArray(given) ? given : { allow: given };
    return Object.entries(rules as Record<string, Scopes>).flatMap(([verb, scopes]): Flag[] => {
      if (!Array.isArray(scopes)) return scopes ? [{ name: `${verb}-${name}` }] : [];
      const absolute = scopes.map((scope: string) => (isPathScope(name, scope) ? resolve(folder, scope) : scope));
      return absolute.length > 0 ? [{ name: `${verb}-${name}`, value: joinList(absolute) }] : [];
    });
  });
}
