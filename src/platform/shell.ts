const PLAIN = /^[\w@+:./-][\w@+=:,./#-]*$/;
const CONTROL = /\p{Cc}/u;

function quoteForPosix(word: string): string {
  if (!CONTROL.test(word)) return `'${word.replaceAll("'", "'\\''")}'`;
  const spell = (char: string) => encodeURIComponent(char).replaceAll("%", "\\x");
  return `$'${word.replace(/['\\]/g, "\\$&").replace(/\p{Cc}/gu, spell)}'`;
}

// Double quotes suit both cmd and PowerShell, as long as neither finds anything in them to expand.
function quoteForWindows(word: string): string {
  const text = word.replace(/\p{Cc}/gu, "?");
  return /["$`%!\u201c-\u201e]|\\$/.test(text) ? `'${text.replace(/['\u2018-\u201b]/g, "$&$&")}'` : `"${text}"`;
}

/** Joins words into a line that the user's shell splits into the same words and expands nothing in. */
export function shellLine(words: readonly string[], platform: string = process.platform): string {
  const quote = platform === "win32" ? quoteForWindows : quoteForPosix;
  return words.map((word) => (PLAIN.test(word) ? word : quote(word))).join(" ");
}
