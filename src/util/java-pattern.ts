/** Compiles a pattern as Java writes it. A leading `(?i)` becomes a flag, because JavaScript has no such group. */
export function javaPattern(pattern: string): RegExp {
  const [, flags = "", source = ""] = /^(?:\(\?([ims]+)\))?(.*)$/s.exec(pattern) ?? [];
  // Without the "u" flag, `\p{L}` would stand for the letters "p{L}".
  return new RegExp(source, /\\p\{/i.test(source) ? `${flags}u` : flags);
}
