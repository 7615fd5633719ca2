import { resolve } from "node:path";
import type { TypeProblem } from "./type-program.ts";

const ERROR = /^(?:(.+?)\((\d+),(\d+)\): )?error (TS\d+: .*)/;
const IMPORTED = /^\s+Imported via .*? from file '(.+?)'(?: with packageId .*| to import .*)?$/;

export interface TscOutput {
  readonly problems: readonly TypeProblem[];
  /** Every file of the program, with those that it imports. */
  readonly imports: ReadonlyMap<string, readonly string[]>;
}

/** Reads what `tsc --pretty false --explainFiles` printed in `folder`. An indented line belongs to the one above it. */
export function readTscOutput(output: string, folder: string): TscOutput {
  const problems: TypeProblem[] = [];
  const imports = new Map<string, string[]>();
  const importsOf = (file: string) => imports.get(file) ?? (imports.set(file, []).get(file) as string[]);
  for (const entry of output.split(/\r?\n(?=\S)/)) {
    const [first = "", ...rest] = entry.trimEnd().split(/\r?\n/);
    const [, where, line, column, text] = ERROR.exec(first) ?? [];
    if (text !== undefined) {
      const file = where && resolve(folder, where);
      problems.push({ file, at: file ? [Number(line), Number(column)] : undefined, text: [text, ...rest].join("\n") });
    } else if (rest.length > 0) {
      const file = resolve(folder, first);
      importsOf(file);
      for (const reason of rest) {
        const importer = IMPORTED.exec(reason)?.[1];
        if (importer) importsOf(resolve(folder, importer)).push(file);
      }
    }
  }
  return { problems, imports };
}
