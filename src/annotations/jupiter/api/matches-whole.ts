/** Works like Java's `String.matches`. A leading `(?i)` becomes a flag, because JavaScript has no such group. */
export function matchesWhole(pattern: string | RegExp, text: string): boolean {
  const [, flags = "", source] =
    typeof pattern === "string"
      ? (/^(?:\(\?([is]+)\))?(.*)$/s.exec(pattern) ?? [])
      : ["", pattern.flags.replace(/[gym]/g, ""), pattern.source];
  // The pattern is compiled alone first, so that an unbalanced ")" cannot close the group around it.
  return new RegExp(`^(?:${new RegExp(source ?? "", flags).source})$`, flags).test(text);
}
