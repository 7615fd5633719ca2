import { fullName } from "../model/names.ts";
import { parseTagExpression } from "../model/tag-expression.ts";
import type { Settings, Test } from "../model/tree.ts";
import { projectPath } from "../platform/project-path.ts";
import { type Entry, isTest, isWithin, type TestEntry } from "./entries.ts";
import { type Pick, pickedRows } from "./picks.ts";
import { parseSelector, parseSelectors, selectsSome } from "./selector.ts";
import { parseSurefirePattern } from "./surefire-pattern.ts";

/** Narrows one file to the tests at some lines, or with some selectors. */
export interface Target {
  readonly lines?: readonly number[];
  readonly tests?: readonly string[];
}

/** Which tests to run, beside the groups in `Settings`. A test must satisfy every kind of filter that is given. */
export interface Selection {
  readonly tags?: string | undefined;
  readonly grep?: readonly string[] | undefined;
  readonly tests?: readonly string[] | undefined;
  /** The value of Maven's `-Dtest`. */
  readonly surefire?: string | undefined;
  /** The entries of `--select`, with absolute paths. */
  readonly picks?: readonly Pick[] | undefined;
  /** By absolute path. A file without a target is taken whole. */
  readonly targets?: Readonly<Record<string, Target>> | undefined;
}

/** Whether a test is in an excluded group. Such a test does not run even if a selected test depends on it. */
export function isExcluded(test: TestEntry, settings: Settings): boolean {
  if (test.node.passesGroupFilter !== undefined) return !test.node.passesGroupFilter;
  return settings.excludeGroups.some((group) => test.tags.includes(group));
}

/** Builds the filter. `entries` is the whole tree, in which lines are looked up. */
export function filterOf(
  selection: Selection,
  settings: Settings,
  entries: readonly Entry[],
): (test: TestEntry) => boolean {
  const { includeGroups } = settings;
  const { targets = {}, picks } = selection;
  // An accent may be one character or two, depending on where the text was typed.
  const grep = (selection.grep ?? []).map((text) => text.normalize());
  const tags = selection.tags === undefined ? undefined : parseTagExpression(selection.tags);
  const rowsOf = selection.tests?.length ? parseSelectors(selection.tests) : undefined;
  const surefire = selection.surefire === undefined ? undefined : parseSurefirePattern(selection.surefire);
  const targetFilters = new Map<string, (test: TestEntry) => boolean>();

  function isTargeted(test: TestEntry): boolean {
    const { file } = test.node.place;
    const target = targets[file];
    if (!target) return true;
    const targetFilter = targetFilters.get(file) ?? targetFilterOf(target, file, entries);
    targetFilters.set(file, targetFilter);
    return targetFilter(test);
  }

  return (test) =>
    (test.node.passesGroupFilter ??
      (includeGroups.length === 0 || includeGroups.some((group) => test.tags.includes(group)))) &&
    !isExcluded(test, settings) &&
    (!tags || tags.matches(test.tags)) &&
    (grep.length === 0 || grep.some((text) => namesOf(test).some((name) => name.normalize().includes(text)))) &&
    (!rowsOf || selectsSome(rowsOf(test.node))) &&
    (!picks || selectsSome(pickedRows(picks, test.node))) &&
    (!surefire ||
      surefire({ ...test.node.place, file: projectPath(settings.root, test.node.place.file) }, test.node.name)) &&
    isTargeted(test);
}

/** Notes on each test the rows that `--tests` or `--select` narrows it to. A test that another one depends on runs whole. */
export function selectRows(selected: ReadonlySet<TestEntry>, { tests = [], picks }: Selection): void {
  const picksRows = picks?.some(({ row }) => row);
  if (!picksRows && !tests.some((text) => text.endsWith("]"))) return;
  const rowsOf = picks && picksRows ? (test: Test) => pickedRows(picks, test) : parseSelectors(tests);
  const needed = new Set([...selected].flatMap((test) => test.needs));
  for (const test of selected) {
    const rows = rowsOf(test.node);
    if (rows !== true && rows.length > 0 && !needed.has(test)) test.rows = rows;
  }
}

function namesOf({ node: { place, name, title } }: TestEntry): string[] {
  return [fullName([place.suite, ...place.scopes], name), fullName(place.headings ?? [], title ?? name)];
}

function targetFilterOf({ lines = [], tests = [] }: Target, file: string, entries: readonly Entry[]) {
  const declared = lines.length === 0 ? [] : entries.map((entry) => ({ entry, location: entry.node.site?.() }));
  const inFile = declared.flatMap(({ entry, location }) => (location?.file === file ? [{ entry, ...location }] : []));
  // A line belongs to the last declaration that starts at or before it. A loop declares several on one line.
  const chosen = lines.flatMap((wanted) => {
    const start = inFile.reduce((last, { line }) => (line <= wanted ? Math.max(last, line) : last), 0);
    return inFile.filter(({ line }) => line === start);
  });
  const selectors = tests.map(parseSelector);
  // A selector may match nothing because its test was renamed. The whole file then runs, so that the test does too.
  const own = entries.filter(isTest).filter(({ node }) => node.place.file === file);
  if (selectors.some((matches) => !own.some(({ node }) => matches(node.place, node.name)))) return () => true;
  return (test: TestEntry) =>
    chosen.some(({ entry }) => isWithin(test, entry)) ||
    selectors.some((matches) => matches(test.node.place, test.node.name));
}
