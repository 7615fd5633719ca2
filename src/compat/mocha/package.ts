import { createRequire } from "node:module";
import { join } from "node:path";
import { UsageError } from "../../model/errors.ts";
import type { Word } from "./interfaces.ts";
import { Context, Hook, Runnable, Test } from "./runnable.ts";
import { Suite } from "./suite.ts";

/** The package exports each word under the names of both interfaces, and calls whichever global exists. */
const SYNONYMS = [
  ["describe", "suite"],
  ["it", "test"],
  ["before", "suiteSetup"],
  ["after", "suiteTeardown"],
  ["beforeEach", "setup"],
  ["afterEach", "teardown"],
  ["run"],
];
const LEFT_TO_MOCHA = ["utils", "interfaces", "reporters", "Runner", "unloadFile"];

type Mocha = (new (...args: unknown[]) => object) & Record<string, unknown>;

/** Stands in for the package "mocha". The real one is loaded only for what has nothing to do with declaring tests. */
export class MochaPackage {
  #exports: object | undefined;
  #real: Mocha | undefined;
  #loadingReal = false;

  constructor(private readonly root: string) {}

  substituteFor(specifier: string): object | undefined {
    if (this.#loadingReal || specifier !== "mocha") return undefined;
    this.#exports ??= this.#create();
    return this.#exports;
  }

  #create(): object {
    const real = () => this.#loadReal();
    function Mocha(...args: unknown[]) {
      return new (real())(...args);
    }
    const words: Record<string, Word> = {};
    for (const names of SYNONYMS) {
      const word = Object.assign(forward(names), { only: forward(names, "only"), skip: forward(names, "skip") });
      for (const name of names) words[name] = word;
    }
    for (const name of LEFT_TO_MOCHA) Object.defineProperty(Mocha, name, { get: () => real()[name] });
    const skipping = { xdescribe: words.describe?.skip, xit: words.it?.skip };
    return Object.assign(Mocha, words, skipping, { Context, Hook, Runnable, Suite, Test });
  }

  #loadReal(): Mocha {
    this.#loadingReal = true;
    try {
      this.#real ??= createRequire(join(this.root, "package.json"))("mocha") as Mocha;
      return this.#real;
    } finally {
      this.#loadingReal = false;
    }
  }
}

function forward(names: readonly string[], mark?: "only" | "skip"): Word {
  return (...args) => {
    const globals = globalThis as unknown as Record<string, Word | undefined>;
    const word = names.map((name) => globals[name]).find((found) => typeof found === "function");
    const marked = mark ? word?.[mark] : word;
    if (marked) return marked(...args);
    throw new UsageError(
      `${names[0]}() from "mocha" cannot be called here. Call it from a test file, or export mochaHooks from a required one.`,
    );
  };
}
