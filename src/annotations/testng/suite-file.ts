import { UsageError } from "../../model/errors.ts";
import { placeOfFile } from "../../model/names.ts";
import type { Class } from "../../model/source-facts.ts";
import { didYouMean } from "../../model/spelling.ts";
import type { ClassReference, ClassSpec, SuiteSpec, TestSpec } from "../../model/suite-spec.ts";
import { brokenTest, type Supervision, type Test, type TreeNode } from "../../model/tree.ts";
import { projectPath } from "../../platform/project-path.ts";
import { exportedClasses, type LoadedFile } from "../collect.ts";
import { withChildClasses } from "../reader/child-classes.ts";
import { ClassModel } from "../reader/class-model.ts";
import { dialectOf } from "../reader/dialect.ts";
import { mistakesTest } from "../reader/mistakes.ts";
import { buildSuites, TESTNG } from "./dialect.ts";
import { TestClasses } from "./instances.ts";
import type { BlockDefinition, ListedClass } from "./plan.ts";

/** Builds the tree that suite files describe. `files` are the loaded files that hold their classes. */
export async function collectFromSuiteFiles(
  suites: readonly SuiteSpec[],
  files: readonly LoadedFile[],
  run: Supervision,
): Promise<TreeNode[]> {
  const finder = new ClassFinder(files, run.settings.root);
  const definitions = suites.map((suite) => ({
    ...suite,
    listeners: suite.listeners.flatMap((reference) => finder.classAt(reference) ?? []),
    blocks: suite.tests.map((test) => blockOf(test, finder)),
  }));
  const nodes = await buildSuites(run, definitions, new TestClasses());
  const listed = new Set(
    definitions.flatMap(({ blocks }) => blocks.flatMap(({ listedClasses }) => listedClasses.map(({ model }) => model))),
  );
  const broken = [...listed].flatMap(withChildClasses).filter(({ mistakes }) => mistakes.length > 0);
  return [...finder.failures.values(), ...broken.map((model) => mistakesTest(model, model.mistakes)), ...nodes];
}

function blockOf(test: TestSpec, finder: ClassFinder): BlockDefinition {
  const listedClasses = new Map<ClassModel, ListedClass>();
  for (const spec of test.classes) {
    // If both a `<class>` and a `<package>` select a class, the `<class>` element decides how it runs.
    for (const model of finder.modelsOf(spec))
      if (!listedClasses.has(model)) listedClasses.set(model, { ...spec, model });
  }
  return { ...test, listedClasses: [...listedClasses.values()], isHeading: true };
}

class ClassFinder {
  /** An error case for each message. */
  readonly failures = new Map<string, Test>();
  readonly #models = new Map<Class, { model: ClassModel; dialect: string | undefined }>();

  constructor(
    private readonly files: readonly LoadedFile[],
    private readonly root: string,
  ) {}

  classAt(reference: ClassReference): Class | undefined {
    const loaded = this.files.find(({ file }) => file === reference.file);
    // A file that failed to load has been reported.
    if (!loaded) return undefined;
    const exported = exportedClasses(loaded.exports);
    const all = [...exported.keys(), ...loaded.classes];
    const found =
      all.find((type) => type.name === reference.name) ?? all.find((type) => exported.get(type) === reference.name);
    const hint =
      didYouMean(
        reference.name,
        all.map(({ name }) => name),
      ) || " Export it.";
    if (!found)
      this.#fail(reference, `${projectPath(this.root, reference.file)} has no class ${reference.name} to run.${hint}`);
    return found;
  }

  modelsOf(spec: ClassSpec): ClassModel[] {
    const { name, file } = spec;
    if (name === undefined) {
      const loaded = this.files.find((each) => each.file === file);
      const types = loaded ? [...exportedClasses(loaded.exports).keys()] : [];
      const declared = (type: Class) => loaded?.classes.indexOf(type) ?? 0;
      return types
        .sort((a, b) => declared(a) - declared(b))
        .map((type) => this.#read(type, file))
        .flatMap(({ model, dialect }) => (dialect === TESTNG.name && !model.isAbstract ? model : []));
    }
    const reference = { ...spec, name };
    const type = this.classAt(reference);
    if (!type) return [];
    const { model, dialect } = this.#read(type, file);
    // As in Java, an abstract class is skipped. Its hooks run with the classes that extend it.
    if (dialect === TESTNG.name) return model.isAbstract ? [] : [model];
    const uses = dialect === undefined ? "has no TestNG decorator" : `uses the decorators of "${dialect}"`;
    this.#fail(
      reference,
      `${name} ${uses}, and a suite file runs only TestNG classes. Import them from "${TESTNG.name}".`,
    );
    return [];
  }

  #read(type: Class, file: string): { model: ClassModel; dialect: string | undefined } {
    let known = this.#models.get(type);
    if (!known) {
      const model = new ClassModel(type, file);
      known = { model, dialect: dialectOf(model)?.name };
      this.#models.set(type, known);
    }
    return known;
  }

  #fail({ at, file, name }: ClassReference, problem: string): void {
    const place = { ...placeOfFile(file), suite: name };
    this.failures.set(problem, brokenTest(place, "initializationError", new UsageError(`${at}: ${problem}`)));
  }
}
