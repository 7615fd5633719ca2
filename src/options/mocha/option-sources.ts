import parser from "yargs-parser";
import { UsageError } from "../../model/errors.ts";

/** The options from one place, by their long names in kebab case. */
export interface OptionSource {
  /** How a message refers to the place. */
  readonly origin: string;
  readonly values: Readonly<Record<string, unknown>>;
}

const words = (text: string) => text.split(" ");

const LISTS = words("extension file global ignore node-option reporter-option require spec watch-files watch-ignore");
const VALUES = words("config fgrep grep jobs opts package reporter retries slow timeout ui compilers");
const SWITCHES = [
  ...words("allow-uncaught async-only bail check-leaks color delay diff dry-run exit fail-hook-affected-tests"),
  ...words("fail-zero forbid-only forbid-pending full-trace growl inline-diffs invert no-colors parallel"),
  ...words("pass-on-failing-test-suite posix-exit-codes recursive sort watch"),
];
/** Flags of Node that Mocha passes on, and that take the next word. */
const NODE_VALUES = words("import loader experimental-loader conditions env-file");

const ALIASES: Readonly<Record<string, string>> = {
  ...{ A: "async-only", b: "bail", c: "color", colors: "color", C: "no-colors", f: "fgrep", g: "grep", G: "growl" },
  ...{ globals: "global", exclude: "ignore", i: "invert", j: "jobs", n: "node-option", p: "parallel", r: "require" },
  ...{ O: "reporter-option", "reporter-options": "reporter-option", R: "reporter", s: "slow", S: "sort" },
  ...{ t: "timeout", timeouts: "timeout", u: "ui", w: "watch", "watch-extensions": "extension" },
};

export const isMochaOption = (name: string): boolean => [LISTS, VALUES, SWITCHES].some((all) => all.includes(name));

export function sourceOfObject(origin: string, given: unknown): OptionSource {
  if (typeof given !== "object" || given === null || Array.isArray(given))
    throw new UsageError(`${origin} must hold one object of Mocha's options, such as { "timeout": 5000 }.`);
  const values: Record<string, unknown> = {};
  for (const [key, value] of Object.entries(given)) {
    const kebab = key.length > 1 ? key.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`) : key;
    const name = key === "_" ? "spec" : Object.hasOwn(ALIASES, kebab) ? (ALIASES[kebab] as string) : kebab;
    if (value === undefined || value === null) continue;
    values[name] = name in values && LISTS.includes(name) ? [values[name], value].flat() : value;
  }
  return { origin, values };
}

export function sourceOfWords(origin: string, given: readonly string[]): OptionSource {
  const spellings = (names: readonly string[]) => [
    ...names,
    ...Object.keys(ALIASES).filter((alias) => names.includes(ALIASES[alias] as string)),
  ];
  const valued = spellings([...LISTS, ...VALUES, ...NODE_VALUES]);
  // Any other flag is one of Node's, which has a value only after "=".
  const others = given
    .flatMap((word) => /^--?([^=]+)$/.exec(word)?.[1] ?? [])
    .filter((name) => !valued.includes(name) && !name.startsWith("no-"));
  const { argv, error } = parser.detailed([...given], {
    configuration: {
      "camel-case-expansion": false,
      "dot-notation": false,
      "short-option-groups": false,
      "parse-positional-numbers": false,
    },
    string: valued,
    narg: Object.fromEntries(valued.map((name) => [name, 1])),
    boolean: [...spellings(SWITCHES), ...others],
  });
  if (error) throw new UsageError(`Cannot read Mocha's flags in ${origin}. ${error.message}. Give that flag a value.`);
  return sourceOfObject(origin, argv);
}

/** Mocha's options from all places. Lists are joined, and otherwise the first place that has a value counts. */
export class OptionSources {
  constructor(readonly all: readonly OptionSource[]) {}

  /** How a message refers to an option. */
  nameOf(name: string): string {
    return `Mocha's "${name}" in ${this.all.find(({ values }) => name in values)?.origin}`;
  }

  refuse(name: string, wanted: string): never {
    throw new UsageError(`${this.nameOf(name)} must be ${wanted}, but is ${JSON.stringify(this.value(name))}.`);
  }

  value(name: string): unknown {
    return [this.all.find(({ values }) => name in values)?.values[name]].flat().at(-1);
  }

  text(name: string): string | undefined {
    const value = this.value(name);
    if (value === undefined || value === false) return undefined;
    return typeof value === "string" || typeof value === "number" ? String(value) : this.refuse(name, "a text");
  }

  isOn(name: string): boolean {
    const value = this.value(name) ?? false;
    if (typeof value === "object") this.refuse(name, "true or false");
    return typeof value === "string" ? value === "true" : Boolean(value);
  }

  /** Commas separate the items too, except in the lists of globs. */
  list(name: string): string[] {
    return [...new Set(this.items(name).map(({ item }) => item))];
  }

  items(name: string): { item: string; origin: string }[] {
    return this.all.flatMap(({ origin, values }) =>
      [values[name] || []].flat().flatMap((value: unknown) => {
        if (typeof value !== "string") {
          const message = `must be a text or a list of texts, but holds ${JSON.stringify(value)}.`;
          throw new UsageError(`Mocha's "${name}" in ${origin} ${message}`);
        }
        return (name === "spec" || name === "ignore" ? [value] : value.split(/ *, */)).map((item) => ({
          item,
          origin,
        }));
      }),
    );
  }
}
