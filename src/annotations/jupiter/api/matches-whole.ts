import { javaPattern } from "../../../util/java-pattern.ts";

/** Works like Java's `String.matches`. */
export function matchesWhole(pattern: string | RegExp, text: string): boolean {
  const { source, flags } = typeof pattern === "string" ? javaPattern(pattern) : pattern;
  return new RegExp(`^(?:${source})$`, flags.replace(/[gym]/g, "")).test(text);
}
