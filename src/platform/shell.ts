const PLAIN = /^[\w@+:./-][\w@+=:,./#-]*$/;
/** PowerShell splats a word that starts with "@", makes a list at a comma, and splits "-Da.b" at the dot. */
const SPECIAL_TO_POWERSHELL = /^@|,|^-[^-].*[.:]/;
const CONTROL = /\p{Cc}/u;

function quoteForPosix(word: string): string {
  if (PLAIN.test(word)) return word;
  if (!CONTROL.test(word)) return `'${word.replaceAll("'", "'\\''")}'`;
  const spell = (char: string) => encodeURIComponent(char).replaceAll("%", "\\x");
  return `$'${word.replace(/['\\]/g, "\\$&").replace(/\p{Cc}/gu, spell)}'`;
}

// Double quotes suit both cmd and PowerShell, as long as neither finds anything in them to expand.
function quoteForWindows(word: string): string {
  if (PLAIN.test(word) && !SPECIAL_TO_POWERSHELL.test(word)) return word;
  const text = word.replace(/\p{Cc}/gu, "?");
  return /["$`\u201c-\u201e]|%.*%|\\$/.test(text) ? `'${text.replace(/['\u2018-\u201b]/g, "$&$&")}'` : `"${text}"`;
}

/** Joins words into a line that the user's shell splits into the same words and expands nothing in. */
export function shellLine(words: readonly string[], platform: string = process.platform): string {
  return words.map(platform === "win32" ? quoteForWindows : quoteForPosix).join(" ");
}

/**
 * On Windows, puts a `*` in a selector for whatever no quoting protects in all of cmd, PowerShell and Git Bash.
 * PowerShell drops the quotes of a word without spaces when it calls a `.cmd` file, which lays cmd's operators bare.
 */
export function quotableSelector(selector: string, platform: string = process.platform): string {
  if (platform !== "win32") return selector;
  const text = selector.replace(/(?:["$`%!\u201c-\u201e]|\\\\)+/g, "*");
  return text.includes(" ") ? text : text.replace(/[&|<>^]+/g, "*");
}

/** cmd, which runs the scripts of package.json on Windows, leaves single quotes on a path or a glob. */
export function withoutSingleQuotes(word: string, platform: string = process.platform): string {
  return platform === "win32" ? word.replace(/^'(.+)'$/s, (_, inner: string) => inner.replaceAll("''", "'")) : word;
}
