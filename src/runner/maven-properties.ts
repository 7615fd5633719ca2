import { resolve } from "node:path";
import { takenParameters } from "../discovery/taken-parameters.ts";
import { scriptsUnder } from "../discovery/test-files.ts";
import { parseSurefirePattern } from "../engine/surefire-pattern.ts";
import type { RunSettings } from "./settings.ts";

type Worker = RunSettings["worker"];

/** The properties of Surefire and Failsafe that select tests, and what each does to a run. */
const HONOURED = new Map<string, (worker: Worker, value: string) => Worker>([
  ["test", withPattern],
  ["it.test", withPattern],
  ["groups", (worker, value) => withGroups(worker, value, true)],
  ["excludedGroups", (worker, value) => withGroups(worker, value, false)],
]);

const ALWAYS_RUNS = "specular always runs the tests. To skip them, do not start it";
const NEEDS_TESTS = "A run that finds no tests always fails";

/** The others that people pass by habit, without the prefix "surefire." or "failsafe.", and what to do instead. */
const ADVICE = new Map([
  ...["skipTests", "skipITs", "maven.test.skip"].map((name) => [name, ALWAYS_RUNS] as const),
  ...["failIfNoTests", "failIfNoSpecifiedTests"].map((name) => [name, NEEDS_TESTS] as const),
  ...["testFailureIgnore", "maven.test.failure.ignore"].map(
    (name) => [name, "A failed test always fails the run"] as const,
  ),
  ["rerunFailingTestsCount", "Use --retries"],
  ["skipAfterFailureCount", "Use --bail"],
  ["runOrder", "Use --random-order"],
  ["runOrder.random.seed", "Use --seed"],
  ["forkCount", "Use --workers"],
  ["reuseForks", "Use --isolate"],
  ["suiteXmlFiles", "Use --suite-xml"],
  ["suiteXmlFile", "Use --suite-xml"],
  ["includes", "Name the files, or use --tests"],
  ["includesFile", "Name the files, or use --tests"],
  ["excludes", "Use --exclude"],
  ["excludesFile", "Use --exclude"],
  ["maven.surefire.debug", "Use --inspect"],
]);

const adviceOn = (name: string) => ADVICE.get(name.replace(/^(?:surefire|failsafe)\./, ""));

/**
 * Gives the `-D` flags that Maven users pass by habit their meaning, or else warns that they have none. A name that a
 * test takes as a parameter stays just that.
 */
export function withMavenProperties(settings: RunSettings): { settings: RunSettings; warnings: string[] } {
  const { root, properties, discovery } = settings;
  const known = Object.entries(properties).filter(([name]) => HONOURED.has(name) || adviceOn(name));
  if (known.length === 0) return { settings, warnings: [] };
  const suiteFiles = discovery.suiteXml.map((file) => resolve(root, file));
  const isTaken = takenParameters(
    scriptsUnder(root, root, () => false, true),
    suiteFiles,
  );
  let { worker } = settings;
  const warnings: string[] = [];
  for (const [name, value] of known.filter(([name]) => !isTaken(name))) {
    const apply = HONOURED.get(name);
    if (!apply) warnings.push(`-D${name} is Maven's, and has no effect here. ${adviceOn(name)}.`);
    else if (value.trim() !== "") worker = apply(worker, value);
  }
  return { settings: { ...settings, worker }, warnings };
}

function withPattern(worker: Worker, value: string): Worker {
  parseSurefirePattern(value);
  const { selection } = worker;
  return { ...worker, selection: { ...selection, surefire: [selection.surefire ?? [], value].flat().join(",") } };
}

/** The value is a list of groups, or one of JUnit 5's tag expressions. */
function withGroups(worker: Worker, value: string, includes: boolean): Worker {
  const { settings, selection } = worker;
  const items = value.split(",").flatMap((item) => item.trim() || []);
  if (/[!&|()]/.test(value)) {
    const own = `${includes ? "" : "!"}(${items.join(" | ")})`;
    return { ...worker, selection: { ...selection, tags: selection.tags ? `(${selection.tags}) & ${own}` : own } };
  }
  const groups = includes ? { includeGroups: items } : { excludeGroups: [...settings.excludeGroups, ...items] };
  return { ...worker, settings: { ...settings, ...groups } };
}
