import { peek } from "../model/errors.ts";
import { placeOfFile } from "../model/names.ts";
import type { Class } from "../model/source-facts.ts";
import { brokenTest, type Supervision, type TreeNode } from "../model/tree.ts";
import { isClass } from "./reader/checks.ts";
import { withChildClasses } from "./reader/child-classes.ts";
import { levelsOf } from "./reader/class-level.ts";
import { ClassModel } from "./reader/class-model.ts";
import type { Dialect } from "./reader/dialect.ts";
import { dialectOf } from "./reader/dialect.ts";
import { mistakesTest } from "./reader/mistakes.ts";
import { Suite } from "./reader/shared-annotations.ts";
import { STANDARD } from "./standard/dialect.ts";
import { suiteMethodOf } from "./standard/suite-method.ts";

export interface LoadedFile {
  readonly file: string;
  readonly exports: Record<string, unknown>;
  /** The classes with decorators or a base class that the file declared while it loaded, in order. */
  readonly classes: readonly Class[];
  /**
   * Such classes from the modules that this file was the first to import. One of these runs only if it has `@Suite`.
   */
  readonly imported?: readonly Class[];
}

interface Candidate {
  readonly model: ClassModel;
  dialect: Dialect;
  readonly runs: boolean;
}

/** Builds the tree of the classes in some test files. A mistake in a class becomes an error case. */
export async function collectSuites(files: readonly LoadedFile[], run: Supervision): Promise<TreeNode[]> {
  const candidates = files.flatMap(candidatesOf);
  for (const candidate of candidates) {
    if (suiteMethodOf(candidate.model)) candidate.dialect = await withSuiteMethod(candidate.dialect);
  }
  let nodes: TreeNode[] = [];
  for (const dialect of new Set(candidates.map(({ dialect }) => dialect))) {
    const own = candidates.filter((candidate) => candidate.dialect === dialect);
    nodes = nodes.concat(await build(dialect, own, run));
  }

  const running = candidates.filter(({ runs }) => runs).flatMap(({ model }) => withChildClasses(model));
  const covered = new Set(running.flatMap(({ levels }) => levels.map(({ type }) => type)));
  const neverRun = candidates.filter(({ model, runs }) => !runs && !covered.has(model.type));
  for (const { model, dialect } of neverRun) {
    if (dialect.hasTests(model)) model.mistake(NOT_EXPORTED);
  }
  const broken = [...running, ...neverRun.map(({ model }) => model)].filter(({ mistakes }) => mistakes.length > 0);
  return [...broken.map((model) => mistakesTest(model, model.mistakes)), ...nodes];
}

/** A class with JUnit 3's `suite()` method needs no decorator or base class, so nothing else gives it a dialect. */
async function withSuiteMethod(dialect: Dialect): Promise<Dialect> {
  return dialect === STANDARD ? (await import("./junit/dialect.ts")).JUNIT : dialect;
}

const NOT_EXPORTED =
  'The class has tests that would never run, because it is not exported. Export it from the file\'s top level, or mark it "abstract" if it is only a base class.';

const OWN_CONCURRENCY: Readonly<Record<string, string>> = {
  "specular/testng": 'parallel="methods" in a suite file',
  "specular/jupiter": "@Execution(ExecutionMode.CONCURRENT)",
};

function candidatesOf({ file, exports, classes, imported = [] }: LoadedFile): Candidate[] {
  const exported = exportedClasses(exports);
  const suites = imported.filter(isMarkedAsSuite);
  return [...new Set([...suites, ...classes, ...exported.keys()])].flatMap((type) => {
    const model = new ClassModel(type, file, exported.get(type));
    if (model.isAbstract) return [];
    const dialect = dialectOf(model) ?? STANDARD;
    const ownWay = OWN_CONCURRENCY[dialect.name];
    if (ownWay && model.levels.some((level) => level.get(Suite)?.concurrent !== undefined))
      model.mistake(`"concurrent" of @Suite has no effect on a class of "${dialect.name}". Use ${ownWay} instead.`);
    const isMarked = model.levels[0].uses.some((use) => use.type.runsClass);
    return { model, dialect, runs: isMarked || exported.has(type) };
  });
}

export function isMarkedAsSuite(type: Class): boolean {
  return levelsOf(type)[0]?.has(Suite) === true;
}

/** Such methods give a class without tests a purpose in a run. */
const SUPPORTING = /^(?:(?:Before|After)(?:Suite|Test|Groups)|Listeners)$/;

/** Whether a class is concrete, and neither has tests nor adds anything to those of other classes. */
export function isWithoutTests(type: Class, file: string): boolean {
  const model = new ClassModel(type, file);
  if (model.isAbstract || suiteMethodOf(model) || (dialectOf(model) ?? STANDARD).hasTests(model)) return false;
  const uses = model.levels.flatMap((level) => [...level.uses, ...level.memberUses]);
  return !uses.some((use) => use.type.runsClass || SUPPORTING.test(use.type.name));
}

export function exportedClasses(exports: Record<string, unknown>): Map<Class, string> {
  const found = new Map<Class, string>();
  // In CommonJS, `module.exports` may be the class itself.
  if (isClass(exports)) found.set(exports, "default");
  for (const name of Object.keys(exports ?? {})) {
    const value = peek(exports, name);
    if (isClass(value) && !found.has(value)) found.set(value, name);
  }
  return found;
}

async function build(dialect: Dialect, candidates: readonly Candidate[], run: Supervision): Promise<TreeNode[]> {
  const classes = candidates.filter(({ runs }) => runs).map(({ model }) => model);
  const unexported = candidates.filter(({ runs }) => !runs).map(({ model }) => model);
  if (!classes[0]) return [];
  try {
    return await dialect.build(classes, run.settings, unexported, run);
  } catch (error) {
    return [brokenTest(placeOfFile(classes[0].place.file), "initializationError", error)];
  }
}
