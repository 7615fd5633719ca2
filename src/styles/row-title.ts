import { pretty } from "../equality/pretty.ts";
import { peek } from "../model/errors.ts";

const PLACEHOLDER = /%[sdifjop#$%]|\$[A-Za-z_]\w*(?:\.\w+)*/g;

/** Fills Jest's placeholders (`%s`, `%#`, `$field`) from a row. `undefined` when the name has none. */
export function rowTitle(name: string, args: readonly unknown[], index: number): string | undefined {
  let next = 0;
  const title = name.replace(PLACEHOLDER, (placeholder) => {
    if (placeholder === "%%") return "%";
    if (placeholder === "%#") return String(index);
    if (placeholder === "%$") return String(index + 1);
    if (placeholder.startsWith("$")) return field(args[0], placeholder);
    if (next >= args.length) return placeholder;
    const value = args[next++];
    if (placeholder === "%i" && typeof value === "number") return String(Math.trunc(value));
    return "%s%d%i%f".includes(placeholder) ? plain(value) : pretty(value);
  });
  return title === name ? undefined : title;
}

function field(row: unknown, placeholder: string): string {
  const keys = placeholder.slice(1).split(".");
  if (typeof row !== "object" || row === null || !((keys[0] as string) in row)) return placeholder;
  return plain(keys.reduce<unknown>(peek, row));
}

function plain(value: unknown): string {
  return typeof value === "string" ? value : pretty(value);
}
