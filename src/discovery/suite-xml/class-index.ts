import { dirname } from "node:path";
import { NO_FACTS } from "../../loader/scan/facts.ts";
import { Scanner } from "../../loader/scan/scanner.ts";
import { didYouMean } from "../../model/spelling.ts";
import { type ClassReference, wholeMatch } from "../../model/suite-spec.ts";
import { projectPath } from "../../platform/project-path.ts";
import { GAP, readText } from "../text-search.ts";
import type { Element } from "./element.ts";

const AFTER_CLASS = new RegExp(String.raw`\bclass(?=(?:${GAP})+([\p{ID_Continue}$]+))`, "gu");

type Candidates = Map<string, string[]>;

/** Finds the classes and packages that a suite file names, by the syntax and the folders of the project's scripts. */
export class ClassIndex {
  readonly #scanner: Scanner;
  readonly #tests: Candidates;
  #others: Candidates | undefined;

  constructor(
    private readonly root: string,
    private readonly testFiles: readonly string[],
    /** Searched only for a class that no test file declares, such as a listener. */
    private readonly allScripts: () => readonly string[],
  ) {
    this.#scanner = new Scanner(root);
    this.#tests = candidatesIn(testFiles);
  }

  /** The last part of a Java name is the class. The rest settles which of several files is meant. */
  find(element: Element, attribute: string): ClassReference {
    const given = element.text(attribute);
    const parts = given.split(".");
    const simple = parts.pop() ?? "";
    // Java calls a nested class Outer$Inner.
    for (const name of new Set([simple, simple.replace(/^.*\$/, "")])) {
      const files = this.#declaring(name, this.#tests) ?? this.#declaring(name, this.#inAllScripts());
      if (!files) continue;
      const scores = files.map((file) => this.#closeness(file, parts, simple));
      const [file, ...rivals] = files.filter((_, index) => scores[index] === Math.max(...scores)) as [
        string,
        ...string[],
      ];
      if (rivals.length === 0) return { name, file, at: element.at };
      const paths = [file, ...rivals].map((each) => projectPath(this.root, each));
      const example = [...this.#foldersOf(file), stemOf(file), name].join(".");
      throw element.error(
        `"${given}" could be the class in ${paths.join(" or in ")}. Put its folders and file before it, as in "${example}".`,
      );
    }
    const hintFrom = (candidates: Candidates) =>
      didYouMean(
        simple,
        [...candidates.keys()].filter((name) => name !== simple && this.#declaring(name, candidates)),
      );
    const hint = hintFrom(this.#tests) || hintFrom(this.#inAllScripts());
    throw element.error(
      `No file of the project declares the class "${given}".${hint || " Correct the name, or remove the element."}`,
    );
  }

  /**
   * The test files of a package: those in the folders that end as its name does, with as many parts as any matches. If
   * there is no such folder, it returns a message that says so.
   */
  filesOf(element: Element): string[] | string {
    const given = element.text("name");
    const isDeep = /(^|\.)\*$/.test(given);
    const parts = given.split(".").filter((part) => part !== "*" && part !== "");
    const [includes, excludes] = ["include", "exclude"].map((name) =>
      element.all(name).map((each) => wholeMatch(each.pattern())),
    );
    for (let length = parts.length; length >= Math.min(1, parts.length); length--) {
      const tail = parts.slice(parts.length - length);
      const members = this.testFiles.flatMap((file) => {
        const folders = this.#foldersOf(file);
        const ends = isDeep ? [...folders.keys(), folders.length] : [folders.length];
        const end = ends.find((each) => sharedEnd(folders.slice(0, each), tail) === length);
        return end === undefined ? [] : { file, name: [...parts, ...folders.slice(end)].join(".") };
      });
      if (members.length === 0) continue;
      const isWanted = (name: string) =>
        (!includes?.length || includes.some((each) => each.test(name))) && !excludes?.some((each) => each.test(name));
      return members.filter(({ name }) => isWanted(name)).map(({ file }) => file);
    }
    const folders = this.testFiles.flatMap((file) => this.#foldersOf(file));
    const last = parts.at(-1) ?? "";
    const fix = folders.includes(last) ? ` For the folders below it, write "${given}.*".` : didYouMean(last, folders);
    return `The package "${given}" has no test file: none lies in a folder called "${last}".${fix || ' Name a folder, or write ".*" for all.'}`;
  }

  /** Keeps what was parsed for the next run. */
  save(): void {
    this.#scanner.save();
  }

  /** The files that declare a class. Failing those, a file with a syntax error may: loading it reports that error. */
  #declaring(name: string, candidates: Candidates): string[] | undefined {
    const files = candidates.get(name) ?? [];
    const declaring = files.filter((file) => this.#scanner.scanFile(file).classes.some((each) => each.name === name));
    const found = declaring.length > 0 ? declaring : files.filter((file) => this.#scanner.scanFile(file) === NO_FACTS);
    return found.length > 0 ? found : undefined;
  }

  #inAllScripts(): Candidates {
    this.#others ??= candidatesIn(this.allScripts());
    return this.#others;
  }

  #foldersOf(file: string): string[] {
    return projectPath(this.root, dirname(file))
      .split("/")
      .filter((part) => part !== "" && part !== ".");
  }

  /** How many parts of the package agree with the path. A file that is named after the class breaks a tie. */
  #closeness(file: string, parts: readonly string[], name: string): number {
    const folders = this.#foldersOf(file);
    const plain = (text: string) => text.replace(/[-_.]/g, "").toLowerCase();
    const isNamesake = [name, name.replace(/Tests?$/, "")].some((each) => plain(each) === plain(stemOf(file)));
    const paths = [folders, [...folders, stemOf(file)]];
    const shared = Math.max(...paths.map((path) => sharedEnd(path, parts)));
    const isWhole = paths.some((path) => path.length === parts.length && sharedEnd(path, parts) === parts.length);
    return 4 * shared + (isWhole ? 2 : 0) + (isNamesake ? 1 : 0);
  }
}

function stemOf(file: string): string {
  return file.replace(/^.*[\\/]/, "").replace(/\..*$/, "");
}

/** How many last items two lists share. */
function sharedEnd(a: readonly string[], b: readonly string[]): number {
  let count = 0;
  while (count < Math.min(a.length, b.length) && a.at(-1 - count) === b.at(-1 - count)) count++;
  return count;
}

/** The files that may declare a class, by its name. Only those of a name that is asked for need to be parsed. */
function candidatesIn(files: readonly string[]): Candidates {
  const found: Candidates = new Map();
  for (const file of files) {
    const names = new Set(Array.from(readText(file).matchAll(AFTER_CLASS), ([, name = ""]) => name));
    for (const name of names) found.set(name, [...(found.get(name) ?? []), file]);
  }
  return found;
}
