const ESCAPES: Record<string, string> = { b: "\b", t: "\t", n: "\n", f: "\f", r: "\r", s: " ", "\n": "" };

function withoutEscapes(text: string): string {
  // Java replaces Unicode escapes first, so one can spell the backslash of another escape.
  return text
    .replace(/\\\\|\\u+([\da-fA-F]{4})/g, (all, hex?: string) =>
      hex ? String.fromCharCode(Number.parseInt(hex, 16)) : all,
    )
    .replace(/\\([0-3][0-7]{2}|[0-7]{1,2}|[\s\S])/g, (_, code: string) =>
      /^[0-7]/.test(code) ? String.fromCharCode(Number.parseInt(code, 8)) : (ESCAPES[code] ?? code),
    );
}

/** The value of a string, a text block or a character. */
export function textValue(literal: string): string {
  if (!literal.startsWith('"""')) return withoutEscapes(literal.slice(1, -1));
  const lines = literal.slice(literal.indexOf("\n") + 1, -3).split("\n");
  const counted = lines.filter((line, index) => line.trim() !== "" || index === lines.length - 1);
  const indent = Math.min(...counted.map((line) => line.length - line.trimStart().length));
  return withoutEscapes(lines.map((line) => line.slice(indent).trimEnd()).join("\n"));
}

/** The value of an integer literal. Those in other bases than ten may set the sign bit. */
export function integerValue(literal: string): bigint {
  const digits = literal.replace(/_|l$/gi, "").replace(/^0(?=\d)/, "0o");
  return /^0\D/.test(digits) ? BigInt.asIntN(/l$/i.test(literal) ? 64 : 32, BigInt(digits)) : BigInt(digits);
}

export function floatingValue(literal: string): number {
  const digits = literal.replace(/_|[fd]$/gi, "");
  const [, whole, fraction = "", exponent] = /^0x([\da-f]*)\.?([\da-f]*)p(.+)$/i.exec(digits) ?? [];
  if (exponent === undefined) return Number(digits);
  return (Number.parseInt(whole + fraction, 16) / 16 ** fraction.length) * 2 ** Number(exponent);
}
