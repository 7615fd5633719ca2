import { isObject } from "../../util/guards.ts";

/** Vitest's own printing of values in titles. */
export interface TitlePrinter {
  /** Before Vitest 4 a title is formatted as a whole, so that a "$" in a printed value is filled in too. */
  readonly formatsWhole: boolean;
  format(template: string, ...values: unknown[]): string;
  display(value: unknown): string;
}

export function titleOf(name: unknown): string {
  return typeof name === "function" ? name.name || "<anonymous>" : String(name);
}

/**
 * Fills `%s` and its kin from the row's values in turn, and `$name` or `$0` by path. Titles are the keys of snapshots,
 * so Vitest's oddities are kept, such as that `%%` uses up a value.
 */
export function titleOfRow(template: string, values: readonly unknown[], index: number, print: TitlePrinter): string {
  const [first] = values;
  const hasFields = isObject(first) && !Array.isArray(first);
  const fillPath = (placeholder: string) => {
    const path = placeholder.slice(1);
    const isIndex = /^\d+$/.test(path);
    const field = hasFields ? path.split(".").reduce<unknown>((owner, key) => Object(owner)[key], first) : undefined;
    if (!hasFields && !isIndex) return placeholder;
    return print.display(field === undefined && isIndex ? values[Number(path)] : field);
  };
  const numbered = template.replace(/%[%#$]/g, (sign) =>
    sign === "%%" ? sign : String(index + Number(sign === "%$")),
  );
  if (print.formatsWhole)
    return print.format(numbered, ...values.slice(0, numbered.split("%").length - 1)).replace(/\$[$\w.]+/g, fillPath);
  let next = 0;
  return numbered.replace(/%[%sdjifoOc]|\$[$\w.]+/g, (placeholder) => {
    if (placeholder.startsWith("$")) return fillPath(placeholder);
    const value = values[next++];
    return placeholder === "%f" && Object.is(value, -0) ? "-0" : print.format(placeholder, value);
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
