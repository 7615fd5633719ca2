import { memoize } from "../../util/memoize.ts";
import { displayPath, errorAt } from "../errors.ts";
import { isDeclaration, isTypeScript } from "../resolve/candidates.ts";
import type { Settings } from "../resolve/project.ts";
import type { Resolver } from "../resolve/resolver.ts";
import type { TsNode } from "./ts-node.ts";
import { apiProgram } from "./type-api.ts";
import type { TypeProblem, TypeProgram } from "./type-program.ts";
import { tscProgram } from "./type-tsc.ts";

const SHOWN_AT_MOST = 20;

class TypeCheckError extends Error {
  override name = "TypeCheckError";
}

/** One TypeScript program for each configuration, over the files as they are on disk. Nothing here is cached. */
export class TypeChecker {
  /** Files that are about to be checked. Starting with them all spares building the program again for each. */
  expected: readonly string[] = [];
  readonly #programFor: (settings: Settings) => TypeProgram;
  readonly #resolver: Resolver;
  readonly #onImport: (file: string, imported: string) => void;

  constructor(tools: TsNode, resolver: Resolver, onImport: (file: string, imported: string) => void) {
    this.#programFor = memoize((settings: Settings) =>
      tools.hasApi() ? apiProgram(tools.typescript(), settings, resolver) : tscProgram(tools.tsc(), settings, resolver),
    );
    this.#resolver = resolver;
    this.#onImport = onImport;
  }

  /** Throws the type errors of a file and of the project files that it imports, if only for their types. */
  check(file: string, settings: Settings): void {
    const problems = this.#problemsOf(file, settings);
    const [first] = problems;
    if (!first) return;
    const fileOf = (problem: TypeProblem) => problem.file ?? settings.tsconfig?.file ?? file;
    const lines = problems.slice(0, SHOWN_AT_MOST).map((problem) => {
      const { at = [], text } = problem;
      return problem === first ? text : `${[displayPath(fileOf(problem)), ...at].join(":")}: ${text}`;
    });
    if (problems.length > SHOWN_AT_MOST) lines.push(`and ${problems.length - SHOWN_AT_MOST} more type errors`);
    throw errorAt(TypeCheckError, fileOf(first), first.at, lines.join("\n"));
  }

  #problemsOf(start: string, own: Settings): TypeProblem[] {
    const { project } = this.#resolver;
    const reached = new Map([[start, own]]);
    const found = new Set<TypeProblem>();
    for (const [file, settings] of reached) {
      const more = () => this.expected.filter((each) => isTypeScript(each) && project.settingsOf(each) === settings);
      const { problems, imports } = this.#programFor(settings)(file, more);
      for (const problem of problems) found.add(problem);
      if (file !== start) this.#onImport(start, file);
      for (const imported of isDeclaration(file) ? [] : imports) {
        if (reached.has(imported) || this.#resolver.isInstalled(imported)) continue;
        // A source file of another project is checked under that project's options, as `tsc --build` does.
        const its = isTypeScript(imported) && !isDeclaration(imported) ? project.settingsOf(imported) : undefined;
        reached.set(imported, its?.tsconfig ? its : settings);
      }
    }
    return [...found];
  }
}
