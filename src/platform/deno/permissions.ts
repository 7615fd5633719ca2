import { deno, type PermissionStatus } from "../runtime.ts";

/** Each permission, and the field of its descriptor that narrows it. */
const SCOPE_FIELDS = {
  read: "path",
  write: "path",
  env: "variable",
  run: "command",
  ffi: "path",
  sys: "kind",
  net: "host",
  import: "host",
} as const;

export type Permission = keyof typeof SCOPE_FIELDS;

export const PERMISSIONS = Object.keys(SCOPE_FIELDS) as Permission[];

// Taken now, because tests replace it.
const query = deno?.permissions.querySync.bind(deno.permissions);

/** Never prompts. On Node everything is granted. */
export function statusOf(name: Permission, scope?: string): PermissionStatus {
  try {
    return query?.(scope === undefined ? { name } : { name, [SCOPE_FIELDS[name]]: scope }) ?? { state: "granted" };
  } catch {
    return { state: "prompt" }; // Deno cannot parse the scope.
  }
}

export const isGranted = (name: Permission, scope?: string): boolean =>
  !query || statusOf(name, scope).state === "granted";

/** Whether a permission is granted with no scope and no exception. */
export function isUnrestricted(name: Permission): boolean {
  const { state, partial } = statusOf(name);
  return state === "granted" && !partial;
}

/** Gives Deno's refusals the code by which libraries know a file that may not be read. Not for a process with tests. */
export function markDenialsAsAccessErrors(): void {
  if (deno) Object.assign(deno.errors.NotCapable.prototype, { code: "EACCES" });
}
