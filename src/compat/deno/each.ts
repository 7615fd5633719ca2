import { argumentsOf } from "../../model/rows.ts";

const TOKEN = /%[sdifjoO#%]|\$(\w+(?:\.\w+)*)/g;

function asJson(value: unknown): string {
  try {
    return String(JSON.stringify(value));
  } catch {
    return String(value);
  }
}

const asText = (value: unknown): string => (typeof value === "string" ? value : asJson(value));

/** Fills in the name of one row's test, as Deno does. */
export function nameOfRow(template: string, row: unknown, index: number): string {
  const values = [...argumentsOf(row)];
  return template.replace(TOKEN, (token, path: string | undefined) => {
    if (path) return asText(path.split(".").reduce((owner, key) => Object(owner)[key], row));
    if (token === "%%") return "%";
    if (token === "%#") return String(index);
    const value = values.shift();
    if (token === "%s") return String(value);
    if (token === "%f") return String(Number(value));
    if (token === "%d" || token === "%i") return String(Math.trunc(Number(value)));
    return token === "%j" ? asJson(value) : asText(value);
  });
}
