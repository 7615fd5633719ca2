import { fileURLToPath } from "node:url";
import { FRAMEWORK_FOLDER } from "./installation.ts";

/**
 * The files of the calls that led here, innermost first, without specular's own. The runtime's modules start with
 * "node:" or "ext:". This reads no source map, so it is cheap.
 */
export function callerFiles(depth: number): string[] {
  const { prepareStackTrace, stackTraceLimit } = Error;
  const holder: { stack?: unknown } = {};
  try {
    Error.prepareStackTrace = (_, frames) => frames.map((frame) => (frame.isAsync() ? "" : frame.getFileName()));
    Error.stackTraceLimit = depth;
    Error.captureStackTrace(holder, callerFiles);
    const names: (string | null)[] = Array.isArray(holder.stack) ? holder.stack : [];
    return names
      .map((name) => (name?.startsWith("file:") ? fileURLToPath(name) : (name ?? "")))
      .filter((file) => file !== "" && !file.startsWith(FRAMEWORK_FOLDER));
  } catch {
    return []; // A test has frozen `Error`.
  } finally {
    Reflect.set(Error, "prepareStackTrace", prepareStackTrace);
    Reflect.set(Error, "stackTraceLimit", stackTraceLimit);
  }
}

export const isRuntimeFile = (file: string): boolean => file.startsWith("node:") || file.startsWith("ext:");
