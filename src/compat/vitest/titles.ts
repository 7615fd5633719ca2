import { isObject } from "../../util/guards.ts";

/** Vitest's own printing of values in titles. */
export interface TitlePrinter {
  format(placeholder: string, value: unknown): string;
  display(value: unknown): string;
}

export function titleOf(name: unknown): string {
  return typeof name === "function" ? name.name || "<anonymous>" : String(name);
}

/** Fills `%s` and its kin from the row's values in turn, and `$name` or `$0` by path. */
export function titleOfRow(template: string, values: readonly unknown[], index: number, print: TitlePrinter): string {
  const [first] = values;
  const hasFields = isObject(first) && !Array.isArray(first);
  let next = 0;
  return template.replace(/%[%#$sdjifoOc]|\$[$\w.]+/g, (placeholder) => {
    if (placeholder === "%#") return String(index);
    if (placeholder === "%$") return String(index + 1);
    if (placeholder === "%%") return "%";
    if (placeholder.startsWith("%")) {
      const value = values[next++];
      return placeholder === "%f" && Object.is(value, -0) ? "-0" : print.format(placeholder, value);
    }
    const path = placeholder.slice(1);
    const element = /^\d+$/.test(path) ? values[Number(path)] : undefined;
    if (!hasFields) return /^\d+$/.test(path) ? print.display(element) : placeholder;
    const field = path.split(".").reduce<unknown>((owner, key) => Object(owner)[key], first);
    return print.display(field === undefined ? element : field);
  });
}

/** The rows of `each` or `for`. A tagged template gives an object for each line below its heading. */
export function rowsOf(table: readonly unknown[], cells: readonly unknown[]): readonly unknown[] {
  if (cells.length === 0) return table;
  const [heading = ""] = table.join("").trim().split("\n");
  const names = heading.replaceAll(" ", "").split("|");
  return Array.from({ length: Math.floor(cells.length / names.length) }, (_, row) =>
    Object.fromEntries(names.map((name, column) => [name, cells[row * names.length + column]])),
  );
}
