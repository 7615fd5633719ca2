/** One of Deno's own flags, under its long name and without the dashes. */
export interface Flag {
  readonly name: string;
  readonly value?: string | undefined;
}

export interface CommandLine {
  /** Deno itself, as it was typed. */
  readonly program: string;
  readonly subcommand: string;
  readonly flags: readonly Flag[];
  /** The script or package, as it was typed. */
  readonly script: string | undefined;
}

const LONG_NAMES: Readonly<Record<string, string>> = {
  A: "allow-all",
  R: "allow-read",
  W: "allow-write",
  N: "allow-net",
  E: "allow-env",
  S: "allow-sys",
  I: "allow-import",
  P: "permission-set",
  c: "config",
  r: "reload",
  q: "quiet",
  L: "log-level",
  y: "yes",
  p: "package",
  t: "tunnel",
};

/** Flags whose value may be the next word. All others take a value only after "=". */
const TAKES_NEXT_WORD = new Set(
  `cert conditions config cpu-prof-dir cpu-prof-interval cpu-prof-name ext filter host import import-map importmap
  inspect-publish-uid location lock log-level min-dep-age minimum-dependency-age node-modules-linker package port
  preload require seed`.split(/\s+/),
);

/** These start one script, and every word after it is the script's. */
const RUNS_A_SCRIPT = new Set(["run", "x", "watch", "serve"]);
/** These take flags anywhere before "--". */
const RUNS_OTHER_CODE = new Set(["test", "bench", "eval", "repl"]);

/**
 * Reads the command line of a Deno process, whose script got `scriptArguments`. The result is `undefined` if the
 * words do not fit, as when the process has renamed itself.
 */
export function parseCommandLine(words: Iterable<string>, scriptArguments: readonly string[]): CommandLine | undefined {
  const iterator = words[Symbol.iterator]();
  const next = (): string | undefined => iterator.next().value;
  const flags: Flag[] = [];
  let subcommand: string | undefined;
  const program = next() ?? "";
  for (let word = next(); word !== undefined; ) {
    const takesFiles = RUNS_OTHER_CODE.has(subcommand ?? "");
    if (word === "--" && takesFiles) break;
    if (/^-./.test(word) && word !== "--") {
      const found = flagsIn(word);
      const last = found.pop() as Flag;
      word = next();
      const takesNext = last.value === undefined && TAKES_NEXT_WORD.has(last.name) && word?.startsWith("-") === false;
      flags.push(...found, takesNext ? { name: last.name, value: word } : last);
      if (takesNext) word = next();
    } else if (!subcommand && (RUNS_A_SCRIPT.has(word) || RUNS_OTHER_CODE.has(word))) {
      subcommand = word;
      word = next();
    } else if (takesFiles) word = next();
    else {
      const script = word === "--" ? next() : word;
      const fits = scriptArguments.every((argument) => {
        const given = next();
        return given === argument || (given === "--" && next() === argument);
      });
      return fits ? { program, subcommand: subcommand ?? "run", flags, script } : undefined;
    }
  }
  return subcommand && RUNS_OTHER_CODE.has(subcommand) ? { program, subcommand, flags, script: undefined } : undefined;
}

/** One word may hold several short flags, and a value for the last: `-RW=data`, `-cdeno.json`. */
function flagsIn(word: string): Flag[] {
  if (word.startsWith("--")) {
    const [name = "", value] = word.slice(2).split(/=(.*)/s);
    return [{ name, value }];
  }
  const flags: Flag[] = [];
  for (let at = 1; at < word.length; at++) {
    const letter = word[at] as string;
    const name = LONG_NAMES[letter] ?? letter;
    const rest = word.slice(at + 1);
    const isValue = rest !== "" && (TAKES_NEXT_WORD.has(name) || !Object.hasOwn(LONG_NAMES, rest[0] as string));
    if (isValue) return [...flags, { name, value: rest.replace(/^=/, "") }];
    flags.push({ name });
  }
  return flags;
}

export function wordOf({ name, value }: Flag): string {
  if (name === "allow-all") return "-A";
  return value === undefined ? `--${name}` : `--${name}=${value}`;
}
