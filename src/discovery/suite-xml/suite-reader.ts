import { readdirSync } from "node:fs";
import { basename, dirname, resolve } from "node:path";
import { UsageError } from "../../model/errors.ts";
import { didYouMean } from "../../model/spelling.ts";
import {
  type ClassReference,
  type ClassSpec,
  DATA_PROVIDER_THREAD_COUNT,
  type Parallelism,
  type ParameterTexts,
  SEQUENTIAL,
  type SuiteSpec,
  type TestSpec,
} from "../../model/suite-spec.ts";
import { exists, realPath } from "../../platform/paths.ts";
import { projectPath } from "../../platform/project-path.ts";
import type { ClassIndex } from "./class-index.ts";
import { type Element, readSuite } from "./element.ts";

/** What a suite passes on to the suites of its `<suite-files>`. */
type Inherited = Pick<SuiteSpec, "parameters" | "listeners">;

/** The packages of listeners that only write reports, so that a suite has the same results without them. */
const JAVA_REPORTERS =
  /^(org\.testng\.reporters|io\.qameta\.allure|ru\.yandex\.qatools\.allure|org\.uncommons\.reportng|com\.aventstack|com\.epam\.reportportal)\./;

/** Turns suite files into what the workers run. */
export class SuiteReader {
  /** In running order: the suites that a file includes come before its own tests. */
  readonly suites: SuiteSpec[] = [];
  /** A message for each `<package>` without a test file. TestNG runs the rest of such a suite. */
  readonly emptyPackages = new Set<string>();
  readonly warnings = new Set<string>();
  readonly #read = new Set<string>();

  constructor(
    private readonly root: string,
    private readonly classes: ClassIndex,
    /** The values of `-D`, which stand for `${name}` in a parameter's value. */
    private readonly properties: ParameterTexts,
  ) {}

  add(given: string): void {
    const path = resolve(this.root, given);
    if (!exists(path))
      throw new UsageError(`The suite file ${projectPath(this.root, path)} does not exist.${hintFor(path)}`);
    this.#addFile(realPath(path), { parameters: {}, listeners: [] }, []);
  }

  #addFile(path: string, parent: Inherited, including: readonly string[]): void {
    if (this.#read.has(path)) return;
    this.#read.add(path);
    const suite = readSuite(path, projectPath(this.root, path));
    this.#checkExecution(suite);
    const own: Inherited = {
      parameters: this.#parametersOf(suite, parent.parameters),
      listeners: [...parent.listeners, ...suite.all("listeners", "listener").flatMap((each) => this.#listenerOf(each))],
    };
    for (const element of suite.all("suite-files", "suite-file")) {
      const given = element.text("path").replaceAll("\\", "/");
      const found = [dirname(path), this.root].map((folder) => resolve(folder, given)).find(exists);
      if (!found)
        throw element.error(`The suite file "${given}" does not exist.${hintFor(resolve(dirname(path), given))}`);
      const chain = [...including, path];
      if (chain.includes(realPath(found)))
        throw element.error(`"${given}" includes this file in turn. Remove one <suite-file>.`);
      this.#addFile(realPath(found), own, chain);
    }
    const names = new Set<string>();
    const tests = suite.all("test").flatMap((test, index) => {
      const name = test.text("name") || `Test ${index + 1}`;
      if (names.has(name)) throw test.error(`Another <test> of this suite is called "${name}". Rename one.`);
      names.add(name);
      return test.flag("enabled") === false ? [] : this.#testOf(test, name, suite, own.parameters);
    });
    const continues = suite.choice("configfailurepolicy", "skip", "continue") === "continue";
    const isOn = (key: string) => suite.text(key).toLowerCase() === "true";
    const sharedLimit = isOn("share-thread-pool-for-data-providers") ? "shared" : "own";
    this.suites.push({
      ...own,
      ...this.#parallelismOf(suite, SEQUENTIAL),
      name: suite.text("name") || basename(path),
      continues,
      dataProviderThreadCount: this.#count(suite, "data-provider-thread-count", DATA_PROVIDER_THREAD_COUNT),
      rowLimit: isOn("use-global-thread-pool") ? "global" : sharedLimit,
      verbose: Number(/^-?\d+$/.exec(suite.text("verbose"))?.[0] ?? 1),
      tests,
    });
  }

  #testOf(test: Element, name: string, suite: Element, inherited: ParameterTexts): TestSpec {
    this.#checkExecution(test);
    const parameters = this.#parametersOf(test, inherited);
    const both = (...path: string[]) => [...suite.all(...path), ...test.all(...path)];
    const flag = (key: string) => test.flag(key) ?? suite.flag(key);
    const definitions = both("groups", "define");
    const named = test.all("classes").flatMap((list) => {
      const shared = this.#parametersOf(list, parameters);
      return list.all("class").map((each) => this.#classOf(each, shared));
    });
    const packaged = both("packages", "package").flatMap((element) =>
      this.#filesOf(element).map((file) => ({ file, at: element.at, includes: [], excludes: [], parameters })),
    );
    const [timeOut, ...more] = [test, suite].find((each) => each.text("time-out"))?.numbers("time-out") ?? [];
    if (more.length > 0) throw test.error("time-out is one number of milliseconds. Write it without spaces.");
    return {
      ...this.#parallelismOf(test, this.#parallelismOf(suite, SEQUENTIAL)),
      name,
      parameters,
      classes: [...merged(named), ...packaged],
      includedGroups: expanded(both("groups", "run", "include"), definitions),
      excludedGroups: expanded(both("groups", "run", "exclude"), definitions),
      groupDependencies: both("groups", "dependencies", "group").map((group) => [
        group.text("name"),
        group.words("depends-on").map((word) => group.pattern(word)),
      ]),
      preserveOrder: flag("preserve-order") ?? true,
      groupByInstances: flag("group-by-instances") ?? false,
      skipFailedInvocations: flag("skipfailedinvocationcounts") ?? false,
      timeOut,
    };
  }

  #listenerOf(element: Element): ClassReference[] {
    try {
      return [this.classes.find(element, "class-name")];
    } catch (error) {
      const name = element.text("class-name");
      if (!JAVA_REPORTERS.test(name)) throw error;
      this.warnings.add(
        `${element.at}: ${name} is a Java reporter, so it is left out. Remove it, and use --reporter or --junit.`,
      );
      return [];
    }
  }

  #filesOf(element: Element): string[] {
    const files = this.classes.filesOf(element);
    if (typeof files !== "string") return files;
    this.emptyPackages.add(`${element.at}: ${files}`);
    return [];
  }

