// Controls, format characters, separators other than the space, lone surrogates and whatever else has no glyph.
// It is a function because creating a pattern with Unicode properties is slow, and most runs never need it.
const invisible = () => /(?! )[\p{Cc}\p{Cf}\p{Cs}\p{Z}\p{Default_Ignorable_Code_Point}\p{Noncharacter_Code_Point}]/gu;
const ESCAPES: Readonly<Record<string, string>> = { "\n": "\\n", "\r": "\\r", "\t": "\\t" };

function escapeCharacter(character: string): string {
  const hex = (character.codePointAt(0) as number).toString(16).toUpperCase();
  return ESCAPES[character] ?? (hex.length > 4 ? `\\u{${hex}}` : `\\u${hex.padStart(4, "0")}`);
}

/** The text on one line, with an escape for each character that would not be seen. */
export function visible(text: string): string {
  if (!/[^ -~]/.test(text)) return text;
  const shown = text.replace(invisible(), escapeCharacter);
  // An accent written apart from its letter looks the same as the composed character.
  return shown === shown.normalize() ? shown : shown.replace(/\p{M}/gu, escapeCharacter);
}

export function quote(text: string): string {
  return `"${/[^ !#-[\]-~]/.test(text) ? visible(text.replace(/["\\]/g, "\\$&")) : text}"`;
}

/** Shows at most `limit` characters, and says how many are left out. */
export function clip(text: string, limit: number, show: (text: string) => string): string {
  if (text.length <= limit) return show(text);
  const kept = text.slice(0, limit).replace(/[\uD800-\uDBFF]$/, "");
  return `${show(kept)}… ${text.length - kept.length} more characters`;
}

export function isIdentifier(key: string): boolean {
  return /^[A-Za-z_$][\w$]*$/.test(key);
}
