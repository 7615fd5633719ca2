export interface CoveredFile {
  /** Relative to the project's folder. */
  readonly file: string;
  /** How often each line ran, and each branch that starts on it. */
  readonly lines: Map<number, { count: number | undefined; readonly branches: number[] }>;
  readonly functions: { readonly name: string; readonly line: number; count: number }[];
}

/** Reads the records that Istanbul's lcov reporter writes. */
export function parseLcov(text: string): CoveredFile[] {
  const files: CoveredFile[] = [];
  /** Functions may share a name, but their counts come in the order of their declarations. */
  let counted = 0;
  for (const [, kind, value = ""] of text.matchAll(/^(SF|FN|FNDA|DA|BRDA):(.*)$/gm)) {
    if (kind === "SF") {
      files.push({ file: value, lines: new Map(), functions: [] });
      counted = 0;
    }
    const { lines, functions } = files.at(-1) ?? {};
    if (kind === "SF" || !lines || !functions) continue;
    const [first, ...rest] = value.split(",");
    const [number, count] = [Number(first), Number(rest.at(-1)) || 0];
    if (kind === "FN") functions.push({ name: rest.join(","), line: number, count: 0 });
    else if (kind === "FNDA") Object.assign(functions[counted++] ?? {}, { count: number });
    else {
      const line = lines.get(number) ?? { count: undefined, branches: [] };
      lines.set(number, line);
      if (kind === "DA") line.count = count;
      else line.branches.push(count);
    }
  }
  return files;
}