  #classOf(element: Element, inherited: ParameterTexts): ClassSpec {
    const parameters = element
      .all("methods")
      .reduce((all, methods) => this.#parametersOf(methods, all), this.#parametersOf(element, inherited));
    const includes = element.all("methods", "include").map((include) => ({
      pattern: include.pattern(),
      at: include.at,
      description: include.raw("description"),
      rows: include.numbers("invocation-numbers"),
      parameters: this.#parametersOf(include, {}),
    }));
    const excludes = element.all("methods", "exclude").map((exclude) => exclude.pattern());
    return { ...this.classes.find(element, "name"), includes, excludes, parameters };
  }

  #parametersOf(element: Element, inherited: ParameterTexts): ParameterTexts {
    const own = element
      .all("parameter")
      .map((parameter) => [parameter.text("name"), this.#expand(parameter.raw("value"))]);
    return { ...inherited, ...Object.fromEntries(own) };
  }

  #expand(text = ""): string {
    return text.replace(/\$\{([^}]+)\}/g, (whole, name) =>
      Object.hasOwn(this.properties, name) ? String(this.properties[name]) : whole,
    );
  }

  #parallelismOf(element: Element, inherited: Parallelism): Parallelism {
    const mode = element.choice("parallel", "none", "false", "true", "methods", "tests", "classes", "instances");
    const parallel = mode === "true" ? "methods" : mode === "false" ? "none" : (mode ?? inherited.parallel);
    const isUsed = parallel !== "none" || /^[1-9]/.test(element.text("thread-count"));
    return {
      parallel,
      threadCount: isUsed ? this.#count(element, "thread-count", inherited.threadCount) : inherited.threadCount,
    };
  }

  /** A build tool often fills a count in, so one that cannot be read is no reason to stop. */
  #count(element: Element, key: string, otherwise: number): number {
    if (element.raw(key) === undefined) return otherwise;
    const text = this.#expand(element.text(key));
    if (/^0*[1-9]\d*$/.test(text)) return Number(text);
    this.warnings.add(`${element.at}: ${key}="${text}" is not a whole number from 1 up, so ${otherwise} is used.`);
    return otherwise;
  }

  #checkExecution(element: Element): void {
    if (element.flag("junit"))
      throw element.error('junit="true" is not supported. Run JUnit classes without a suite file.');
    if (element.flag("lazy-factory"))
      throw element.error('lazy-factory="true" is not supported. Put costly work in @BeforeClass.');
  }
}

/** A class that one `<test>` names twice runs once, with the methods of both elements. */
function merged(classes: readonly ClassSpec[]): ClassSpec[] {
  const byClass = new Map<string, ClassSpec>();
  for (const spec of classes) {
    const key = `${spec.file}\n${spec.name}`;
    const first = byClass.get(key);
    const includes = first?.includes.length && spec.includes.length ? [...first.includes, ...spec.includes] : [];
    byClass.set(key, first ? { ...first, includes, excludes: [...first.excludes, ...spec.excludes] } : spec);
  }
  return [...byClass.values()];
}

/** The patterns of some groups, with those that a `<define>` of one of their names stands for. */
function expanded(elements: readonly Element[], definitions: readonly Element[]): string[] {
  const patterns = new Set(elements.map((element) => element.pattern()));
  for (const pattern of patterns) {
    for (const definition of definitions.filter((each) => each.text("name") === pattern)) {
      for (const include of definition.all("include")) patterns.add(include.pattern());
    }
  }
  return [...patterns];
}

function hintFor(path: string): string {
  const siblings = exists(dirname(path)) ? readdirSync(dirname(path)).filter((name) => name.endsWith(".xml")) : [];
  return didYouMean(basename(path), siblings) || " Check the path.";
}
