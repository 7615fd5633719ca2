import { measure } from "./measure.mjs";
import { banner, csvCell, escapeHtml, greeting, positions, preview, stored, unescapeHtml } from "./text.mjs";

measure("tuned", (g) => ({
  "half of a surrogate pair": [g.unicodeStrings, (text) => preview(text).isWellFormed()],
  "a pattern in a replacement": [g.strings, (name) => greeting(name) === `Dear ${name},`],
  "unescaping twice": [g.strings, (text) => unescapeHtml(escapeHtml(text)) === text],
  "upper case that is longer": [g.strings, (text) => banner(text, 200).length === 200],
  "an unquoted carriage return": [g.strings, (text) => /^"|^[^\r\n]*$/.test(csvCell(text))],
  "__proto__ as a key": [g.lists(g.strings), (words) => Object.keys(positions(words)).length === new Set(words).size],
  "a combining accent": [g.strings, (text) => stored(text).text.length >= stored(text).length],
}));
