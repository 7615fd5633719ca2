// On Windows, Jest takes a backslash in a pattern for a separator unless it escapes a special character. So a
// configuration may build its patterns with `path.join`. specular matches them against paths with forward slashes.
import { sep } from "node:path";

/** The readings of a regular expression for paths. The one as written stays, so that `\d` still means a digit. */
export function readingsOf(source: string, separator: string = sep): string[] {
  if (separator === "/") return [source];
  const slashed = source.replace(/\\([\s\S])/g, (all, next: string) => {
    if (next === "\\") return "/";
    return /[$()*+./?[\]^{|}-]/.test(next) ? all : `/${next}`;
  });
  return [...new Set([source, slashed])];
}

export function slashedGlob(glob: string, separator: string = sep): string {
  return separator === "/" ? glob : glob.replace(/\\(?![$()+.?[\]^{}])/g, "/");
}
