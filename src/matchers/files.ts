import { wrongKindFailure } from "../assert/kinds.ts";
import { peek } from "../model/errors.ts";
import { Matcher } from "./matcher.ts";
import { type Phrases, stateResult, was } from "./results.ts";

/** A file or folder: a path, relative to the working directory, or a `file:` URL. */
export type Path = string | { readonly href: string; readonly protocol: string };

// The error codes for a path that is missing or denied. Any other error, such as a missing Deno permission, says
// nothing about the file and must not count as "does not exist".
const MISSING = ["ENOENT", "ENOTDIR"];
const DENIED = [...MISSING, "EACCES", "EPERM", "EROFS"];

function accessMatcher(mode: "F_OK" | "R_OK" | "W_OK" | "X_OK", codesForNo: string[], phrases: Phrases): Matcher<Path> {
  return new Matcher((path) => {
    if (typeof path !== "string" && peek(path, "protocol") !== "file:") throw wrongKindFailure(path, "was not a path");
    const { accessSync, constants } = process.getBuiltinModule("node:fs");
    try {
      accessSync(path as string | URL, constants[mode]);
      return stateResult(true, phrases);
    } catch (error) {
      const code = String(peek(error, "code"));
      if (!codesForNo.includes(code)) throw error;
      return stateResult(false, phrases, () => (mode !== "F_OK" && MISSING.includes(code) ? "It does not exist." : ""));
    }
  });
}

/**
 * Matches the path of a file or folder that exists.
 * @example
 * expect(".").should(exist.and(be.readable));
 * expect("no-such-file.txt").shouldNot(exist);
 */
export const exist: Matcher<Path> = accessMatcher("F_OK", MISSING, ["exists", "does not exist"]);
export const readable: Matcher<Path> = accessMatcher("R_OK", DENIED, was("readable"));
export const writable: Matcher<Path> = accessMatcher("W_OK", DENIED, was("writable"));
export const executable: Matcher<Path> = accessMatcher("X_OK", DENIED, was("executable"));
