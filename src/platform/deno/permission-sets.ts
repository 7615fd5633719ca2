import { dirname, resolve } from "node:path";
import process from "node:process";
import { nearestConfigFile, readConfigFile } from "./config-file.ts";
import { denoFileFlag, type Invocation } from "./invocation.ts";
import { PERMISSIONS, type Permission } from "./permissions.ts";

type Scopes = boolean | readonly string[] | undefined;
type PermissionSet = Partial<Record<Permission, Scopes | Record<"allow" | "deny" | "ignore", Scopes>>>;

/** What a flag such as `--deny-read` says about one scope, or about all where it has none. */
export interface Rule {
  readonly flag: string;
  readonly scope: string | undefined;
}

export const isPathScope = (name: Permission, scope: string): boolean =>
  ["read", "write", "ffi"].includes(name) || (name === "run" && /[\\/]/.test(scope));

/**
 * The set that `-P` took from deno.json. Workers are not given `-P` itself: their configuration may be
 * another file, and a test could rewrite it.
 */
export function rulesOfPermissionSet(setName: string, { script, folder }: Invocation): Rule[] | undefined {
  const isPackage = script === undefined || /^(?:npm|jsr|https?):/.test(script);
  let file = denoFileFlag("config") ?? nearestConfigFile(isPackage ? folder : dirname(process.argv[1] ?? folder));
  // A member of a workspace may use the sets of its root.
  for (; file; file = configAbove(file)) {
    const set = readConfigFile<{ permissions: Record<string, PermissionSet> }>(file).permissions?.[
      setName || "default"
    ];
    if (set) return rulesOf(set, dirname(file));
  }
  return undefined;
}

function configAbove(file: string): string | undefined {
  const parent = dirname(dirname(file));
  return parent === dirname(file) ? undefined : nearestConfigFile(parent);
}

function rulesOf(set: PermissionSet, folder: string): Rule[] {
  return PERMISSIONS.flatMap((name) => {
    const given = set[name];
    const rules = typeof given === "object" && !Array.isArray(given) ? given : { allow: given };
    return Object.entries(rules as Record<string, Scopes>).flatMap(([verb, scopes]): Rule[] => {
      const flag = `${verb}-${name}`;
      if (!Array.isArray(scopes)) return scopes ? [{ flag, scope: undefined }] : [];
      return scopes.map((scope) => ({ flag, scope: isPathScope(name, scope) ? resolve(folder, scope) : scope }));
    });
  });
}
