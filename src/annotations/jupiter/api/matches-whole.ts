import { javaPattern } from "../../../util/java-pattern.ts";

/** Works like Java's `String.matches`. */
export function matchesWhole(pattern: string | RegExp, text: string): boolean {
  const { source, flags } = typeof pattern === "string" ? compile(pattern) : pattern;
  return new RegExp(`^(?:${source})$`, flags.replace(/[gym]/g, "")).test(text);
}

/** A pattern that only JavaScript accepts, such as "[[]", has always been accepted here. */
function compile(pattern: string): RegExp {
  try {
    return javaPattern(pattern);
  } catch {
    const [, flags, source = ""] = /^(?:\(\?([ims]+)\))?(.*)$/s.exec(pattern) ?? [];
    return new RegExp(source, flags);
  }
}
