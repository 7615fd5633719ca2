import { existsSync } from "node:fs";
import { isGranted } from "./deno/permissions.ts";

/** Like `existsSync`, which on Deno throws, or asks the user, for a path that may not be read. */
export const exists = (path: string): boolean => isGranted("read", path) && existsSync(path);
