import { UsageError } from "../../model/errors.ts";

const TOKEN = /\/\/.*|\/\*[\s\S]*?\*\/|(["'`])(?:\\.|(?!\1)[^\\])*\1|=>|[\s\S]/g;

/** The parts of the first bracketed list in some code, without comments. */
function firstList(code: string): string[] {
  const parts = [""];
  let depth = 0;
  for (const [token] of code.matchAll(TOKEN)) {
    if (/^\/[/*]/.test(token)) continue;
    if (depth === 0 && token === "=>") return [];
    if (")]}".includes(token) && --depth === 0) break;
    if (depth === 1 && token === ",") parts.push("");
    else if (depth > 0) parts[parts.length - 1] += token;
    if ("([{".includes(token)) depth++;
  }
  return parts.map((part) => part.trim()).filter(Boolean);
}

/** The names that a function takes out of one of its parameters. That is how it asks for fixtures. */
export function destructuredNames(fn: (...args: never[]) => unknown, index: number): string[] {
  const code = String(fn);
  const bare = /^(?:async\s+)?([\w$]+)\s*=>/.exec(code)?.[1];
  const parameter = (bare ? [bare] : firstList(code))[index];
  if (parameter === undefined) return [];
  const names = parameter.startsWith("{") ? firstList(parameter) : undefined;
  if (!names || names.some((name) => name.startsWith("...")))
    throw new UsageError(
      `With fixtures, the context must be destructured name by name, as in ({ task }) => {}, but here it is "${parameter}".`,
    );
  return names.map((name) => name.replace(/\s*[:=][\s\S]*/, "").replace(/^["']|["']$/g, ""));
}
