/** Java's `String.matches`. A leading `(?i)` becomes a flag, since JavaScript has no such group. */
export function matchesWhole(pattern: string | RegExp, text: string): boolean {
  const [, flags = "", source] =
    typeof pattern === "string"
      ? (/^(?:\(\?([is]+)\))?(.*)$/s.exec(pattern) ?? [])
      : ["", pattern.flags.replace(/[gym]/g, ""), pattern.source];
  // Compiling it alone first keeps an unbalanced ")" from closing the group round it.
  return new RegExp(`^(?:${new RegExp(source ?? "", flags).source})$`, flags).test(text);
}
