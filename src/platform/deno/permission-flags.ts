import { resolve } from "node:path";
import process from "node:process";
import { type Flag, joinList, splitList } from "./command-line.ts";
import { denoFlag, denoInvocation } from "./invocation.ts";
import { flagsOfPermissionSet, isPathScope } from "./permission-sets.ts";
import { isGranted, PERMISSIONS, type Permission, statusOf } from "./permissions.ts";

/** The flags that give another Deno process this one's permissions, or why there are none. */
export type PermissionFlags = { readonly flags: readonly Flag[] } | { readonly problem: string };

let setFlags: readonly Flag[] | undefined;

/**
 * Deno tells whether a given scope is granted, but cannot list scopes. So the command line names the candidates, and
 * Deno confirms each: a permission that was revoked, or a flag that was misread, gives a worker nothing.
 */
export function permissionFlags(): PermissionFlags {
  const invocation = denoInvocation();
  const [setName] = denoFlag("permission-set");
  setFlags ??= invocation && setName !== undefined ? flagsOfPermissionSet(setName, invocation) : undefined;
  const folder = invocation?.folder ?? process.cwd();
  const hasAll = PERMISSIONS.every((name) => isGranted(name));
  const flags: Flag[] = hasAll ? [{ name: "allow-all" }] : [];

  for (const name of PERMISSIONS) {
    const scopesIn = (source: readonly Flag[] | undefined, verb: string) =>
      (source ?? [])
        .filter((flag) => flag.name === `${verb}-${name}`)
        .flatMap(({ value }) => (value === undefined ? [undefined] : splitList(value)))
        .map((scope) => (scope !== undefined && isPathScope(name, scope) ? resolve(folder, scope) : scope));
    const stateOf = (scope: string | undefined) => statusOf(name, scope && sampleOf(name, scope)).state;
    const add = (verb: string, scopes: readonly (string | undefined)[]) => {
      const value = scopes.includes(undefined) ? undefined : joinList(scopes as string[]);
      if (scopes.length > 0) flags.push({ name: `${verb}-${name}`, value });
    };

    const asked = [...scopesIn(invocation?.flags, "allow"), ...scopesIn(setFlags, "allow")];
    const allowed = isGranted(name) ? [undefined] : asked.filter((scope) => stateOf(scope) === "granted");
    if (!hasAll) add("allow", allowed);

    let isRestricted = false;
    for (const verb of ["deny", "ignore"]) {
      const typed = scopesIn(invocation?.flags, verb);
      const lost = typed.find((scope) => scope && isPathScope(name, scope) && stateOf(scope) !== "denied");
      if (lost) return { problem: unknownFolder(`--${verb}-${name}`) };
      // A flag replaces the set's list of the same kind.
      const scopes = typed.length > 0 ? typed : scopesIn(setFlags, verb).filter((scope) => stateOf(scope) === "denied");
      add(verb, scopes);
      isRestricted ||= scopes.length > 0;
    }
    const isPartial = [undefined, ...allowed].some((scope) => statusOf(name, scope).partial);
    if (isPartial && !isRestricted) return { problem: unknownDenial(name) };
    // Without a flag, Deno lets a process import from its own list of hosts, which may be more than this one has.
    const hasDefaultHosts = invocation !== undefined && asked.length === 0;
    if (name === "import" && allowed.length === 0 && !hasDefaultHosts) add("deny", [undefined]);
  }
  return { flags };
}

/** Deno's flags take patterns of hosts that its queries do not. This gives one host that a pattern covers. */
function sampleOf(name: Permission, scope: string): string {
  if ((name !== "net" && name !== "import") || scope.startsWith("unix:")) return scope;
  const address = /^(.+)\/\d+$/.exec(scope)?.[1];
  if (address) return address.includes(":") ? `[${address}]` : address;
  return scope.replace(/^\*\./, "any.").replace(/^:/, "localhost:");
}

/** What lets specular read Deno's command line on this system. */
export const COMMAND_LINE_ADVICE: string =
  process.platform === "linux"
    ? "Add cat to --allow-run, or give --allow-ffi with no list and no --deny-ffi"
    : "Give --allow-ffi with no list and no --deny-ffi";

function unknownDenial(name: Permission): string {
  const advice = denoInvocation()
    ? `Name it with --deny-${name} on Deno's command line.`
    : `specular cannot read Deno's command line. ${COMMAND_LINE_ADVICE}, and leave process.title as it is.`;
  return `Deno denies part of the ${name} permission, and tests must not run without knowing which part. ${advice}`;
}

const unknownFolder = (flag: string): string =>
  `${flag} has a relative path, and the process has left the folder that it started in. Give an absolute path.`;
