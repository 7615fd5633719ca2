import { deno } from "./runtime.ts";

const NEEDED = ["read", "write", "env", "run", "ffi", "sys"];
const ALL = [...NEEDED, "net", "import"];

const isGranted = (name: string): boolean => deno?.permissions.querySync({ name }).state === "granted";
const flagOf = (name: string): string => `--allow-${name}`;

/** The flags that Deno was not given, and that running tests needs. */
export function missingPermissions(): string[] {
  return deno ? NEEDED.filter((name) => !isGranted(name)).map(flagOf) : [];
}

/** The flags that give another Deno process what this one has been granted in full. */
export function grantedPermissions(): string[] {
  return ALL.every(isGranted) ? ["-A"] : ALL.filter(isGranted).map(flagOf);
}
