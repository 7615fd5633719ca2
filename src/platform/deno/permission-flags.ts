import { relative, resolve, sep } from "node:path";
import process from "node:process";
import type { Flag } from "./command-line.ts";
import { denoFlag, denoInvocation } from "./invocation.ts";
import { isPathScope, type Rule, rulesOfPermissionSet } from "./permission-sets.ts";
import { isGranted, PERMISSIONS, type Permission, statusOf } from "./permissions.ts";

/** The flags that give another Deno process this one's permissions, or why there are none. */
type PermissionFlags = { readonly flags: readonly Flag[] } | { readonly problem: string };

type Scope = Rule["scope"];

let setRules: readonly Rule[] | undefined;

/**
 * Deno tells whether a given scope is granted, but cannot list scopes. So the command line names the candidates, and
 * Deno confirms each: a permission that was revoked, or a flag that was misread, gives a worker nothing.
 */
export function permissionFlags(): PermissionFlags {
  const invocation = denoInvocation();
  const [setName] = denoFlag("permission-set");
  setRules ??= invocation && setName !== undefined ? rulesOfPermissionSet(setName, invocation) : undefined;
  const typedRules = (invocation?.flags ?? []).flatMap(({ name, value }) =>
    (value?.split(",") ?? [undefined]).map((scope): Rule => ({ flag: name, scope })),
  );
  const folder = invocation?.folder ?? process.cwd();
  const hasAll = PERMISSIONS.every((name) => isGranted(name));
  const flags: Flag[] = hasAll ? [{ name: "allow-all" }] : [];

  for (const name of PERMISSIONS) {
    const isPath = (scope: Scope): scope is string => scope !== undefined && isPathScope(name, scope);
    const scopesIn = (rules: readonly Rule[] | undefined, verb: string): Scope[] =>
      (rules ?? [])
        .filter(({ flag, scope }) => flag === `${verb}-${name}` && scope !== "")
        .map(({ scope }) => (isPath(scope) ? resolve(folder, scope) : scope));
    const stateOf = (scope: Scope) => statusOf(name, scope && sampleOf(name, scope)).state;
    // A flag's list cannot hold a comma. One in the name of the folder where workers start can be left out.
    const spell = (scope: Scope) => (isPath(scope) && hasComma(scope) ? `.${sep}${relative(folder, scope)}` : scope);
    const add = (verb: string, scopes: readonly Scope[]) => {
      const value = scopes.includes(undefined) ? undefined : scopes.join(",");
      if (scopes.length > 0) flags.push({ name: `${verb}-${name}`, value });
    };

    const asked = [...scopesIn(typedRules, "allow"), ...scopesIn(setRules, "allow")];
    const allowed = isGranted(name) ? [undefined] : asked.filter((scope) => stateOf(scope) === "granted");
    if (!hasAll) add("allow", allowed.map(spell));
    let named = allowed;

    for (const verb of ["deny", "ignore"]) {
      const typed = scopesIn(typedRules, verb);
      if (typed.some((scope) => isPath(scope) && stateOf(scope) !== "denied"))
        return { problem: unknownFolder(`--${verb}-${name}`) };
      // A flag replaces the set's list of the same kind.
      const scopes = typed.length > 0 ? typed : scopesIn(setRules, verb).filter((scope) => stateOf(scope) === "denied");
      add(verb, scopes.map(spell));
      named = [...named, ...scopes];
    }
    const withComma = named.map(spell).find(hasComma);
    if (withComma) return { problem: `Deno's flags cannot pass "${withComma}" on to tests. Name it without a comma.` };
    const isPartial = [undefined, ...allowed].some((scope) => statusOf(name, scope).partial);
    // Deno itself denies writing to each program that --allow-run names, and does the same in a worker.
    const guardsPrograms = name === "write" && invocation !== undefined && !isGranted("run");
    if (isPartial && named.length === allowed.length && !guardsPrograms) return { problem: unknownDenial(name) };
    // Without a flag, Deno lets a process import from its own list of hosts, which may be more than this one has.
    const hasDefaultHosts = invocation !== undefined && asked.length === 0;
    if (name === "import" && allowed.length === 0 && !hasDefaultHosts) add("deny", [undefined]);
  }
  return { flags };
}

const hasComma = (scope: Scope): boolean => scope?.includes(",") ?? false;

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
