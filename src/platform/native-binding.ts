import process from "node:process";
import { deno } from "./runtime.ts";

/** The native functions behind one of Node's modules. Deno has none, and Node's permission model hides them. */
export function nativeBinding<T>(name: "fs" | "zlib"): T | undefined {
  if (deno) return undefined;
  const host = process as unknown as { binding(name: string): T; noDeprecation?: boolean | undefined };
  // Under --pending-deprecation the call would warn the user of something that is not theirs to change.
  const mutes = !("noDeprecation" in host);
  try {
    if (mutes) host.noDeprecation = true;
    return host.binding(name);
  } catch {
    return undefined;
  } finally {
    if (mutes) delete host.noDeprecation;
  }
}
