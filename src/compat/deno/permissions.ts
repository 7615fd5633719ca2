import { UsageError } from "../../model/errors.ts";
import { permissionFlags } from "../../platform/deno/permission-flags.ts";
import { PERMISSIONS } from "../../platform/deno/permissions.ts";

/**
 * Returns the error for a test that asks for fewer permissions than this process has. Such a test must not run, because
 * only `deno test` can take permissions away and give them back.
 */
export function permissionErrorOf(asked: unknown): Error | undefined {
  if (!asked || asked === "inherit") return undefined;
  const own = permissionFlags();
  const isGranted = (name: string) =>
    !("flags" in own) || own.flags.some((flag) => flag.name === "allow-all" || flag.name === `allow-${name}`);
  const isKept = (name: string) => [true, "inherit"].includes(Object(asked)[name]);
  const narrowed = PERMISSIONS.filter((name) => isGranted(name) && !isKept(name));
  if (narrowed.length === 0) return undefined;
  return new UsageError(
    `The test's "permissions" option restricts ${narrowed.join(", ")}, which specular cannot do for one test, so it ` +
      'did not run. Remove the option, or run this file with "deno test" and pass it to --exclude.',
  );
}
