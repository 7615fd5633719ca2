import { counted } from "../util/counted.ts";
import type { Mapping } from "./resolve/port/port.ts";

export interface Summary {
  readonly out: string;
  readonly written: number;
  /** For each test method of the written files, why it is pending. */
  readonly tests: readonly (readonly string[])[];
  /** Files that were left as they are. */
  readonly existing: readonly string[];
  /** Each names a file that could not be converted, and says why. */
  readonly failures: readonly string[];
  readonly unreadMappings: readonly Mapping[];
}

const SHOWN_AT_MOST = 20;

/** What to do about each kind of cause. */
const ADVICE: readonly (readonly [RegExp, string])[] = [
  [
    /^unknown type/,
    "For an unknown type, add its Java file to the paths, or say where it lives now with --map PACKAGE=MODULE.",
  ],
  [/^the port has no/, "Where the port has no such class or member, add it there and migrate again with --force."],
  [/./, 'Search the output for "TODO(migrate)". Each comment holds the Java that is left to rewrite.'],
];

/** The causes of pending tests, most frequent first. A test counts once for each kind of cause. */
export function causesOf(tests: Summary["tests"]): { cause: string; count: number; example: string | undefined }[] {
  const causes = new Map<string, { cause: string; count: number; example: string | undefined }>();
  for (const reasons of tests) {
    for (const [cause = "", example] of new Map(
      reasons.map((reason) => reason.split(/: (.*)/s) as [string, string]).reverse(),
    )) {
      const entry = causes.get(cause) ?? { cause, count: 0, example };
      causes.set(cause, entry);
      entry.count++;
    }
  }
  return [...causes.values()].sort((a, b) => b.count - a.count || (a.cause < b.cause ? -1 : 1));
}

export function summaryText({ out, written, tests, existing, failures, unreadMappings }: Summary): string {
  const pending = tests.filter((reasons) => reasons.length > 0).length;
  const causes = causesOf(tests);
  const width = String(causes[0]?.count).length;
  const shown = causes
    .slice(0, SHOWN_AT_MOST)
    .map(
      ({ cause, count, example }) => `  ${String(count).padStart(width)}  ${cause}${example ? ` (${example})` : ""}`,
    );
  if (causes.length > shown.length) shown.push(`  and ${counted(causes.length - shown.length, "rarer cause")}`);
  const advice = ADVICE.filter(([kind]) => causes.some(({ cause }) => kind.test(cause))).map(([, text]) => text);
  const sections = [
    unreadMappings.map(
      ({ from, to }) =>
        `Warning: found no TypeScript declarations in ${to}, so calls of ${from} keep their Java form unchecked.`,
    ),
    failures,
    existing.length === 0
      ? []
      : [...existing.map((file) => `${file} exists, and was left as it is.`), "Pass --force to replace what exists."],
    [`Wrote ${counted(written, "file")} to ${out}.`, `Tests: converted ${tests.length - pending}, pending ${pending}`],
    causes.length === 0 ? [] : ["Why tests are pending:", ...shown],
    [
      ...advice,
      ...(written > 0
        ? [`Run the tests with: npx --no-install specular ${/^[\w./-]+$/.test(out) ? out : JSON.stringify(out)}`]
        : []),
    ],
  ];
  return `${sections
    .filter((lines) => lines.length > 0)
    .map((lines) => lines.join("\n"))
    .join("\n\n")}\n`;
}
