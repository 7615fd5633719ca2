import { dirname } from "node:path";
import { memoize } from "../util/memoize.ts";
import type { Author } from "./authorship.ts";
import { isConfiguredFor, type ProjectFolder, projectAround, RUNNER_NAMES, type RunnerName } from "./runners.ts";

/** What both runners' patterns have found, and what decides between them. */
interface Candidates {
  readonly runner: RunnerName;
  readonly project: ProjectFolder;
  /** What the other runner's patterns match, in its order. */
  readonly compat: readonly string[];
  /** What specular's patterns match, and what the user has named. */
  readonly own: readonly string[];
  readonly named: ReadonlySet<string>;
  /** Whether the user has named the runner with `--compat`. */
  readonly isChosen: boolean;
  /** Whether globals such as `describe` are this runner's, in a file that another could run too. */
  ownsGlobals(file: string): boolean;
  authorOf(file: string): Author;
  declaresNothing(file: string): boolean;
  /** Whether the runner's configuration leaves a file out. */
  isIgnored(file: string): boolean;
  /** Whether a file lies in the output of a build whose sources run. */
  isOutput(file: string): boolean;
}

export interface FileAssignment {
  /** These run by specular's rules. */
  readonly own: string[];
  /** These run by the other runner's rules. The files in the lists below do not run. */
  readonly compat: string[];
  /** Only the other runner's patterns match these, and the project has tests for specular. They need `--compat`. */
  readonly optIn: string[];
  /** These are the tests of another package. */
  readonly nested: string[];
  /** These are named like tests but declare none, as with a check of types. */
  readonly empty: string[];
  /** The runner's configuration leaves these out, a third runner has them, or they run under another extension. */
  readonly ignored: string[];
}

/** The path of a file without what compiling changes. */
const stemOf = (file: string) => file.replace(/\.[cm]?[jt]sx?$/, "");

/** Decides by whose rules each file runs. */
export function assignFiles(candidates: Candidates): FileAssignment {
  const { runner, project, named, isChosen, ownsGlobals, authorOf } = candidates;
  const own = new Set(candidates.own.filter((file) => named.has(file) || !candidates.isOutput(file)));
  const compat = new Set(candidates.compat);
  const stems = new Set(candidates.compat.map(stemOf));
  const hasOwnTests = [...own].some((file) => authorOf(file) === "specular");

  const isNested = memoize((folder: string) => {
    const owner = projectAround(folder);
    if (owner.folder === project.folder || Object.keys(owner.manifest).length === 0) return false;
    return owner.manifest.scripts?.test !== undefined || RUNNER_NAMES.some((name) => isConfiguredFor(name, owner));
  });

  const kindOf = (file: string): keyof FileAssignment => {
    const author = authorOf(file);
    if (!own.has(file)) {
      if (hasOwnTests && !isChosen) return "optIn";
      if (author === "globals" || author === "unknown") return ownsGlobals(file) ? "compat" : "ignored";
      return author === runner ? "compat" : "own";
    }
    // A file that shows no sign of any runner goes with the project's other tests.
    const showsNoRunner = author === "unknown" && (!hasOwnTests || (isChosen && compat.has(file)));
    const isCompat = author === runner || (ownsGlobals(file) && (author === "globals" || showsNoRunner));
    if (!isCompat) return "own";
    if (compat.has(file) || named.has(file)) return "compat";
    if (candidates.isIgnored(file) || stems.has(stemOf(file))) return "ignored";
    if (isNested(dirname(file))) return "nested";
    return candidates.declaresNothing(file) ? "empty" : "compat";
  };

  const assignment: FileAssignment = { own: [], compat: [], optIn: [], nested: [], empty: [], ignored: [] };
  for (const file of new Set([...compat, ...own])) assignment[kindOf(file)].push(file);
  assignment.own.sort();
  return assignment;
}
