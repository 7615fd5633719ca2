import type { Failure, Location } from "./protocol.ts";

/** Something to show in the source. All of it is plain text. */
export interface Problem {
  readonly text: string;
  readonly location?: Location | undefined;
  readonly diff?: Failure["diff"];
  readonly frames?: readonly { readonly name: string; readonly location: Location }[];
}

function textOf({ kind, type, message, comparison, diff, causes = [] }: Failure): string {
  const head = kind === "failure" && message ? message : [type, message].filter(Boolean).join(": ");
  const sides = comparison && !diff ? [`Expected: ${comparison.expected}\nActual:   ${comparison.actual}`] : [];
  return [head.trimEnd(), ...sides, ...causes.map((cause) => `Caused by: ${textOf(cause)}`)].join("\n\n");
}

/** A property or an `assertAll` has the comparison among its causes. */
function firstDiff({ diff, causes = [] }: Failure): Failure["diff"] {
  return diff ?? (causes.length === 1 && causes[0] ? firstDiff(causes[0]) : undefined);
}

export function problemOf(failure: Failure, fallback?: Location): Problem {
  const frames = failure.frames.flatMap((frame) => {
    const [, name, file, line, column] = /^at (.*?) \((.*):(\d+):(\d+)\)$/.exec(frame) ?? [];
    return name && file ? { name, location: { file, line: Number(line), column: Number(column) } } : [];
  });
  return { text: textOf(failure), location: failure.location ?? fallback, diff: firstDiff(failure), frames };
}
