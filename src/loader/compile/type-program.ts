import type { Position } from "../../syntax/positions.ts";

export interface TypeProblem {
  /** `undefined` if it is about the configuration. */
  readonly file: string | undefined;
  readonly at: Position | undefined;
  /** As in "TS2322: Type 'string' is not assignable to type 'number'." */
  readonly text: string;
}

/** What the compiler knows of one file. */
export interface TypeFacts {
  readonly problems: readonly TypeProblem[];
  /** The files that it imports, if only for their types. */
  readonly imports: Iterable<string>;
}

/** The files of one configuration. If it lacks `file`, it takes that in, together with the files that `more` gives. */
export type TypeProgram = (file: string, more: () => readonly string[]) => TypeFacts;

/** These replace the project's own options, which may be meant for a build. */
export const FORCED_OPTIONS = { noEmit: true, allowImportingTsExtensions: true, composite: false, incremental: false };

/** For a project with no tsconfig.json: what the loader can run, checked strictly. */
export function defaultOptions(given: { lib?: readonly string[] | undefined }, version: string): object {
  // Deno's own libraries are unknown to TypeScript.
  const lib = given.lib?.filter((name) => !name.startsWith("deno."));
  return {
    target: "esnext",
    module: "preserve",
    moduleResolution: "bundler",
    moduleDetection: "force",
    jsx: "preserve",
    strict: true,
    resolveJsonModule: true,
    skipLibCheck: true,
    // Since TypeScript 6, the packages in @types count only if they are asked for.
    types: Number.parseInt(version, 10) >= 6 ? ["*"] : undefined,
    ...given,
    lib: lib?.length ? lib : undefined,
  };
}
