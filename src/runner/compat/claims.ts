import type { FileAssignment } from "../../discovery/assign-files.ts";
import type { Authorship } from "../../discovery/authorship.ts";
import type { MixedFiles } from "../../discovery/inventory.ts";
import { RUNNERS, type RunnerName } from "../../discovery/runners.ts";
import { projectPath } from "../../platform/project-path.ts";

/** A runner of the project, whose configuration has been read. Each in turn takes its files from those that are left. */
export interface Claimant {
  /** Whether the `test` script starts it. */
  readonly isTestScript: boolean;
  /** The scripts that its patterns match, among those that the run may take. */
  readonly matched: ReadonlySet<string>;
  claim(offer: Offer): Promise<Claim>;
}

export interface Offer {
  /** The files that would otherwise run by specular's rules. */
  readonly files: readonly string[];
  readonly named: ReadonlySet<string>;
  /** Whether an earlier runner has the file. */
  isTaken(file: string): boolean;
  /** Whether globals such as `describe` are this runner's in the file. */
  ownsGlobals(file: string): boolean;
}

/** `files` are those that the runner leaves. */
export interface Claim extends Pick<MixedFiles, "files" | "compat" | "warnings" | "configuration"> {
  /** More scripts that need no warning that they were passed over, such as set-up files. */
  readonly known: readonly string[];
}

export function leftOutWarning(root: string, files: readonly string[], what: string, advice: string): string[] {
  const names = files.slice(0, 5).map((file) => projectPath(root, file));
  const more = files.length > names.length ? ` and ${files.length - names.length} more` : "";
  return files.length === 0 ? [] : [`Left out ${what}: ${names.join(", ")}${more}. ${advice}`];
}

/** Names the files that look like a runner's tests and do not run. */
export function leftOutWarnings(
  runner: RunnerName,
  assigned: FileAssignment,
  root: string,
  authors: Authorship,
): string[] {
  const { title } = RUNNERS[runner];
  const isNoHelper = (file: string) => !authors.isHelper(file);
  return [
    ...leftOutWarning(
      root,
      assigned.optIn.filter(isNoHelper),
      `what only ${title}'s patterns match`,
      `To run these files too, pass --compat ${runner} or set "compat" in the configuration. "none" hides this warning.`,
    ),
    ...leftOutWarning(
      root,
      assigned.empty.filter(isNoHelper),
      `the files outside ${title}'s ${runner === "mocha" ? "spec" : "patterns"} that declare no tests`,
      "To hide this warning, pass them to --exclude.",
    ),
    ...leftOutWarning(
      root,
      assigned.nested,
      "the tests of packages that have their own settings",
      "Run specular in each package's folder. To hide this warning, pass the folders to --exclude.",
    ),
  ];
}
