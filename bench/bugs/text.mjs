// Each function has one bug, which its comment names.

/** Cuts a surrogate pair in two. */
export const preview = (text) => (text.length > 8 ? `${text.slice(0, 8)}…` : text);

/** Takes "$&" in the name for a pattern. */
export const greeting = (name) => "Dear {name},".replace("{name}", name);

export const escapeHtml = (text) => text.replaceAll("&", "&amp;").replaceAll("<", "&lt;").replaceAll(">", "&gt;");
/** Restores the ampersand first, and so unescapes twice. */
export const unescapeHtml = (text) => text.replaceAll("&amp;", "&").replaceAll("&lt;", "<").replaceAll("&gt;", ">");

/** Takes the length before a change of case that may lengthen the text. */
export const banner = (text, width) => text.toUpperCase() + " ".repeat(width - text.length);

/** Does not quote a cell for a carriage return. */
export const csvCell = (text) => (/[",\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text);

/** Loses the word "__proto__". */
export function positions(words) {
  const found = {};
  for (const [index, word] of words.entries()) found[word] = index;
  return found;
}

/** Counts before it normalizes, which joins a letter and its accent. */
export const stored = (text) => ({ length: text.length, text: text.normalize("NFC") });
