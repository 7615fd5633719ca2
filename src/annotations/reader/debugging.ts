import process from "node:process";

/** Whether this process listens for a debugger. The inspector is loaded only now, because few runs ask. */
export function isDebugged(): boolean {
  try {
    return process.getBuiltinModule("node:inspector").url() !== undefined;
  } catch {
    return false; // Deno has not granted access to the inspector, or Node was built without one.
  }
}
