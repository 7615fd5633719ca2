import type { ParameterFacts } from "../model/source-facts.ts";
import { convertible } from "./data-rows.ts";
import { shownPath } from "./errors.ts";
import { jsonArguments, plainValue } from "./json-binding.ts";
import { jsonRowsIn } from "./json-document.ts";
import { requireAtMost } from "./locate.ts";
import type { DataFileOptions } from "./options.ts";
import { targetsOf } from "./targets.ts";
import { textOf } from "./text.ts";

/** V8's longest string is just under 512 MiB. */
const MAX_FILE_MIB = 500;

export function* jsonFileRows(
  file: string,
  parameters: readonly ParameterFacts[] | undefined,
  options: DataFileOptions,
): Generator<unknown> {
  const targets = targetsOf(parameters ?? [], options);
  requireAtMost(MAX_FILE_MIB, file);
  const text = [...textOf(file, options.encoding)].join("");
  for (const row of jsonRowsIn(shownPath(file), text, /\.(jsonl|ndjson)$/i.test(file))) {
    const value =
      parameters || options.types || options.columns ? jsonArguments(row, targets, options) : plainValue(row);
    if (parameters || !Array.isArray(value)) yield value;
    else yield convertible(value, (later) => jsonArguments(row, targetsOf(later, options), options));
  }
}
