import type { DataRow, TableOptions } from "../../../data/csv-binding.ts";
import { csvFileRows } from "../../../data/csv-file.ts";
import { csvInlineRows } from "../../../data/csv-inline.ts";
import { locateDataFile } from "../../../data/locate.ts";
import { UsageError } from "../../../model/errors.ts";
import { toList } from "../../reader/checks.ts";
import type { CsvAttributes, CsvFileSourceOptions, CsvSourceOptions } from "./annotations.ts";
import type { ArgumentSource, Row, SourceRequest } from "./argument-source.ts";

export function csvSource(options: CsvSourceOptions, { method, parameters }: SourceRequest): ArgumentSource[] {
  const table = options.textBlock ?? toList(options.value);
  const open = () =>
    rowsOf(csvInlineRows(`@CsvSource of ${method.name}`, table, parameters, tableOptions(options)), options);
  return [{ label: "@CsvSource", open, text: textOf(options) }];
}

export function csvFileSource(
  options: CsvFileSourceOptions,
  { method, parameters, warn }: SourceRequest,
): ArgumentSource[] {
  const comments = options.commentCharacter === undefined ? { commentCharacter: "#", onWarning: warn } : {};
  // There is no class path, so a resource's leading slash stands for the test file's folder.
  const resources = toList(options.resources).map((path) => path.replace(/^\/+/, ""));
  return [...resources, ...toList(options.files)].map((path) => ({
    label: `@CsvFileSource("${path}")`,
    text: textOf(options),
    open() {
      const file = locateDataFile(path, method.site()?.file);
      return rowsOf(csvFileRows(file, parameters, { ...tableOptions(options), ...comments }), options);
    },
  }));
}

function textOf({ types = [] }: CsvAttributes): ArgumentSource["text"] {
  return { from: types.length, fix: 'In the option types, give an enum, a function, "number" or "string" for it.' };
}

function tableOptions(options: CsvAttributes & Pick<TableOptions, "header">): TableOptions {
  const { delimiter, delimiterString, useHeadersInDisplayName } = options;
  if (delimiter && delimiterString) throw new UsageError('Give "delimiter" or "delimiterString", not both.');
  const header = useHeadersInDisplayName ? { header: true, byPosition: options.header === false } : {};
  return { ...options, ...header, delimiter: delimiter ?? delimiterString, asInJUnit: true };
}

function* rowsOf(rows: Iterable<DataRow>, { useHeadersInDisplayName }: CsvAttributes): Generator<Row> {
  for (const row of rows) {
    const { texts } = row;
    const headings = useHeadersInDisplayName ? row.headings : undefined;
    let converted: Pick<Row, "values" | "problem">;
    try {
      converted = { values: row.values() };
    } catch (problem) {
      converted = { values: texts, problem };
    }
    yield { ...converted, texts, headings, isConverted: true };
  }
}
